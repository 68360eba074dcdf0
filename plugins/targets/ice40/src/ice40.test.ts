import { CellNetlist, expandPrimitives } from '@riffler/devices';
import { scheduleOf } from '@riffler/logic';
import { synthesize } from 'riffler';
import { checkPlugin } from 'riffler/testing';
import { describe, expect, test, vi } from 'vitest';
import { randomDesign, runOn, textOf } from '#test/circuits';
import { failureOf, lines } from '#test/formats';
import { cellFault } from '../../../../packages/devices/src/check.ts';
import { behaviourOf } from './behaviour.ts';
import plugin from './index.ts';
import { instantiate } from './primitives.ts';

async function cellsOf(blif, options = {}) {
  const config = { extends: 'fast', target: ['ice40', options], output: 'a.json' };
  const { outputs, report, design } = await synthesize({ path: 'a.blif', contents: lines(blif) }, config);
  const cells = Object.values(JSON.parse(textOf(outputs.get('a.json'))).modules.m.cells);
  return { cells, types: cells.map(({ type }) => type).sort(), report, design };
}

const CARRY_MODELS =
  '.end; .model SB_CARRY; .inputs I0 I1 CI; .outputs CO; .blackbox; .end; .model SB_LUT4; .inputs I0 I1 I2 I3; .outputs O; .blackbox; .end';

test('ice40 conforms', () => checkPlugin(plugin, { options: [{}, { enableSharing: 1, resetSharing: 1 }] }));

test.each([
  ['$_DFFE_NP_ E=e', 'SB_DFFNE'],
  ['$_DFF_PP1_ R=r', 'SB_DFFS'],
  ['$_DFFE_PP0P_ R=r E=e', 'SB_DFFER'],
  ['$_SDFF_NP1_ R=r', 'SB_DFFNSS'],
  ['$_SDFFCE_PP0P_ R=r E=e', 'SB_DFFESR'],
])('%s is an %s', async (cell, model) => {
  const blif = `.model m; .inputs c d e r; .outputs q; .subckt ${cell} C=c D=d Q=q`;
  expect((await cellsOf(blif, { enableSharing: 1, resetSharing: 1 })).types).toEqual([model]);
});

test('controls that one register has to itself go into its LUT', async () => {
  const { types, report } = await cellsOf(
    '.model m; .inputs c d e r; .outputs q; .subckt $_SDFFE_PP0P_ R=r E=e C=c D=d Q=q',
  );
  expect([types, report.blocks]).toEqual([['SB_DFF', 'SB_LUT4'], 1]);
});

test('a LUT before two flip-flops takes no cell of its own', async () => {
  const { report } = await cellsOf(
    '.model m; .inputs c a b; .outputs p q; .names a b d; 11 1; .latch d p re c 0; .latch d q fe c 0',
  );
  expect(report.blocks).toBe(2);
});

test('a sum, its carry, the LUT after it and a flip-flop are one cell, with the pins that nextpnr looks for', async () => {
  const { cells, report, design } = await cellsOf(
    `.model m; .inputs c a b x y z; .outputs q out; .names zero
     .subckt SB_CARRY I0=x I1=zero CI=y CO=in; .subckt SB_CARRY I0=a I1=b CI=in CO=out
     .subckt SB_LUT4 I0=zero I1=a I2=b I3=in O=sum; .param LUT_INIT 0110100110010110
     .names sum z d; 11 1; .latch d q re c 0; ${CARRY_MODELS}`,
  );
  const [foot, link] = cells.filter(({ type }) => type === 'SB_CARRY').map(({ connections }) => connections);
  const luts = cells.filter(({ type }) => type === 'SB_LUT4');
  expect(foot.CI).toEqual(['0']);
  expect(luts).toMatchObject([
    { parameters: { LUT_INIT: '1000001000101000' }, connections: { I1: link.I0, I2: link.I1, I3: link.CI } },
  ]);
  expect(report.blocks).toBe(2);
  expect(design.models[0].delays.map(({ from }) => from)).toEqual(['I0', 'I1', 'CI']);
});

test('an enable is due more than a level before the data', async () => {
  const blif = '.model m; .inputs c a b; .outputs q; .names a b e; 11 1; .subckt $_DFFE_PP_ C=c D=a E=e Q=q';
  const { design } = await cellsOf(blif, { enableSharing: 1 });
  const { deadlines } = scheduleOf(design, design.logic, (depth) => depth);
  const [{ data, enable }] = design.registers;
  expect(deadlines[enable.signal]).toBe(1);
  expect(deadlines[data]).toBeGreaterThan(2);
});

