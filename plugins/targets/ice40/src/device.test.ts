import { synthesize } from 'riffler';
import { expect, test } from 'vitest';
import { textOf } from '#test/circuits';
import { failureOf, lines } from '#test/formats';

const flow = (blif, options, output = 'a.json') =>
  synthesize({ path: 'a.blif', contents: lines(blif) }, { extends: 'fast', target: ['ice40', options], output });
const GATE = '.model m; .inputs a b; .outputs y; .names a b y; 11 1';

test('a part reports each resource that it has, and a package its pins', async () => {
  const { report } = await flow(GATE, { part: 'iCE40LP384', package: 'QN32' });
  expect(report.utilisation).toEqual([
    { resource: 'logic cells', used: 1, available: 384 },
    { resource: 'pins', used: 3, available: 21 },
  ]);
});

test('what does not fit names what would', async () => {
  const spram = `.model m; .inputs a; .outputs y; .subckt SB_SPRAM256KA CLOCK=a O=y; .end; .model SB_SPRAM256KA; .inputs CLOCK; .outputs O; .blackbox`;
  expect(await failureOf(flow(spram, { part: 'hx8k' }))).toMatch(/^1 .*1 SPRAMs.*holds it is the up5k/);
  const wide = `.model m; .inputs ${Array.from({ length: 22 }, (_, at) => `i${at}`).join(' ')}; .outputs y; .names i0 y; 1 1`;
  expect(await failureOf(flow(wide, { part: 'lp384', package: 'qn32' }))).toMatch(/23 pins.*holds it is the cm36/);
  expect(await failureOf(flow(GATE, { part: 'up5k', package: 'tq144' }))).toMatch(/^2 .*comes in uwg30, sg48/);
});

test('a bitstream needs the target, a part and a package', async () => {
  expect(await failureOf(flow(GATE, {}, 'a.bin'))).toMatch(/^2 place and route needs a part and its package/);
  const plain = synthesize({ path: 'a.blif', contents: lines(GATE) }, { output: 'a.bin' });
  expect(await failureOf(plain)).toMatch(/^2 a\.bin: .*--target ice40/);
});

test.each([
  ['ah', 1],
  ['al', 0],
])('a latch that is %s is a LUT that holds its own output', async (kind, open) => {
  const latch = `.model m; .inputs g d; .outputs q; .latch d q ${kind} g`;
  expect(await failureOf(flow(`${latch} 2`, {}))).toMatch(/assign it on every path.*ice40\.latches=true/);
  expect(await failureOf(flow(`${latch} 1`, { latches: true }))).toMatch(/has no start value/);
  const { cells, ports } = JSON.parse(textOf((await flow(`${latch} 2`, { latches: true })).outputs.get('a.json')))
    .modules.m;
  const [{ connections, parameters }, ...others] = Object.values(cells);
  expect([others, connections.O]).toEqual([[], ports.q.bits]);
  for (let row = 0; row < 8; row++) {
    const [g, d, q] = [0, 1, 2].map((bit) => (row >> bit) & 1);
    const values = { [ports.g.bits[0]]: g, [ports.d.bits[0]]: d, [ports.q.bits[0]]: q, 0: 0 };
    const minterm = [0, 1, 2, 3].reduce((sum, pin) => sum | (values[connections[`I${pin}`][0]] << pin), 0);
    expect(Number(parameters.LUT_INIT.at(-1 - minterm))).toBe(g === open ? d : q);
  }
});
