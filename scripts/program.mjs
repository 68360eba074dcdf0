// Builds the command line as one script with a code cache, for `packages/cli/src/launcher.ts` to run.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './stamp.mjs';

// Every run looks for a config, and a script cannot import execa, which is an ES module.
const INLINED = ['cosmiconfig', 'execa'];

export async function buildProgram(common) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['packages/cli/src/main.ts'],
    format: 'cjs',
    // cosmiconfig's loaders for modules are not used.
    external: [...common.external.filter((name) => !INLINED.includes(name)), 'typescript', 'import-fresh'],
    define: { 'import.meta.url': 'programUrl' },
    write: false,
  });
  // A script from a code cache cannot call `import()` itself. Only those of installed packages and of Node are left.
  // The underscores keep the stand-in from being shadowed by a name in the source.
  const body = outputFiles[0].text.replace(/(?<![.\w$])import\((?!\))/g, '__import(');
  const ascii = body.replace(
    /[^\0-\x7f]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync(join(root, 'dist/program.js'), `(function (require, __import, programUrl) {${ascii}\n})`);

  const launcher = join(root, 'dist/cli.cjs');
  await build({ ...common, entryPoints: ['packages/cli/src/launcher.ts'], format: 'cjs', outfile: launcher });
  chmodSync(launcher, 0o755);
  warmUp(launcher);
}

/** The first run writes the cache, so let it be one that calls what most runs call. */
function warmUp(launcher) {
  const cwd = mkdtempSync(join(tmpdir(), 'riffler-'));
  try {
    writeFileSync(join(cwd, 'package.json'), '{}');
    execFileSync(
      process.execPath,
      [launcher, 'run', join(root, 'examples/crc32.blif'), '-o', 'out.blif', '--jobs', '1'],
      { cwd },
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