test('a latch is refused with its line', async () => {
  expect(await failureOf(cellsOf('.model m; .inputs g d; .outputs q; .latch d q ah g 0'))).toMatch(
    /^1 a\.blif:4: register q is a latch, which the iCE40 cannot hold/,
  );
});

describe('the check of the written cells', async () => {
  const { design } = await cellsOf(
    `.model m; .inputs c a b x y z e r; .outputs q out w; .names zero
     .subckt SB_CARRY I0=x I1=zero CI=y CO=in; .subckt SB_CARRY I0=a I1=b CI=in CO=out
     .subckt SB_LUT4 I0=zero I1=a I2=b I3=in O=sum; .param LUT_INIT 0110100110010110
     .names sum z d; 11 1; .subckt $_DFFE_PP0P_ C=c D=d E=e R=r Q=q; .subckt pll A=a B=b Y=w; .param N 1
     .end; .model pll; .inputs A B; .outputs Y; .blackbox; ${CARRY_MODELS}`,
    { enableSharing: 1 },
  );
  const unchecked = vi.spyOn(CellNetlist.prototype, 'unchecked');
  instantiate(design);
  const right = unchecked.mock.results[0].value;
  unchecked.mockRestore();
  const checking =
    (changes, origins = right.origins) =>
    () =>
      cellFault(design, { design: { ...right.design, ...changes }, origins }, behaviourOf);
  const changing = (model, change) =>
    checking({ boxes: right.design.boxes.map((box) => (box.model === model ? { ...box, ...change(box) } : box)) });
  const swapping =
    (a, b) =>
    ({ pins }) => ({ pins: pins.map((pin) => ({ ...pin, name: { [a]: b, [b]: a }[pin.name] ?? pin.name })) });

  test('passes the right cells, and a change that keeps the function', () => {
    expect(checking({})()).toBeUndefined();
    expect(changing('SB_LUT4', swapping('I1', 'I2'))()).toBeUndefined();
  });

  test('the cells expand to the register and the box that are not logic', () => {
    const { registers, boxes } = expandPrimitives(right.design, behaviourOf);
    expect(registers).toMatchObject([{ name: 'q', initial: 0, reset: { timing: 'asynchronous' } }]);
    expect(boxes.map(({ model }) => model)).toEqual(['pll']);
  });

  test('finds each wrong bit of a merged sum', () => {
    for (let bit = 0; bit < 16; bit++) {
      const flip = ({ parameters: [[name, bits]] }) => ({
        parameters: [[name, [...bits].with(bit, 1 - bits[bit]).join('')]],
      });
      expect(changing('SB_LUT4', flip)()).toMatch(/^the SB_LUT4 for /);
    }
  });

  test.each([
    ['pins reordered without the table', changing('SB_LUT4', swapping('I0', 'I3'))],
    ['a carry without its input', changing('SB_CARRY', swapping('CI', 'none'))],
    ['swapped controls', changing('SB_DFFER', swapping('E', 'R'))],
    ['the other clock edge', changing('SB_DFFER', () => ({ model: 'SB_DFFNER' }))],
    ['a synchronous reset', changing('SB_DFFER', () => ({ model: 'SB_DFFESR' }))],
    ['swapped pins of a box', changing('pll', swapping('A', 'B'))],
    ['a lost parameter', changing('pll', () => ({ parameters: [] }))],
    ['a lost flip-flop', checking({ boxes: right.design.boxes.slice(0, -1) })],
    ['a wrong output', checking({ outputs: right.design.outputs.map((port) => ({ ...port, signal: 0 })) })],
    ['false origins', checking({}, right.origins.toReversed())],
  ])('finds %s', (_, check) => {
    expect(check()).toBeTypeOf('string');
  });
});

test('the check passes what is written for random designs, on the implicit clock too', async () => {
  for (let seed = 0; seed < 12; seed++) {
    const source = randomDesign(seed, { registers: 5 });
    const { outputs } = await runOn(source, { target: ['ice40', { k: 2 + (seed % 3) }], output: 'a.json' });
    expect(textOf(outputs.get('a.json')).match(/"SB_DFF/g)).toHaveLength(5);
  }
});
