import { type Aig, fanoutCounts, nodeOf } from 'riffler/netlist';

/** The input nodes that a node reaches, in rising order, or `undefined` if they are too many. */
export type Support = readonly number[] | undefined;

/** The supports of the wanted nodes. The others are let go as soon as their readers have them. */
export function supportsOf(aig: Aig, maxInputs: number, isWanted: (node: number) => boolean): Support[] {
  const unread = fanoutCounts(aig);
  const supports: Support[] = [[]];
  const read = (node: number): Support => {
    const support = supports[node];
    if (--unread[node] === 0 && !isWanted(node)) supports[node] = undefined;
    return support;
  };
  for (let node = 1; node < aig.firstAnd; node++) supports.push([node]);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    const a = read(nodeOf(aig.left[node]));
    const b = read(nodeOf(aig.right[node]));
    const both = a && b && union(a, b);
    supports.push(both && both.length <= maxInputs ? both : undefined);
  }
  return supports;
}

/** How many groups that hold one input are considered for a root. */
const GROUPS_PER_INPUT = 8;

/** Sorts the roots that one LUT cannot hold into groups that read much the same inputs. Gives their positions. */
export function groupRoots(
  supports: readonly (readonly number[])[],
  firstAnd: number,
  lutSize: number,
  maxInputs: number,
): number[][] {
  const groups: { members: number[]; inputs: number[]; lastRoot: number }[] = [];
  const groupsOf: number[][] = Array.from({ length: firstAnd }, () => []);
  /** By input: the last root that reads it, plus 1. */
  const marks = new Int32Array(firstAnd);
  const widestFirst = [...supports.keys()].sort((a, b) => supports[b].length - supports[a].length);
  for (const root of widestFirst) {
    const support = supports[root];
    if (support.length <= lutSize) break;
    for (const input of support) marks[input] = root + 1;
    let home = groups.length;
    let fewest = support.length / 2;
    for (let index = 0; index < support.length && fewest > 0; index++) {
      const holders = groupsOf[support[index]];
      for (let at = Math.max(0, holders.length - GROUPS_PER_INPUT); at < holders.length; at++) {
        const group = groups[holders[at]];
        if (group.lastRoot === root) continue;
        group.lastRoot = root;
        const added = support.length - countMarked(group.inputs, marks, root + 1);
        if (added >= fewest || group.inputs.length + added > maxInputs) continue;
        home = holders[at];
        fewest = added;
      }
    }
    groups[home] ??= { members: [], inputs: [], lastRoot: root };
    const { members, inputs } = groups[home];
    members.push(root);
    for (const input of inputs) marks[input] = 0;
    for (const input of support) {
      if (marks[input] === 0) continue;
      inputs.push(input);
      groupsOf[input].push(home);
    }
  }
  return groups.map(({ members }) => members);
}

function countMarked(inputs: readonly number[], marks: Int32Array, mark: number): number {
  let count = 0;
  for (let at = 0; at < inputs.length; at++) if (marks[inputs[at]] === mark) count++;
  return count;
}

/** The union of two rising lists. It is one of the two where it can be, so that most nodes share theirs. */
function union(a: readonly number[], b: readonly number[]): readonly number[] {
  if (a === b) return a;
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
    both.push(next);
  }
  return both.length === a.length ? a : both.length === b.length ? b : both;
}
