import { packing, type Target } from '@riffler/core';
import type { Design } from '@riffler/netlist';

/** Several files may be made of one result, and each is read back. */
const made: WeakMap<Design, { readonly target: Target; readonly cells: Design }> = new WeakMap();

/** A packed design in the primitives of its target, if the target names any; otherwise the design as it is. */
export function withPrimitives(design: Design, target: Target): Design {
  const blocks = packing.get(design);
  if (!blocks || !target.instantiate) return design;
  const earlier = made.get(design);
  const cells = earlier?.target === target ? earlier.cells : target.instantiate(design, blocks);
  made.set(design, { target, cells });
  return cells;
}
