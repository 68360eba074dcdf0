import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import manifest from '../../../../package.json' with { type: 'json' };
import type { Kind } from './kinds.ts';
import { PROJECT_SCHEMA, schemaLine } from './schema-line.ts';
import { ownFile, TARBALL } from './tarball.ts';

const EXAMPLE = `.model adder
.inputs a0 a1 b0 b1
.outputs s0 s1 s2
.names a0 b0 s0
01 1
10 1
.names a0 b0 carry
11 1
.names a1 b1 carry s1
001 1
010 1
100 1
111 1
.names a1 b1 carry s2
11- 1
1-1 1
-11 1
.end
`;

const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    strict: true,
    rewriteRelativeImportExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

/** Plain Node imports no TypeScript from a package, so what is published is JavaScript with declarations. */
const BUILD_TSCONFIG = {
  extends: './tsconfig.json',
  compilerOptions: { noEmit: false, declaration: true, rootDir: 'src', outDir: 'dist' },
  exclude: ['src/**/*.test.ts'],
};

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** The text files of a plugin's package. A folder called `riffler-plugin-x` gives the plugin the name `x`. */
export function pluginPackage(folder: string, kind: string, { use, settings }: Kind): Map<string, string> {
  const name = /^riffler-plugin-([a-z][a-z0-9-]*)$/.exec(basename(resolve(folder)))?.[1] ?? `my-${kind}`;
  const { typescript, vitest, '@types/node': nodeTypes } = manifest.devDependencies;
  const packageManifest = {
    name: `riffler-plugin-${name}`,
    version: '0.1.0',
    type: 'module',
    keywords: ['riffler-plugin'],
    exports: { types: './dist/index.d.ts', default: './dist/index.js' },
    files: ['dist'],
    scripts: {
      start: 'riffler run',
      test: 'vitest run',
      typecheck: 'tsc',
      build: 'tsc -p tsconfig.build.json',
      prepare: 'npm run build',
    },
    // A plugin for one release keeps working in every later one.
    peerDependencies: { riffler: `>=${manifest.version}` },
    devDependencies: { '@types/node': nodeTypes, riffler: `file:${TARBALL}`, typescript, vitest },
  };
  const test = `import { checkPlugin } from 'riffler/testing';
import { test } from 'vitest';
import plugin from './index.ts';

test('${name} conforms', { timeout: 60_000 }, () => checkPlugin(plugin${settings ? `, ${settings}` : ''}));
`;
  const readme = `# riffler-plugin-${name}

A plugin for riffler. Its code is in \`src/index.ts\`, and \`node_modules/riffler/docs/plugins.md\` is the guide.

    npm install
    npm test             # edge cases and random circuits
    npm start            # the flow in riffler.config.yaml
    npm run typecheck
    npm publish          # builds dist/ first

\`${TARBALL}\` is the riffler that wrote this package.
`;
  return new Map([
    ['package.json', json(packageManifest)],
    ['tsconfig.json', json(TSCONFIG)],
    ['tsconfig.build.json', json(BUILD_TSCONFIG)],
    ['.gitignore', 'node_modules/\nbuild/\ndist/\n'],
    ['README.md', readme],
    ['riffler.config.yaml', `${schemaLine(`./${PROJECT_SCHEMA}`)}extends: fast\ninput: example.blif\n${use}\n`],
    ['example.blif', EXAMPLE],
    ['src/index.ts', readFileSync(ownFile(`examples/plugins/${kind}.ts`), 'utf8').replaceAll(`my-${kind}`, name)],
    ['src/index.test.ts', test],
  ]);
}
