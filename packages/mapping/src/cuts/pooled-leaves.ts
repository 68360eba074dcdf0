// For passes that keep their cuts as records in one array: leaves in rising order, and their count at `cut + sizeAt`.

/** Writes the union of the leaves of `a` and `b` to `united`, with its size, unless there are more than `most`. */
export function uniteLeaves(
  pool: Int32Array,
  sizeAt: number,
  a: number,
  b: number,
  united: number,
  most: number,
): boolean {
  const endA = a + pool[a + sizeAt];
  const endB = b + pool[b + sizeAt];
  let size = 0;
  for (let i = a, j = b; i < endA || j < endB; size++) {
    if (size === most) return false;
    const leaf = j === endB || (i < endA && pool[i] < pool[j]) ? pool[i] : pool[j];
    if (i < endA && pool[i] === leaf) i++;
    if (j < endB && pool[j] === leaf) j++;
    pool[united + size] = leaf;
  }
  pool[united + sizeAt] = size;
  return true;
}

/** Whether every leaf of `part` is one of `whole`. */
export function hasLeavesWithin(pool: Int32Array, sizeAt: number, part: number, whole: number): boolean {
  let found = 0;
  for (let at = 0; at < pool[whole + sizeAt] && found < pool[part + sizeAt]; at++) {
    if (pool[whole + at] === pool[part + found]) found++;
  }
  return found === pool[part + sizeAt];
}
