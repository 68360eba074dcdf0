import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, isRunning } from '#test/processes';
import { cli, has, riffler, root, scratch } from '#test/tools';

const and = (inputs) => {
  const names = Array.from({ length: inputs }, (_, index) => `i${index}`).join(' ');
  return `.model m\n.inputs ${names}\n.outputs y\n.names ${names} y\n${'1'.repeat(inputs)} 1\n.end\n`;
};

function project(files = {}) {
  const cwd = scratch(files);
  mkdirSync(join(cwd, 'circuits'));
  for (const inputs of [4, 9]) writeFileSync(join(cwd, `circuits/and${inputs}.blif`), and(inputs));
  writeFileSync(join(cwd, 'circuits/README.md'), 'No circuit');
  const bench = (...words) => {
    const ran = riffler(['bench', ...words, '--format', 'json'], { cwd });
    return { ...ran, ...(ran.stdout && JSON.parse(ran.stdout)) };
  };
  return { cwd, bench, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('a new mapper stands beside the built-in ones, with the figures of riffler run', () => {
  const { cwd, bench } = project();
  riffler(['init', 'mine', '--plugin', 'map'], { cwd });
  const flags = ['circuits/and9.blif', '--preset', 'fast', '-k', '3'];
  const { status, rows } = bench(...flags, '--map', 'flowmap,./mine/src/index.ts');
  const { luts, depth, figures } = JSON.parse(
    riffler(['run', ...flags, '--map', './mine/src/index.ts', '--json'], { cwd }).stdout,
  );
  expect(status).toBe(0);
  expect(rows).toMatchObject([
    { column: 'flowmap', verdict: 'proved' },
    { column: './mine/src/index.ts', verdict: 'proved', figures: { luts, depth, ands: figures.ands, subjectNodes: 8 } },
  ]);
  expect(readdirSync(cwd).sort()).toEqual(['circuits', 'mine']);
});

test.skipIf(!has.abc)('ABC joins as a column, with the peer of each preset', () => {
  const peers = ['abc', 'abc-fast', 'abc-best', 'abc-area'];
  const beside = peers.flatMap((name) => ['--beside', join(root, `configs/examples/${name}.yaml`)]);
  const { rows } = project().bench('circuits/and9.blif', '--preset', 'fast', '--map', 'flowmap', ...beside);
  expect(rows.slice(1)).toMatchObject(peers.map((column) => ({ column, verdict: 'proved', figures: { luts: 2 } })));
});

test('the time limit ends a busy plugin and an external program', async () => {
  const { cwd, bench, read } = project({
    'busy.mjs': `export default { name: 'busy', apply: (hooks) => hooks.map.tap('busy', () => { for (;;); }) };`,
    'sleepy.yaml': `{ extends: fast, map: [external, { command: sh, args: [-c, 'echo $$ > draft; mv draft pid; exec sleep 600'] }] }`,
  });
  const flags = ['--preset', 'fast', '--map', './busy.mjs', '--beside', 'sleepy.yaml', '--jobs', '2'];
  // On a busy machine, a short limit can come before the program has started.
  for (let seconds = 2; !existsSync(join(cwd, 'pid')); seconds *= 2) {
    expect(seconds).toBeLessThan(200);
    const { status, rows } = bench('circuits/and4.blif', ...flags, '--time-limit', String(seconds));
    expect([status, ...rows.map(({ verdict }) => verdict)]).toEqual([1, 'timeout', 'timeout']);
  }
  await eventually(() => expect(isRunning(read('pid'))).toBe(false));
});

test('a faulty circuit is a marked row', () => {
  const { bench, read } = project({ 'bad.blif': and(2).replace('11 1', '1 1') });
  const { status, rows } = bench('circuits/and4.blif', 'bad.blif', '--preset', 'fast', '-o', 'out.csv');
  expect([status, ...rows.map(({ verdict }) => verdict)]).toEqual([1, 'proved', 'failed']);
  expect(read('out.csv')).toContain('bad.blif:5');
});

test('a killed run resumes, and runs again only what has changed', async () => {
  const { cwd, bench, read } = project({
    'log.mjs': `import { appendFileSync, existsSync } from 'node:fs';
      import './helper.mjs';
      export default { name: 'log', apply: (hooks) => hooks.refine.tap('log', (design) => {
        appendFileSync('log', design.inputs.length + ' ');
        while (design.inputs.length === 9 && !existsSync('go'));
        return design;
      }) };`,
    'helper.mjs': 'export {};',
    'flow.yaml': 'extends: fast\nrefine: [./log.mjs]\n',
    log: '',
  });
  const flags = ['circuits', '-c', 'flow.yaml', '--jobs', '1'];
  const first = spawn(process.execPath, [cli, 'bench', ...flags], { cwd });
  await expect
    .poll(() => read('log'), { timeout: 60_000 })
    .toBe('4 9 ')
    .finally(() => first.kill('SIGKILL'));
  await once(first, 'close');
  const journal = readdirSync(cwd).find((name) => name.startsWith('.riffler-bench'));
  appendFileSync(join(cwd, journal), '\n{"key":"cut sh');
  writeFileSync(join(cwd, 'go'), '');
  const rerun = (...more) => {
    writeFileSync(join(cwd, 'log'), '');
    expect(bench(...flags, ...more).rows.map(({ verdict }) => verdict)).toEqual(['proved', 'proved']);
    return read('log');
  };
  const kept = read(journal);
  expect(rerun()).toBe('9 ');
  expect(existsSync(join(cwd, journal))).toBe(false);

  writeFileSync(join(cwd, 'kept'), kept);
  expect(rerun('--journal', 'kept')).toBe('9 ');
  writeFileSync(join(cwd, 'circuits/and4.blif'), and(5));
  expect(rerun('--journal', 'kept')).toBe('5 ');
  for (const file of ['helper.mjs', 'flow.yaml']) {
    appendFileSync(join(cwd, file), file === 'flow.yaml' ? 'k: 4\n' : '// changed\n');
    expect(rerun('--journal', 'kept')).toBe('5 9 ');
  }
});

test('a change in an included file is noticed', () => {
  const top = '.model top\n.inputs a b\n.outputs y\n.subckt m i0=a i1=b y=y\n.end\n.search part.blif\n';
  const { cwd, bench } = project({ 'top.blif': top, 'part.blif': and(2) });
  const again = () => bench('top.blif', '--preset', 'fast', '--journal', 'kept');
  expect(again().rows[0].figures.luts).toBe(1);
  expect(again().stderr).toContain('1 of 1 jobs are taken from the journal');
  writeFileSync(join(cwd, 'part.blif'), and(2).replace('11 1', '1- 1'));
  expect(again().rows[0].figures.luts).toBe(0);
});

test.skipIf(!has.parallel)('shards from the GNU parallel recipe of the manual merge to a single run', () => {
  const { cwd, bench, read } = project();
  const [, recipe] = /```sh\n(.*?)```/s.exec(readFileSync(join(root, 'docs/bench.md'), 'utf8'));
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(cli, join(cwd, 'node_modules/.bin/riffler'));
  const env = { ...process.env, npm_config_offline: 'true', PARALLEL_HOME: cwd };
  execFileSync('sh', ['-ec', recipe], { cwd, env, stdio: 'pipe' });
  const shards = [3, 1, 4, 2].map((shard) => `shards/${shard}.json`);
  const timeless = ({ stdout }) => stdout.replace(/"(seconds|mapSeconds)": [\d.]+/g, '');
  const single = bench('circuits', '--map', 'flowmap,cutmap', '--figures', 'luts,depth');
  expect(single.rows).toHaveLength(4);
  expect(timeless(bench('--merge', ...shards, '--figures', 'luts,depth'))).toBe(timeless(single));
  expect(read('results.csv').match(/proved/g)).toHaveLength(4);

  expect(bench('--merge', ...shards.slice(1)).stderr).toMatch(/a shard is missing: no file has and9 under flowmap/);
  bench('circuits', '--map', 'flowmap,cutmap', '--verify', 'off', '--shard', '3/4', '-o', shards[0]);
  expect(bench('--merge', ...shards).stderr).toMatch(/its columns are not those of shards.3/);
});

test.each([
  [['--map', 'flowmpa'], /did you mean "flowmap"/],
  [['--map', 'flowmap,cutmap', '--baseline', 'cutmpa'], /did you mean "cutmap"/],
  [['--shard', '0/4'], /--shard 0\/4/],
  [['--time-limit', 'soon'], /--time-limit soon/],
  [['-o', 'out.xlsx'], /unknown format "xlsx"/],
  [['--journal', 'circuits/README.md'], /not a journal/],
  [['--merge'], /it is a folder/],
  [['nowhere'], /no such file/],
])('%j is refused before any job runs', (words, message) => {
  const { cwd, bench } = project();
  expect(bench('circuits', ...words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual(['circuits']);
});
