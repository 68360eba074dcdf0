import { sourceMap } from '@riffler/core';
import { withLogic } from '@riffler/netlist';
import { synthesize } from 'riffler';
import { expect, test } from 'vitest';
import { textOf } from '#test/circuits';

const cell = (type, line, connections) => ({ type, attributes: { src: `top.v:${line}.1-${line}.9` }, connections });
const inputs = ['clk', 'a', 'b', 'c'].map((name, at) => [name, { direction: 'input', bits: [2 + at] }]);
// From the register p a path of two gates, and from the ports one of three, lead to registers.
const NETLIST = JSON.stringify({
  modules: {
    top: {
      ports: { ...Object.fromEntries(inputs), q: { direction: 'output', bits: [7] } },
      cells: {
        $1: cell('$_XOR_', 1, { A: [3], B: [4], Y: [10] }),
        $2: cell('$_AND_', 2, { A: [10], B: [5], Y: [11] }),
        $3: cell('$_XOR_', 3, { A: [11], B: [2], Y: [12] }),
        $4: cell('$_DFF_P_', 4, { C: [2], D: [12], Q: [6] }),
        $5: cell('$_XOR_', 5, { A: [6], B: [3], Y: [13] }),
        $6: cell('$_OR_', 6, { A: [13], B: [5], Y: [14] }),
        $7: cell('$_DFF_P_', 7, { C: [2], D: [14], Q: [7] }),
      },
      netnames: { p: { bits: [6] }, toggled: { bits: [13] }, raised: { bits: [14] }, 'core.clock': { bits: [2] } },
    },
  },
});

const forget = (design) => {
  const logic = Object.assign(Object.create(Object.getPrototypeOf(design.logic)), design.logic, { names: new Map() });
  return withLogic(design, logic);
};
const forgetful = { name: 'forgetful', summary: '', apply: (hooks) => hooks.refine.tap('forgetful', forget) };
const flow = (target) =>
  synthesize(
    { path: 'a.json', contents: NETLIST },
    { extends: 'fast', target: [target, { k: 2 }], refine: [forgetful], output: 'b.json' },
  );

test.each(['lut', 'ice40'])(
  'on %s, the path between registers has its lines and names, and cells have src',
  async (target) => {
    const { report, outputs } = await flow(target);
    expect(report.criticalPath.map(({ name, time, location }) => [name, time, location.line])).toEqual([
      ['p', 0, 4],
      ['toggled', 1, 5],
      ['raised', 2, 6],
      ['q.data', 2, 7],
    ]);
    expect(report.modules).toEqual([{ module: 'top.v', luts: 5, registers: 2, boxes: 0 }]);
    const { cells, netnames } = JSON.parse(textOf(outputs.get('b.json'))).modules.top;
    expect(
      Object.values(cells)
        .map(({ attributes }) => attributes.src)
        .sort(),
    ).toEqual([1, 2, 3, 4, 5, 6, 7].map((line) => `top.v:${line}`));
    expect(netnames['core.clock'].bits).toEqual(netnames.clk.bits);
  },
);

test('a source without lines is not traced', async () => {
  const contents = NETLIST.replaceAll('"src"', '"note"');
  const { report, design } = await synthesize({ path: 'a.json', contents }, { extends: 'fast' });
  expect([report.criticalPath, sourceMap.get(design)]).toEqual([undefined, undefined]);
});
