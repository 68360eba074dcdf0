import { packing, type Target } from '@riffler/core';
import type { Design } from '@riffler/netlist';

/** A packed design in the primitives of its target, if the target names any; otherwise the design as it is. */
export function instantiated(design: Design, target: Target): Design {
  const blocks = packing.get(design);
  return blocks && target.instantiate ? target.instantiate(design, blocks) : design;
}
