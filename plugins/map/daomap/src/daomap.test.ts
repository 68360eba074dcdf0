import { structuralCover, WorkLimit } from '@riffler/core';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import {
  designOf,
  gatesOf,
  mapAsWritten,
  optimalDepth,
  optimalLabels,
  randomSubject,
  range,
  sizeOfCover,
} from '#test/covers';
import { Estimates } from './estimates.ts';
import plugin from './index.ts';
import { Selector } from './selector.ts';

const switches = ['propagation', 'cutCost', 'duplication', 'sharing', 'slack', 'probing'];
const techniques = (off) => Object.fromEntries(switches.map((name, bit) => [name, !((off >> bit) & 1)]));
const estimate = (network, k) => new Estimates(network, k, [], techniques(0), new WorkLimit('test', 99));

test('daomap conforms', () => checkPlugin(plugin, { options: [{}, { ...techniques(63), passes: 1 }] }));

test("arrivals are FlowMap's labels, and every combination of switches gives its depth", async () => {
  for (const seed of range(8)) {
    const k = 3 + (seed % 3);
    const subject = randomSubject(seed, { gates: 60, inputs: 12, outputs: 8, width: 2 + (seed % 2) });
    expect([...estimate(subject.logic, k).arrivals]).toEqual(optimalLabels(subject.logic, k));
    const optimum = optimalDepth(subject.logic, k);
    for (const off of range(8, 8 * seed)) {
      const { design } = await mapAsWritten(subject, {
        map: [plugin, { ...techniques(off), passes: 1 + (off % 3) }],
        k,
      });
      expect(sizeOfCover(structuralCover.get(design)).depth).toBe(optimum);
    }
  }
});

test('areas follow formulas 5 to 7', () => {
  const network = designOf('p: a b', 'y: p c', 'z: p d').logic;
  const estimates = estimate(network, 3);
  const [y] = network.outputs;
  const cuts = estimates.cuts[y];
  const areaOfSize = (size) =>
    estimates.area(
      y,
      range(cuts.count).find((cut) => cuts.sizes[cut] === size),
    );
  expect(areaOfSize(2)).toBeCloseTo(1.6 / 1.8 / 2 + 1.6 / 1.4);
  expect(areaOfSize(3)).toBeCloseTo(2.4 / 2.4 + 1 / 3);
});

const only = (name, passes = 3) => ({ ...techniques(63), ...(name && { [name]: true }), passes });

test('without propagation a gate passes on a higher cost, but still takes its cheapest cut', () => {
  const network = randomSubject(1, { gates: 60, inputs: 12, outputs: 8, width: 2 }).logic;
  const [all, without] = [0, 1].map((off) => new Estimates(network, 4, [], techniques(off), new WorkLimit('test', 99)));
  const gates = gatesOf(network).filter((gate) => network.faninCount(gate) > 0);
  const total = (estimates) => gates.reduce((sum, gate) => sum + estimates.area(gate, estimates.defining[gate]), 0);
  expect(total(without)).toBeGreaterThan(total(all));
  for (const gate of gates) {
    const cuts = without.cuts[gate];
    const fastest = range(cuts.count).filter((cut) => cuts.height(cut, without.arrivals) < without.arrivals[gate]);
    expect(without.area(gate, without.defining[gate])).toBe(Math.min(...fastest.map((cut) => without.area(gate, cut))));
  }
});

/** What y does with p, when reading it and copying it cost `areas` before any adjustment. */
function pickOfY(technique, areas, { passes = 1, lines = [] } = {}) {
  const design = designOf('p: a b', 'y: p c', ...lines);
  const network = design.logic;
  const [y] = network.outputs;
  const estimates = new Estimates(network, 3, [], only(technique, 3), new WorkLimit('test', 1));
  const { area } = Estimates.prototype;
  estimates.area = (root, cut) =>
    root === y ? areas[estimates.cuts[y].sizes[cut] - 2] : area.call(estimates, root, cut);
  const selector = new Selector(estimates, only(technique, 3));
  const cover = range(passes)
    .map(() => selector.pass(3))
    .at(-1);
  return cover.sizes[y] === 2 ? 'reads p' : 'copies p';
}

test('slack distribution takes 0.3 off for each level that a cut leaves spare', () => {
  expect([pickOfY('slack', [1, 1.29]), pickOfY('slack', [1, 1.31]), pickOfY(undefined, [1, 1.29])]).toEqual([
    'copies p',
    'reads p',
    'reads p',
  ]);
});

test('input sharing divides by 1.15 for one shared leaf, and by their number for more', () => {
  // z is covered first. The cut with p then shares p, or p and c.
  const [one, two] = [{ lines: ['z: p d e = 111'] }, { lines: ['z: p c e = 111'] }];
  expect([pickOfY('sharing', [1.14, 1], one), pickOfY('sharing', [1.16, 1], one)]).toEqual(['reads p', 'copies p']);
  expect([pickOfY('sharing', [1.99, 1.15], two), pickOfY('sharing', [2.01, 1.15], two)]).toEqual([
    'reads p',
    'copies p',
  ]);
  expect(pickOfY(undefined, [1.14, 1], one)).toBe('copies p');
});

test('cut probing favours a leaf that the pass before duplicated', () => {
  const lines = ['z: p d e = 111'];
  const picks = [1, 2].map((passes) => pickOfY('probing', [1.01, 1], { passes, lines }));
  expect([...picks, pickOfY(undefined, [1.01, 1], { passes: 2, lines })]).toEqual(['copies p', 'reads p', 'copies p']);
});

test('a later pass counts the nets that had several readers as shared', () => {
  // z is covered after y, so only an earlier pass can tell y that other LUTs read a and b.
  const network = designOf('p: a b', 'z: a b d', 'y: p c').logic;
  const y = network.nodeCount - 1;
  const estimates = new Estimates(network, 3, [], only('sharing'), new WorkLimit('test', 1));
  estimates.area = (root, cut) => (estimates.cuts[root].sizes[cut] === 2 ? 1 : 1.1);
  const selector = new Selector(estimates, only('sharing'));
  expect([selector.pass(3).sizes[y], selector.pass(3).sizes[y]]).toEqual([2, 3]);
});
