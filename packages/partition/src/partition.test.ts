import { arrivalTimes } from '@riffler/core';
import { Aig, measure, Network, toAig, withLogic } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';
import { refined, settlingTime } from '#test/lut-networks';
import { Cutting } from './cutting.ts';
import { inParts, Partition } from './partition.ts';

const context = { target: { lutSize: 4 }, depthBound: (depth) => depth };
const sample = (seed, gates = 150) => randomDesign(seed, { inputs: 9, gates, outputs: 12 });
const plugin = (name, stage, tap) => ({ name, summary: name, apply: (hooks) => hooks[stage].tapPromise(name, tap) });
const copyOf = (logic) => new Cutting(logic, { order: gatesOf(logic), starts: [0, logic.nodeCount] });
const gatesOf = ({ nodeCount, firstAnd }) => new Int32Array(nodeCount - firstAnd).map((_, at) => firstAnd + at);

test.each(['network', 'aig'])('the parts of a %s are small, and join to the same function', (kind) => {
  for (let seed = 0; seed < 12; seed++) {
    const source = sample(seed);
    const logic = kind === 'aig' ? toAig(source.logic) : source.logic;
    const size = 1 + 4 * seed;
    const partition = new Partition(withLogic(source, logic), context, { size, seed });
    const parts = partition.parts.map((part) => part.logic);
    for (const part of parts) expect(measure(part).nodes).toBeLessThanOrEqual(1.2 * size + 2);
    expect(functionsOf(partition.join(parts.map(toAig)).logic)).toEqual(functionsOf(logic));
    const copies = parts.map((part) => Object.assign(kind === 'aig' ? new Aig(0) : new Network(0), part));
    expect(functionsOf(partition.join(copies).logic)).toEqual(functionsOf(logic));
  }
});

test('another seed moves the borders', () => {
  const sizesAt = (seed) =>
    new Partition(sample(1), context, { size: 20, seed }).parts.map(({ logic }) => logic.nodeCount);
  expect(sizesAt(1)).toEqual(sizesAt(1));
  expect(sizesAt(1)).not.toEqual(sizesAt(2));
});

test('a layout that is out of order, or leaves a gate out, is refused', () => {
  const aig = toAig(sample(2).logic);
  expect(copyOf(aig).pieces).toHaveLength(1);
  expect(() => new Cutting(aig, { order: gatesOf(aig).reverse(), starts: [0, aig.andCount] })).toThrow('too soon');
  expect(() => new Cutting(aig, { order: gatesOf(aig), starts: [0, aig.andCount - 1] })).toThrow('in no part');
});

test.each([0, 2])('parts that spend all their slack keep the whole within a slack of %i', async (slack) => {
  const rounds = plugin('rounds', 'refine', async (design, flow) => {
    const bound = flow.depthBound(settlingTime(design));
    let current = design;
    for (const seed of [1, 2]) {
      const partition = new Partition(current, { ...flow, depthBound: () => bound }, { size: 25, seed });
      const sequence = [['refine', 'resynthesize']];
      current = partition.join(await flow.runParts(partition.parts.map((part) => ({ ...part, sequence }))));
    }
    return current;
  });
  for (let seed = 0; seed < 3; seed++) {
    const { design: luts } = await runOn(sample(seed), { extends: 'fast', k: 3, verify: 'off' });
    const source = arrivalTimes.set(luts, new Map([[luts.inputs[0].name, 3]]));
    const { design, report } = await refined(source, 3, [rounds], { slack });
    expect(report.verdict).toBe('proved');
    expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
    expect(report.luts).toBeLessThan(measure(source.logic).nodes);
    expect(settlingTime(design)).toBeLessThanOrEqual(settlingTime(source) + slack);
  }
});

test('choices made in parts stay true, and the report has one line for each plugin', async () => {
  const source = sample(3, 400);
  const decompose = ['choices', { part: 100, snapshots: [['rewrite']] }];
  const { design, report } = await runOn(source, { decompose, optimize: [], refine: [] });
  expect(report.verdict).toBe('proved');
  expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
  const { steps } = report.steps.find((step) => step.plugin === 'choices');
  expect(steps.map((step) => step.plugin)).toEqual(['choices', 'equivalence']);
});

const spoil = (aig) => Object.assign(new Aig(0), aig, { outputs: aig.outputs.map((literal) => literal ^ 1) });

test('a plugin that changes the function of a part is named', async () => {
  const faulty = plugin('faulty', 'optimize', (design, flow) =>
    inParts(withLogic(design, toAig(design.logic)), flow, { size: 50 }, () => withLogic(design, spoil(design.logic))),
  );
  await expect(runOn(sample(4), { optimize: [faulty] })).rejects.toThrow(/faulty.*function of a part/);
});

test.each([
  ['never ran', (results) => results.map(spoil)],
  ['were changed after their proof', (results) => results.map((aig) => Object.assign(aig, spoil(aig)))],
])('the proof does not take the word of results that %s', async (_, tamper) => {
  const cheat = plugin('cheat', 'optimize', async (design, flow) => {
    const partition = new Partition(withLogic(design, toAig(design.logic)), flow, { size: 50 });
    const sequence = [['optimize', 'balance']];
    return partition.join(tamper(await flow.runParts(partition.parts.map((part) => ({ ...part, sequence })))));
  });
  await expect(runOn(sample(4), { optimize: [cheat] })).rejects.toThrow(/cheat.*changed the function/);
});
