// Exhaustive answers to mapping problems, for small networks.
import { subjectOf } from '@riffler/logic';
import { DesignBuilder, type Logic, Random, SumOfProducts, withLogic } from '@riffler/netlist';
import { expect } from 'vitest';
import { randomDesign, runOn } from './circuits.ts';

export const range = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index);

export const gatesOf = (network) => range(network.nodeCount - network.inputCount, network.inputCount);

/** A random design whose gates all reach an output and have two or more fanins. */
export function randomSubject(seed, shape = {}) {
  const design = randomDesign(seed, shape);
  return withLogic(design, subjectOf(design));
}

const asWritten = {
  name: 'as-written',
  summary: 'Leaves the gates as they are',
  apply: (hooks) => hooks.decompose.tap('as-written', (design) => design),
};

/** Runs a flow whose subject graph is the design's own network. */
export const mapAsWritten = (design, config) => runOn(design, { decompose: asWritten, verify: 'off', ...config });

/** The gates between `root` and `leaves`, and the nodes that they read from outside. */
export function coneOf(network, root, isLeaf) {
  const gates = new Set([root]);
  const leaves = new Set<number>();
  for (const gate of gates) {
    for (const fanin of network.fanins(gate)) (network.isInput(fanin) || isLeaf(fanin) ? leaves : gates).add(fanin);
  }
  return { gates: [...gates], leaves: [...leaves].sort((a, b) => a - b) };
}

/** Every cut of every gate with at most `k` leaves, the trivial one apart. */
export function allCuts(network, k): number[][][] {
  const cuts = range(network.inputCount).map(() => []);
  for (const gate of gatesOf(network)) {
    cuts[gate] = network.fanins(gate).reduce(
      (partial, fanin) => {
        const merged = partial
          .flatMap((cut) => [[fanin], ...cuts[fanin]].map((other) => [...new Set([...cut, ...other])]))
          .filter((cut) => cut.length <= k)
          .map((cut) => cut.sort((a, b) => a - b));
        return [...new Map(merged.map((cut) => [String(cut), cut])).values()];
      },
      [[]],
    );
  }
  return cuts;
}

/** The earliest that each node's net can settle in any cover. By default that is its optimal depth. */
export function optimalLabels(network, k, { lutDelay = 1, netDelay = (_node) => 0 } = {}) {
  const labels = [];
  allCuts(network, k).forEach((cuts, node) => {
    const heights = cuts.map((cut) => (cut.length > 0 ? lutDelay + Math.max(...cut.map((leaf) => labels[leaf])) : 0));
    labels[node] = netDelay(node) + (network.isInput(node) ? 0 : Math.min(...heights));
  });
  return labels;
}

export function optimalDepth(network, k, delays?) {
  const labels = optimalLabels(network, k, delays);
  return Math.max(...network.outputs.map((node) => labels[node]));
}

/** The LUTs and the depth of a structural cover, before any LUT is simplified. */
export function sizeOfCover({ subject, width, sizes, leaves }, { lutDelay = 1, netDelay = (_node) => 0 } = {}) {
  const cutOf = (node) => [...leaves.subarray(node * width, node * width + sizes[node])];
  const used = new Set<number>(subject.outputs);
  for (const node of used) for (const leaf of cutOf(node)) used.add(leaf);
  const levels = [];
  for (const node of range(subject.nodeCount)) {
    levels[node] = netDelay(node) + Math.max(0, ...cutOf(node).map((leaf) => levels[leaf] + lutDelay));
  }
  return {
    luts: [...used].filter((node) => sizes[node] > 0).length,
    depth: Math.max(...subject.outputs.map((node) => levels[node])),
  };
}

/** The size of every cover in which the LUTs are bounded by a set of roots, and whether it duplicates a gate. */
export function allRootSets(network, k) {
  const gates = gatesOf(network);
  const optional = gates.filter((gate) => !network.outputs.includes(gate));
  return range(2 ** optional.length).flatMap((mask) => {
    const roots = gates.filter((gate) => !optional.includes(gate) || (mask >> optional.indexOf(gate)) & 1);
    const cones = roots.map((root) => coneOf(network, root, (node) => roots.includes(node)));
    if (cones.some(({ leaves }) => leaves.length > k)) return [];
    const levels = range(network.nodeCount).fill(0);
    roots.forEach((root, at) => {
      levels[root] = Math.max(0, ...cones[at].leaves.map((leaf) => levels[leaf] + 1));
    });
    return {
      luts: cones.filter(({ leaves }) => leaves.length > 0).length,
      depth: Math.max(...levels),
      duplicates: cones.flatMap((cone) => cone.gates).length > gates.length,
    };
  });
}

