import { finishAigCopy, startAigCopy } from 'riffler/logic';
import { type Aig, literalOf, translate } from 'riffler/netlist';
import { Collapser } from './functions.ts';
import { groupRoots, supportsOf } from './groups.ts';
import { type Goal, type Mapping, mapQuickly } from './mapping.ts';
import { Attempt, buildGroup, type Method } from './methods.ts';
import { findRoots, type Roots } from './roots.ts';
import { Selection, type Version } from './selection.ts';

export interface CollapseOptions extends Goal {
  readonly inputs: number;
  readonly effort: number;
  readonly methods: readonly Method[];
  readonly progress?: (done: number, total: number) => void;
}

/**
 * The most promising groups come first, as a trial of this many ANDs times the square of the effort. The others follow
 * only if the trial saves this share of its LUTs.
 */
const TRIAL_ANDS = 15_000;
const LEAST_YIELD = 0.05;
/** A gain of less than this share is within the chance of a quick mapping, and not worth a proof. */
const LEAST_GAIN = 0.002;

/** Builds narrow cones afresh from their functions, and keeps those that then map better. */
export function collapse(aig: Aig, options: CollapseOptions): Aig {
  const { lutSize, inputs } = options;
  const before = mapQuickly(aig, options);
  const references = before.cover.references();
  const isLut = (node: number): boolean => references[node] > 0;
  const supports = supportsOf(aig, inputs, isLut);
  const roots = findRoots(aig, before, supports, options);
  const groups = groupRoots(
    roots.nodes.map((node) => supports[node] ?? []),
    aig.firstAnd,
    lutSize,
    inputs,
  );

  const cones = groups.map((group) => group.map((root) => roots.nodes[root]));
  const collapser = new Collapser(aig, cones, isLut, options.effort);
  const attempts = options.methods.map((method) => new Attempt(method, aig.inputCount, roots.nodes.length));
  const literals = roots.nodes.map((node) => literalOf(node));
  const versionsSoFar = (): Version[] => [
    { aig, cover: before.cover, literals, arrivals: roots.arrivals },
    ...attempts
      .filter((attempt) => attempt.literals.some((literal) => literal >= 0))
      .map((attempt) => versionOf(attempt, roots, options)),
  ];

  const tried: number[][] = [];
  const queue = collapser.promising();
  let triedLuts = 0;
  let trialWork = TRIAL_ANDS * options.effort ** 2;
  for (const [done, { index, ands, luts }] of queue.entries()) {
    if (trialWork < 0) {
      const selection = new Selection(versionsSoFar());
      const { luts: present } = selection;
      selection.improve(tried, roots.deadlines);
      if (present - selection.luts < LEAST_YIELD * triedLuts) break;
      trialWork = Infinity;
    }
    options.progress?.(done, queue.length);
    const functions = collapser.collapse(cones[index]);
    buildGroup(attempts, groups[index], functions, lutSize);
    tried.push(groups[index]);
    triedLuts += luts;
    trialWork -= ands;
  }

  const versions = versionsSoFar();
  if (versions.length === 1) return aig;
  const chosen = choose(versions, tried, roots, options);
  if (chosen.every((version) => version === 0)) return aig;
  const result = assemble(aig, roots, versions, chosen);
  return isBetter(mapQuickly(result, options), before, options) ? result : aig;
}

function versionOf(attempt: Attempt, roots: Roots, goal: Goal): Version {
  const aig = attempt.finish();
  const { cover, earliest } = mapQuickly(aig, goal, roots.deadlines);
  const arrivals = attempt.literals.map((literal, root) => (literal < 0 ? Infinity : earliest[root]));
  return { aig, cover, literals: aig.outputs, arrivals };
}

/** The version of each root. Where the roots alone set the depth, it is lowered while that pays for its LUTs. */
function choose(versions: readonly Version[], groups: readonly number[][], roots: Roots, goal: Goal): number[] {
  const selection = new Selection(versions);
  let best = [...selection.chosen];
  let least = Infinity;
  for (let { deadlines } = roots; selection.improve(groups, deadlines);) {
    const { luts, depth } = selection;
    if (luts * depth < least) best = [...selection.chosen];
    least = Math.min(least, luts * depth);
    if (!roots.areAll || !goal.preserveLevels || depth === 0) break;
    deadlines = deadlines.map(() => depth - 1);
  }
  return best;
}

function isBetter(after: Mapping, before: Mapping, { preserveLevels }: Goal): boolean {
  const cost = ({ cover, depth }: Mapping): number => {
    const luts = cover.references().reduce((sum, count, node) => sum + Number(count > 0 && cover.sizes[node] > 0), 0);
    return preserveLevels ? luts * depth : luts;
  };
  return cost(after) < (1 - LEAST_GAIN) * cost(before) && (!preserveLevels || after.depth <= before.depth);
}

function assemble(aig: Aig, roots: Roots, versions: readonly Version[], chosen: readonly number[]): Aig {
  const { copy, images } = startAigCopy(aig);
  const append = (source: Aig, table: Int32Array, replaced?: ReadonlyMap<number, number>): Int32Array => {
    for (let node = source.firstAnd; node < source.nodeCount; node++) {
      table[node] =
        replaced?.get(node) ?? copy.and(translate(table, source.left[node]), translate(table, source.right[node]));
    }
    return table;
  };
  // The old cones are copied whole, so that one which stays does not come to read a root that was replaced.
  const tables = versions.map(({ aig: source }) => append(source, startAigCopy(source).images));
  const replaced = chosen.map((version, root): [number, number] => [
    roots.nodes[root],
    translate(tables[version], versions[version].literals[root]),
  ]);
  return finishAigCopy(aig, copy, append(aig, images, new Map(replaced)));
}
