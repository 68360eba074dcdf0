// Builds each executable as a launcher and one script with a code cache.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './stamp.mjs';

// Every run looks for a config, and a script cannot import execa, which is an ES module.
const INLINED = ['cosmiconfig', 'execa'];

// The first run writes the cache, so each has a call that does what most runs do.
const CIRCUIT = join(root, 'examples/crc32.blif');
const PROGRAMS = [
  {
    main: 'main',
    script: 'program',
    launcher: 'launcher',
    executable: 'cli',
    call: ['run', CIRCUIT, '-o', 'out.blif'],
  },
  { main: 'abc/main', script: 'abc', launcher: 'abc-launcher', executable: 'abc', call: ['-s', '-f', 'abc.script'] },
];
const WARM_UP_FILES = {
  'package.json': '{}',
  'riffler.config.json': '{ "jobs": 1 }',
  'luts.txt': '1 1 1\n2 1 1\n3 1 1\n4 1 1 1 2 2\n',
  'abc.script': `read_blif "${CIRCUIT}"; read_lut luts.txt; if; write_blif out.blif`,
};

export async function buildPrograms(common) {
  for (const program of PROGRAMS) await buildProgram(common, program);
}

async function buildProgram(common, { main, script, launcher, executable, call }) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [`packages/cli/src/${main}.ts`],
    format: 'cjs',
    external: common.external.filter((name) => !INLINED.includes(name)),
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
  writeFileSync(join(root, `dist/${script}.js`), `(function (require, __import, programUrl) {${ascii}\n})`);

  const outfile = join(root, `dist/${executable}.cjs`);
  await build({ ...common, entryPoints: [`packages/cli/src/${launcher}.ts`], format: 'cjs', outfile });
  chmodSync(outfile, 0o755);
  warmUp(outfile, call);
}

function warmUp(executable, call) {
  const cwd = mkdtempSync(join(tmpdir(), 'riffler-'));
  try {
    for (const [name, text] of Object.entries(WARM_UP_FILES)) writeFileSync(join(cwd, name), text);
    execFileSync(process.execPath, [executable, ...call], { cwd, env: { ...process.env, RIFFLER_PRESET: '' } });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
