import type { Patch, PatchClaim } from 'riffler/logic';
import { type Aig, fanoutCounts, levelsOf, nodeOf, not } from 'riffler/netlist';
import { appendTo, Heap } from 'riffler/solvers';
import { type DecisionList, keyOf, ListReader, type Test } from './lists.ts';

/** A cone with fewer gates of its own is left to local passes. */
const FEWEST_GATES = 12;
const MOST_GATES = 4096;
/** The most tests that a list may add to the one that it goes on from. */
const MOST_OWN_TESTS = 12;

/** A cone that is a decision list, and the gates that only it needs. */
interface Cone {
  readonly root: number;
  readonly list: DecisionList;
  readonly leaves: readonly number[];
  readonly gates: number;
  isPlaced: boolean;
}

/** A signal of a thread: a test in front of another, or a constant. */
interface Link {
  readonly literal: number;
  readonly test?: Test;
  readonly next?: Link;
}

/** A way to build a cone: its first `own` tests in front of a link. */
interface Extension {
  readonly cone: Cone;
  readonly own: number;
  readonly link: Link;
}

/** Rebuilds decision lists that repeat one another as one thread, each going on from a signal of an earlier one. */
export function threadLists(patch: Patch): void {
  const cones = findCones(patch.source).sort((a, b) => b.list.tests.length - a.list.tests.length);
  const threads = new Threads(patch.gates, cones);
  for (const cone of cones) if (!cone.isPlaced) patch.claims.push(...threads.startAt(cone));
}

function findCones(aig: Aig): Cone[] {
  const readers = fanoutCounts(aig);
  const reader = new ListReader(aig, readers, levelsOf(aig));
  const sizes = new Int32Array(aig.nodeCount);
  const isRoot = new Uint8Array(aig.nodeCount).map((_, node) => Number(readers[node] > 1));
  for (const literal of aig.outputs) isRoot[nodeOf(literal)] = 1;
  const own = (literal: number): number => (isRoot[nodeOf(literal)] ? 0 : sizes[nodeOf(literal)]);
  const cones: Cone[] = [];
  for (let root = aig.firstAnd; root < aig.nodeCount; root++) {
    sizes[root] = 1 + own(aig.left[root]) + own(aig.right[root]);
    const found = isRoot[root] && sizes[root] >= FEWEST_GATES && sizes[root] <= MOST_GATES && reader.read(root);
    if (found) cones.push({ ...found, root, gates: sizes[root], isPlaced: false });
  }
  return cones;
}

class Threads {
  private readonly gates: Aig;
  /** By literal: the cones that test it early, and after how many other tests. */
  private readonly openings: Map<number, Omit<Extension, 'link'>[]> = new Map();

  constructor(gates: Aig, cones: readonly Cone[]) {
    this.gates = gates;
    for (const cone of cones) {
      for (const [own, { literal }] of cone.list.tests.slice(0, Math.min(MOST_OWN_TESTS, cone.gates / 2)).entries()) {
        appendTo(this.openings, literal, { cone, own });
      }
    }
  }

  /** Builds one cone whole, and then the others that can go on from it, the cheapest first. */
  startAt(first: Cone): PatchClaim[] {
    const claims: PatchClaim[] = [];
    const extensions = new Heap<Extension>();
    let saved = 0;
    const place = ({ cone, own, link }: Extension): void => {
      let head = link;
      for (const test of cone.list.tests.slice(0, own).reverse()) {
        const { literal, value } = test;
        const joined = value ? this.gates.or(literal, head.literal) : this.gates.and(not(literal), head.literal);
        head = { literal: joined, test, next: head };
        for (const opening of this.openings.get(literal) ?? []) {
          if (!opening.cone.isPlaced) extensions.push({ ...opening, link: head }, opening.own);
        }
      }
      cone.isPlaced = true;
      saved += cone.gates - own;
      claims.push({ node: cone.root, literals: [head.literal], leaves: cone.leaves });
    };
    place({ cone: first, own: first.list.tests.length, link: { literal: first.list.otherwise } });
    while (extensions.size > 0) {
      const extension = extensions.pop();
      if (!extension.cone.isPlaced && fits(extension)) place(extension);
    }
    return claims.length > 1 && saved > 0 ? claims : [];
  }
}

/** The link need only be right where the cone's own tests fail. That is what lets a thread go round a ring. */
function fits({ cone, own, link }: Extension): boolean {
  const leaves = new Set(cone.leaves);
  const tests: Test[] = [];
  let end = link;
  for (; end.test && end.next; end = end.next) {
    if (!leaves.has(nodeOf(end.test.literal))) return false;
    tests.push(end.test);
  }
  const failed = cone.list.tests.slice(0, own).map(({ literal }) => literal);
  return keyOf({ tests, otherwise: end.literal }, failed) === keyOf(cone.list, failed);
}
