// Bundles the workspace into dist/ and emits its declarations. `--no-types` skips the declarations.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { LIBRARIES } from './entry-points.mjs';
import buildKernel from './kernel.mjs';
import { filesUnder, root, unlessCurrent } from './stamp.mjs';
import { substitutes } from './substitutes.mjs';

const SOURCES = ['packages', 'plugins', 'configs', 'scripts', 'package.json', 'tsconfig.json'];
const ENTRY_POINTS = {
  ...LIBRARIES,
  algorithms: 'packages/host/src/algorithms.ts',
  'bench-job': 'packages/cli/src/bench/job.ts',
  'config-schema': 'packages/host/src/config-schema.ts',
  index: 'packages/host/src/public.ts',
  testing: 'packages/testing/src/index.ts',
  ticker: 'packages/cli/src/progress/ticker.ts',
  worker: 'packages/host/src/workers/worker.ts',
};
// Every run needs these, and one bundled file loads far faster than their many modules.
const INLINED = ['tapable', 'zod'];

const dist = join(root, 'dist');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

async function bundle() {
  const { build } = await import('esbuild');
  const installed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  rmSync(dist, { recursive: true, force: true });
  const common = {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node26',
    external: installed.filter((name) => !INLINED.includes(name)),
    plugins: [substitutes],
    // Inlines named constants, which bundling would otherwise turn into variables that hot loops must load.
    minifySyntax: true,
    logLevel: 'warning',
  };
  await build({
    ...common,
    entryPoints: ENTRY_POINTS,
    outdir: dist,
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
  });
  await (await import('./browser.mjs')).buildBrowser(common);
  await (await import('./schema.mjs')).writeSchema();
  await (await import('./program.mjs')).buildPrograms(common);
}

function emitDeclarations() {
  const types = join(dist, 'types');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', types];
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...flags], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  for (const folder of ['plugins', 'configs', 'packages/cli']) {
    rmSync(join(types, folder), { recursive: true, force: true });
  }
  // Workspace names mean nothing once installed, so they become relative paths.
  for (const file of filesUnder(types)) {
    const rewritten = readFileSync(file, 'utf8').replace(/(['"])@riffler\/(\w+)\1/g, (_, quote, name) => {
      const path = relative(dirname(file), join(types, 'packages', name, 'src/index.js'));
      return `${quote}${path.split(sep).join('/')}${quote}`;
    });
    writeFileSync(file, rewritten);
  }
}

await buildKernel();
await unlessCurrent('dist/.bundle-stamp', SOURCES, bundle);
if (!process.argv.includes('--no-types')) await unlessCurrent('dist/.types-stamp', SOURCES, emitDeclarations);
