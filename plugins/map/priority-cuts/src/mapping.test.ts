import { arrivalTimes, definePlugin } from '@riffler/core';
import { Timing } from '@riffler/logic';
import { Aig, DesignBuilder, not, TruthTable, toAig, withLogic } from '@riffler/netlist';
import { describe, expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';

const XOR = TruthTable.from(2, (minterm) => minterm === 1 || minterm === 2);
const AND = TruthTable.from(2, (minterm) => minterm === 3);
const withOptions = (options) => ({ map: ['priority-cuts', options], verify: 'off' });
const asIs = definePlugin({
  name: 'as-is',
  summary: '',
  apply: (hooks) => hooks.decompose.tap('as-is', (design) => design),
});

/** The least depth of any cover, from every cut of every node. */
function optimumDepth(aig, k) {
  const cuts = Array.from({ length: aig.nodeCount }, (_, node) => [[node]]);
  const depths = new Array(aig.nodeCount).fill(0);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    const merged = cuts[aig.left[node] >> 1].flatMap((a) =>
      cuts[aig.right[node] >> 1].map((b) => [...new Set([...a, ...b])].sort()),
    );
    const own = [...new Map(merged.filter((cut) => cut.length <= k).map((cut) => [`${cut}`, cut])).values()];
    depths[node] = Math.min(...own.map((cut) => 1 + Math.max(...cut.map((leaf) => depths[leaf]))));
    cuts[node].push(...own);
  }
  return Math.max(1, ...aig.outputs.map((literal) => depths[literal >> 1]));
}

/** The last net of a chain of two-input gates over `count` new inputs. */
function chain(builder, count, gate, prefix = 'x') {
  const nets = Array.from({ length: count }, (_, index) => builder.net(`${prefix}${index}`));
  for (const [index, signal] of nets.entries()) builder.addInput({ name: `${prefix}${index}`, signal });
  return nets.reduce((sum, net) => builder.addGate(builder.freshNet(), [sum, net], gate));
}

test.each([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
  'random circuits keep their functions in %i-input LUTs that use every input',
  async (k) => {
    for (let seed = 0; seed < 6; seed++) {
      const source = randomDesign(100 * k + seed, { inputs: 13, gates: 120, outputs: 8 });
      const { logic } = (await runOn(source, { k, verify: 'off' })).design;
      expect(functionsOf(logic)).toEqual(functionsOf(source.logic));
      for (let node = logic.inputCount; node < logic.nodeCount; node++) {
        expect(logic.faninCount(node)).toBeLessThanOrEqual(k);
        expect(logic.table(node).support()).toHaveLength(logic.faninCount(node));
      }
    }
  },
);

test('with room for every cut, the depth is no more than the optimum of brute force', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const source = randomDesign(seed, { inputs: 8, gates: 25, width: 2 });
    const { report } = await runOn(source, { k: 4, ...withOptions({ cuts: 63 }) });
    // Dropping an input that a LUT ignores can do better than any cover.
    expect(report.depth).toBeLessThanOrEqual(optimumDepth(toAig(source.logic), 4));
  }
});

describe('on a tree, where no input can be dropped', () => {
  /** Reads each input once, so that every leaf of every cut matters. */
  function tree(seed) {
    const source = randomDesign(seed, { inputs: 200, gates: 1, outputs: 1 });
    const aig = new Aig(200);
    const open = Array.from({ length: 200 }, (_, index) => aig.input(index));
    for (let step = 1; open.length > 1; step++) {
      const at = (seed + step * step * 7) % (open.length - 1);
      open.splice(at, 2, not(aig.and(open[at], open[at + 1])));
    }
    aig.outputs = open;
    return withLogic(source, aig);
  }

  test('recovery keeps the depth, and neither exact area nor expansion adds a LUT', async () => {
    for (let seed = 0; seed < 10; seed++) {
      const map = async (passes) => (await runOn(tree(seed), { k: 5, ...withOptions({ passes }) })).report;
      const [start, expanded, exact] = [await map([]), await map(['expand']), await map(['expand', 'exact', 'edges'])];
      expect(exact.depth).toBe(optimumDepth(tree(seed).logic, 5));
      expect(expanded.luts).toBeLessThanOrEqual(start.luts);
      expect(exact.luts).toBeLessThanOrEqual(expanded.luts);
    }
  });
});

