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
export function groupRoots(supports: readonly (readonly number[])[], lutSize: number, maxInputs: number): number[][] {
  const groups: { members: number[]; inputs: Set<number> }[] = [];
  const groupsOf = new Map<number, number[]>();
  const widestFirst = [...supports.keys()].sort((a, b) => supports[b].length - supports[a].length);
  for (const index of widestFirst) {
    const support = supports[index];
    if (support.length <= lutSize) break;
    let home = groups.length;
    let fewest = support.length / 2;
    for (const group of new Set(support.flatMap((input) => groupsOf.get(input)?.slice(-GROUPS_PER_INPUT) ?? []))) {
      const { inputs } = groups[group];
      const added = support.filter((input) => !inputs.has(input)).length;
      if (added >= fewest || inputs.size + added > maxInputs) continue;
      home = group;
      fewest = added;
    }
    groups[home] ??= { members: [], inputs: new Set() };
    groups[home].members.push(index);
    for (const input of support.filter((node) => !groups[home].inputs.has(node))) {
      groups[home].inputs.add(input);
      const holders = groupsOf.get(input) ?? [];
      holders.push(home);
      groupsOf.set(input, holders);
    }
  }
  return groups.map(({ members }) => members);
}

/** The union of two rising lists. It is one of the two where it can be, so that most nodes share theirs. */
function union(a: readonly number[], b: readonly number[]): readonly number[] {
  if (a === b) return a;
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const next = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
    both.push(next);
  }
  return both.length === a.length ? a : both.length === b.length ? b : both;
}
