import { type Context, progressWithin } from '@riffler/core';
import { type Design, Network } from '@riffler/netlist';
import { GATE_TABLES } from '../gate-tables.ts';
import { HIGH, LOW, type NetFunction, netFunctionOf, substituteNet, tableOver } from '../net-functions.ts';
import { type Form, formsOf, type Lut, type Tree } from './forms.ts';
import { Paths } from './paths.ts';
import type { SliceRules } from './rules.ts';
import { type Choice, Selection } from './selection.ts';

/** The depths that are tried between that of the LUTs and the least. */
const DEPTHS = 4;
/** The share of the time that it takes to find the forms. */
const FINDING_SHARE = 0.8;

/** A LUT site in use. */
export interface Site {
  readonly lut?: number;
  readonly second?: number;
  readonly multiplexer?: number;
}

/** A network in which some nodes are multiplexers of the device. */
export interface Trees {
  readonly network: Network;
  /** The sites of each tree, in their order in the slices. */
  readonly trees: readonly (readonly Site[])[];
}

/**
 * Puts trees of LUTs and multiplexers in the place of groups of LUTs, where that saves sites or is worth its sites in
 * depth. The LUTs that drive the logic outputs `inCarries` stay as they are.
 */
export function formTrees(
  design: Design,
  network: Network,
  inCarries: ReadonlySet<number>,
  rules: SliceRules,
  depthBound: (depth: number) => number,
  progress?: Context['progress'],
): Trees {
  const pinned = new Set([...inCarries].map((signal) => network.outputs[signal]));
  const paths = new Paths(design, network, (node) => (pinned.has(node) ? rules.delays.carryLut : 1));
  const { depth } = paths;
  const bound = Math.min(depthBound(depth), 2 ** 30);
  const forms = formsOf(network, rules, pinned, paths.arrivals, progressWithin(progress, 0, FINDING_SHARE));
  const selection = new Selection(network, forms, paths);
  const show = progressWithin(progress, FINDING_SHARE);
  const choices = [selection.fromOwnLuts(bound), selection.within(bound)];
  const weight = bound > depth ? 0 : rules.depthWeight;
  const least = weight > 0 ? selection.leastDepth() : depth;
  for (let step = 0; step < DEPTHS && least < depth; step++) {
    show(step + 1, DEPTHS + 1);
    choices.push(selection.within(least + ((depth - least) * step) / DEPTHS));
  }
  const costOf = (choice: Choice): number => choice.area * choice.depth ** weight;
  const best = choices.reduce((cheapest, choice) => (costOf(choice) < costOf(cheapest) ? choice : cheapest));
  return build(network, best.forms, rules.multiplexerLevels);
}

function build(given: Network, forms: readonly Form[], multiplexerLevels: number): Trees {
  const isRead = new Uint8Array(given.nodeCount);
  for (const node of given.outputs) isRead[node] = 1;
  for (let node = given.nodeCount - 1; node >= given.inputCount; node--) {
    if (isRead[node]) for (const leaf of forms[node].leaves) isRead[leaf] = 1;
  }
  const network = new Network(given.inputCount, given.nodeCount);
  const images = Int32Array.from({ length: given.nodeCount }, (_, node) => node);
  const trees: (readonly Site[])[] = [];
  const add = (tree: Tree, height: number): { node: number; sites: readonly Site[] } => {
    if (!('select' in tree)) {
      const { fanins, table } = functionOfLut(given, tree);
      if (fanins.length === 1 && !table.get(0) && table.get(1)) return { node: images[fanins[0]], sites: [{}] };
      const inputs = fanins.map((fanin) => images[fanin]);
      const node = network.add(inputs, table);
      return { node, sites: [fanins.length > 0 ? { lut: node } : {}] };
    }
    const [low, high] = tree.sides.map((side) => add(side, height - 1));
    const node = network.add([low.node, high.node, images[tree.select]], GATE_TABLES.multiplexer);
    if (height > multiplexerLevels) {
      trees.push(low.sites, high.sites);
      return { node, sites: [] };
    }
    // A multiplexer stands at the last site of its low side.
    return { node, sites: [...low.sites.with(-1, { ...low.sites.at(-1), multiplexer: node }), ...high.sites] };
  };
  for (let old = given.inputCount; old < given.nodeCount; old++) {
    if (!isRead[old]) continue;
    const first = network.nodeCount;
    const { node, sites } = add(forms[old].tree, forms[old].height);
    if (sites.length > 1) trees.push(sites);
    images[old] = node;
    const name = given.names.get(old);
    if (name !== undefined && node >= first) network.names.set(node, name);
  }
  network.outputs = given.outputs.map((node) => images[node]);
  return { network, trees };
}

function functionOfLut(network: Network, { whole, fixed, values, absorbed, inverted, leaves }: Lut): NetFunction {
  const settled = (net: number): number => {
    const variable = whole.fanins.indexOf(net);
    return variable >= 0 && (fixed >> variable) & 1 ? ((values >> variable) & 1 ? HIGH : LOW) : net;
  };
  const plain = whole.fanins.reduce(
    (table, _, variable) =>
      (fixed >> variable) & 1 ? table.cofactor(variable, ((values >> variable) & 1) === 1) : table,
    whole.table,
  );
  const support = plain.support();
  let result: NetFunction = { fanins: support.map((variable) => whole.fanins[variable]), table: plain.select(support) };
  for (const node of absorbed) {
    const { fanins, table } = netFunctionOf(network, node);
    result = substituteNet(result, node, { fanins: fanins.map(settled), table });
  }
  const table = tableOver(result, leaves);
  return { fanins: leaves, table: inverted ? table.not() : table };
}
