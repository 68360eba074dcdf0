// Runs the commands of each page in order, as they are typed, in the place that the page names.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { blocksOf, pages } from '#test/doc-commands';
import { execute, installPacked, lastingScratch } from '#test/installation';
import { has, riffler, root, scratch } from '#test/tools';

const LEFT_OUT = [
  [/^riffler (bench|evaluate) .*circuits\/\w/s, 'Long benchmarks. benchmarks-page.suite.ts checks the calls of bench.'],
  [/^time |^riffler run core\.json/, 'Measurements on designs that are not in the repository.'],
  [/^npm run bench:/, 'Long benchmarks. papers.suite.ts runs a part of one.'],
  [/^npx riffler run design.blif --preset search -o/, 'A whole search. The same page runs shorter ones.'],
  [/\bsbatch /, 'It needs a Slurm cluster.'],
  [/^iceprog /, 'It programs a board.'],
  [/^npm (install|test)\b/, 'It downloads, or runs tests. package.suite.ts does both for a new plugin.'],
  [/^sv2v /, 'CI does not have the program.'],
  [/^python3 -m http.server/, 'It serves until it is stopped.'],
];

/** Riffler is installed without its own Yosys, so Verilog needs the one on the PATH. */
const NEEDS = [
  [/\.v\b|\.f\b|yosys|--board/, has.yosys],
  [/\.bin\b|--board/, has.nextpnr],
  [/iverilog|--verify source/, has.icarus],
  [/abc\.yaml/, has.abc],
  [/^parallel /m, has.parallel],
];

const example = (name) => readFileSync(join(root, 'examples', name), 'utf8');
const [home, packed, made] = [lastingScratch(), lastingScratch(), lastingScratch()];
/** Most commands are given this, since a real design would make the suite several times as long. */
const ADDER = '.model adder\n.inputs a b c\n.outputs s\n.names a b c s\n100 1\n010 1\n001 1\n111 1\n.end\n';
let placeholders = {};

beforeAll(async () => {
  await installPacked(home, packed);
  const make = (...words) => expect(riffler(words, { cwd: made })).toMatchObject({ status: 0 });
  const read = (name) => readFileSync(join(made, name));
  const crc32 = join(root, 'examples/crc32.blif');
  make('run', crc32, '--preset', 'fast', '--target', 'xc4000', '-o', 'old.xnf', '-o', 'cpu.blif.gz');
  writeFileSync(join(made, 'npx'), `#!/bin/sh\nexec "${home}/node_modules/.bin/$@"\n`, { mode: 0o755 });
  // The design for a board must fit its pins.
  make('init', '--board', 'icebreaker');
  const soc = String(read('top.v')).replace('module top', 'module soc');
  placeholders = {
    'design.blif': ADDER,
    'design.v': example('crc32.v'),
    'best.blif': ADDER,
    'circuits/adder.blif': ADDER,
    'cpu.blif.gz': read('cpu.blif.gz'),
    'old.xnf': read('old.xnf'),
    'soc.v': soc,
    'rtl/soc.v': soc,
    'board.pcf': read('board.pcf'),
    'bench.v': 'module bench; soc soc (); endmodule\n',
    'sources.f': 'uart.v\n',
    'uart.v': example('uart.v'),
    'include/board.vh': '',
    'machine.kiss2': '.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b a 0\n1 b c 1\n- c a 1\n',
    'cells.genlib': 'GATE nand2 2 O=!(a*b);\n',
    'mapped.blif': '.model m\n.inputs a b\n.outputs y\n.gate nand2 a=a b=b O=y\n.end\n',
    ...Object.fromEntries(['mine', 'my-mapper', 'greedy'].map((name) => [`${name}.ts`, example('plugins/map.ts')])),
  };
});

/** A folder that is a project with riffler installed, or looks like a built clone, and holds the files that pages name. */
function folderFor(place) {
  const folder = scratch();
  const [origin, linked] = place === 'clone' ? [root, ['scripts', 'configs', 'examples']] : [home, ['node_modules']];
  for (const name of linked) symlinkSync(join(origin, name), join(folder, name));
  cpSync(join(origin, 'package.json'), join(folder, 'package.json'));
  cpSync(join(root, 'examples/plugins'), folder, { recursive: true });
  for (const [name, contents] of Object.entries(placeholders)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

const isLeftOut = ({ text }) => LEFT_OUT.some(([pattern]) => pattern.test(text));
const commandsOf = (page) => blocksOf(page).commands;
// Offline, npx cannot fetch another package in place of the installed one. The trace ends at the command that failed.
const PREAMBLE = 'export npm_config_offline=true PARALLEL_HOME="$PWD/.parallel"; set -exo pipefail';

test.each(pages)('%s says where its commands run', (page) => {
  expect(commandsOf(page).filter(({ place }) => !place)).toEqual([]);
});

test.each(pages)('%s types `riffler` alone only once it has defined it', (page) => {
  const first = commandsOf(page).find(({ text }) => /^riffler\b/.test(text));
  expect(first?.text ?? 'riffler() {').toMatch(/^riffler\(\) \{/);
});

test.each(LEFT_OUT)('a page still has the command %s, which is left out: %s', (pattern) => {
  expect(pages.flatMap(commandsOf).some(({ text }) => pattern.test(text))).toBe(true);
});

for (const page of pages) {
  for (const place of ['clone', 'project']) {
    const commands = commandsOf(page).filter((command) => command.place === place && !isLeftOut(command));
    if (commands.length === 0) continue;
    const script = commands.map(({ text }) => text).join('\n');
    const lacksProgram = NEEDS.some(([pattern, isThere]) => pattern.test(script) && !isThere);
    test.skipIf(lacksProgram)(`the commands of ${page} run in a ${place}`, async () => {
      // Starting npm takes longer than most commands, so only the README's go through the real npx.
      const path = page === 'README.md' ? '' : `PATH="${made}:$PATH"`;
      await execute(folderFor(place), 'bash', '-c', [path, PREAMBLE, script].join('\n'));
    });
  }
}

test('the scripts of docs/scripts.md and docs/browser.md run in a project', async () => {
  const scripts = ['docs/scripts.md', 'docs/browser.md'].flatMap((page) => blocksOf(page).scripts);
  expect(scripts.length).toBeGreaterThan(3);
  const folder = folderFor('project');
  for (const { text } of scripts) {
    writeFileSync(join(folder, 'script.mjs'), text);
    expect((await execute(folder, process.execPath, 'script.mjs')).stdout, text).toMatch(/proved|\.names/);
  }
});
