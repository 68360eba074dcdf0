import { type Aig, nodeOf } from 'riffler/netlist';

const KEPT_CUTS = 24;

interface Cut {
  readonly leaves: readonly number[];
  /** The LUTs below the leaves. */
  readonly luts: number;
}

/** About the fewest LUTs for the `inner` nodes of a fanout-free cone. The last of them is its root. */
export function treeCost(aig: Aig, inner: readonly number[], lutSize: number): number {
  const cutsOf = new Map<number, Cut[]>();
  const lookUp = (literal: number): Cut[] => cutsOf.get(nodeOf(literal)) ?? [{ leaves: [nodeOf(literal)], luts: 0 }];
  let luts = 0;
  for (const node of inner) {
    const cuts: Cut[] = [];
    for (const a of lookUp(aig.left[node])) {
      for (const b of lookUp(aig.right[node])) {
        const leaves = [...a.leaves, ...b.leaves.filter((leaf) => !a.leaves.includes(leaf))];
        if (leaves.length <= lutSize) cuts.push({ leaves, luts: a.luts + b.luts });
      }
    }
    cuts.sort((a, b) => a.luts - b.luts || a.leaves.length - b.leaves.length);
    luts = cuts[0].luts + 1;
    cutsOf.set(node, [{ leaves: [node], luts }, ...cuts.filter((cut) => cut.luts < luts).slice(0, KEPT_CUTS)]);
  }
  return luts;
}

/** About the LUTs that some gates of a patch take, if those that they share are built for each. */
export function gateCost(gates: Aig, literals: readonly number[], lutSize: number): number {
  const roots = new Set(literals.map(nodeOf));
  let luts = 0;
  for (const root of roots) {
    const isInner = (node: number): boolean => gates.isAnd(node) && (node === root || !roots.has(node));
    const cone = new Set([root]);
    for (const node of cone) if (isInner(node)) cone.add(nodeOf(gates.left[node])).add(nodeOf(gates.right[node]));
    luts += treeCost(
      gates,
      [...cone].filter(isInner).sort((a, b) => a - b),
      lutSize,
    );
  }
  return luts;
}