test('slack and depth bounds trade levels for LUTs, and an impossible bound is refused', async () => {
  const source = randomDesign(5, { inputs: 40, gates: 600, outputs: 20, width: 2 });
  const map = async (bounds) => (await runOn(source, { k: 4, verify: 'off', ...bounds })).report;
  const tight = await map({});
  expect((await map({ slack: 1 })).depth).toBeLessThanOrEqual(tight.depth + 1);
  expect((await map({ depth: tight.depth + 2 })).depth).toBeLessThanOrEqual(tight.depth + 2);
  expect((await map({ depth: 'any' })).luts).toBeLessThan(tight.luts);
  await expect(map({ depth: 1 })).rejects.toMatchObject({
    exitCode: 1,
    message: expect.stringContaining('over the bound of 1'),
  });
});

test('a choice is taken where it is shallower, whatever its polarity', async () => {
  const aig = new Aig(8);
  const inputs = Array.from({ length: 8 }, (_, index) => aig.input(index));
  const balanced = (literals) =>
    literals.length === 1
      ? literals[0]
      : aig.xor(balanced(literals.slice(0, literals.length / 2)), balanced(literals.slice(literals.length / 2)));
  const [shallow, deep] = [
    balanced(inputs.map((_, at) => inputs[(at * 3) % 8])),
    inputs.reduce((a, b) => aig.xor(a, b)),
  ];
  aig.choices = new Int32Array(aig.nodeCount);
  aig.choices[deep >> 1] = shallow ^ (deep & 1);
  aig.outputs = [deep];
  const source = withLogic(randomDesign(1, { inputs: 8, outputs: 1 }), aig);
  const { design, report } = await runOn(source, { k: 2, decompose: asIs, verify: 'off' });
  expect(report.depth).toBe(3);
  expect(functionsOf(design.logic)).toEqual(functionsOf(aig));
});

describe('timing', () => {
  const latest = (design) => {
    const timing = new Timing(design);
    const arrivals = timing.arrivals(design.logic);
    return Math.max(...design.logic.outputs.map((node) => arrivals[node])) / timing.lutDelay;
  };

  test('a late input passes through as few LUTs as the structure allows', async () => {
    const builder = new DesignBuilder('late');
    builder.addOutput({ name: 'y', signal: chain(builder, 8, AND) });
    const source = builder.build();
    // x4 is three gates from the end, and shares a 5-input LUT with what comes before it and the three inputs after it.
    const { design } = await runOn(arrivalTimes.set(source, new Map([['x4', 5]])), { k: 5, verify: 'off' });
    expect(latest(design)).toBe(6);
  });

  test('a path through a box counts, and one that loops through it is ignored', async () => {
    const builder = new DesignBuilder('boxed');
    const carry = builder.net('carry');
    const feedback = builder.addGate(builder.freshNet(), [carry, builder.net('a0')], AND);
    builder.models.push({
      name: 'cell',
      inputs: ['i', 'j'],
      outputs: ['o'],
      delays: ['i', 'j'].map((from) => ({ from, to: 'o', levels: 0.5 })),
    });
    const pins = [
      { name: 'i', direction: 'input', signal: chain(builder, 10, XOR, 'a') },
      { name: 'j', direction: 'input', signal: feedback },
      { name: 'o', direction: 'output', signal: carry },
    ];
    builder.addBox({ model: 'cell', pins });
    builder.addOutput({
      name: 'y',
      signal: builder.addGate(builder.freshNet(), [carry, chain(builder, 3, XOR, 'b')], XOR),
    });
    const { design } = await runOn(builder.build(), { k: 4, verify: 'off' });
    expect(latest(design)).toBe(3 + 0.5 + 1);
  });
});