/** A design of one output in which nothing, not even an input, has two fanouts. Gates are ANDs and ORs of literals. */
export function randomTree(seed, { inputs = 14, width = 2 } = {}) {
  const random = new Random(seed);
  const builder = new DesignBuilder(`tree${seed}`);
  const loose = range(inputs).map((index) => builder.net(`x${index}`));
  for (const index of range(inputs)) builder.addInput({ name: `x${index}`, signal: loose[index] });
  for (let gate = 0; loose.length > 1; gate++) {
    const count = Math.min(loose.length, 2 + random.below(width - 1));
    const fanins = range(count).map(() => loose.splice(random.below(loose.length), 1)[0]);
    const row = fanins.map(() => random.below(2)).join('');
    const sum = SumOfProducts.fromRows(count, [row], random.below(2) === 1);
    loose.push(builder.addGate(builder.net(`g${gate}`), fanins, sum));
  }
  builder.addOutput({ name: 'y', signal: loose[0] });
  return builder.build();
}

/** A design from lines such as `y: a b c = 11- 0-1`. Nets that no line drives are inputs; `y…` and `z…` are outputs. */
export function designOf(...lines) {
  const builder = new DesignBuilder('example');
  const gates = lines.map((line) => line.split(/ ?[:=] /).map((part) => part.split(' ')));
  for (const name of new Set<string>(gates.flatMap(([, fanins]) => fanins))) {
    if (!gates.some(([[net]]) => net === name)) builder.addInput({ name, signal: builder.net(name) });
  }
  for (const [[name], fanins, rows = ['1'.repeat(fanins.length)]] of gates) {
    const nets = fanins.map((fanin) => builder.net(fanin));
    builder.addGate(builder.net(name), nets, SumOfProducts.fromRows(nets.length, rows));
    if (/^[yz]/.test(name)) builder.addOutput({ name, signal: builder.net(name) });
  }
  return builder.build();
}

/**
 * The fewest LUTs, and the least depth, of a tree of ANDs and ORs over all its decompositions into two-input gates and
 * all their covers. For each subset of a gate's fanins, `best[pins]` is the optimum with a root of that many inputs.
 */
export function optimalTree(gates, k, goal: 'luts' | 'depth') {
  const together = goal === 'luts' ? (a, b) => a + b : Math.max;
  const pinsOf = (count, value) => range(k + 1).map((pins) => (pins === count ? value : Infinity));
  // Costs leave out the root LUT, which can also be closed and read through one pin.
  const closable = (best) => best.with(1, Math.min(best[1], Math.min(...best) + 1));
  const roots = [];
  for (const [node, gate] of gates.entries()) {
    if (!gate) continue;
    const subsets = [];
    for (const [at, signal] of gate.fanins.entries()) subsets[1 << at] = roots[signal >> 1] ?? pinsOf(1, 0);
    for (const set of range(2 ** gate.fanins.length - 1, 1).filter((set) => !subsets[set])) {
      const best = pinsOf(-1, 0);
      for (let part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        for (let a = 1; a < k; a++) {
          for (let b = 1; a + b <= k; b++) {
            best[a + b] = Math.min(best[a + b], together(subsets[part][a], subsets[set - part][b]));
          }
        }
      }
      subsets[set] = closable(best);
    }
    roots[node] = subsets.at(-1);
  }
  return roots.at(-1)[1];
}

/** A mapper that leaves a refine pass all the work, and no structural cover. */
export const oneLutPerGate = {
  name: 'one-lut-per-gate',
  summary: 'Makes each gate a LUT',
  apply: (hooks) => hooks.map.tap('one-lut-per-gate', (design) => withLogic(design, subjectOf(design))),
};

/** A `check` for the conformance kit: the pass ends with no more LUTs or levels than it was given. */
export const neverGrows =
  (plugin) =>
  ({ report: { steps } }) => {
    const at = steps.findIndex((step) => step.plugin === plugin);
    expect(steps[at].nodes).toBeLessThanOrEqual(steps[at - 1].nodes);
    expect(steps[at].depth).toBeLessThanOrEqual(steps[at - 1].depth);
  };

/** The subject graph that a decomposer gives, once the flow has proved its result. */
export async function decomposed(design, decompose, k) {
  let subject: Logic;
  const spy = (hooks) =>
    hooks.map.tapPromise('spy', (given, { run }) => {
      subject = given.logic;
      return run('map', 'priority-cuts', given);
    });
  await runOn(design, { decompose, k, map: { name: 'spy', summary: 'Notes the subject graph', apply: spy } });
  return subject;
}
