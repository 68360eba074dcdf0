/** Every subset of `size` members of the set `members`, in rising order. All sets are bit masks. */
export function subsetsOfSize(members: number, size: number): number[] {
  if (size < 0) return [];
  let subsets = [0];
  for (let count = 0; count < size; count++) {
    const larger: number[] = [];
    for (let rest = members; rest !== 0; rest &= rest - 1) {
      const highest = rest & -rest;
      for (let at = 0; at < subsets.length && subsets[at] < highest; at++) larger.push(subsets[at] | highest);
    }
    subsets = larger;
  }
  return subsets;
}

/** The members of a set given as a bit mask, in rising order. */
export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}

/** The bits needed to tell `count` things apart. */
export function bitsFor(count: number): number {
  return 32 - Math.clz32(count - 1);
}
