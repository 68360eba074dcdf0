import type { Design, Logic } from '@riffler/netlist';
import type { Step } from '../hooks.ts';

// The proof compares a result with its source, so it is only worth something while no plugin can alter the source.

/** The lists that are read-only with all that they hold. Most steps hand the same lists on. */
const sealed: WeakSet<object> = new WeakSet();

/** Makes everything around the logic read-only. */
export function seal(design: Design): Design {
  for (const ports of [design.inputs, design.outputs]) sealEach(ports, ({ bus }) => Object.freeze(bus));
  sealEach(design.registers, ({ enable, set, reset }) => {
    for (const control of [enable, set, reset]) Object.freeze(control);
  });
  sealEach(design.boxes, ({ pins, parameters = [], attributes = [] }) => {
    for (const items of [pins, parameters, attributes]) for (const item of Object.freeze(items)) Object.freeze(item);
  });
  return Object.freeze(design);
}

function sealEach<Item>(items: readonly Item[], sealParts: (item: Item) => void): void {
  if (sealed.has(items)) return;
  for (const item of Object.freeze(items)) sealParts(Object.freeze(item));
  sealed.add(items);
}

/** Typed arrays cannot be frozen, so a change to the logic is noticed by its checksum. */
export function checksum(logic: Logic): number {
  let sum = logic.nodeCount;
  // With one kind of list, the loop is compiled once.
  for (const column of logic.columns())
    sum = summed(sum, column instanceof Int32Array ? column : new Int32Array(column));
  return sum;
}

/** Each entry is scrambled with its place. No product waits for the one before, so the processor does several at once. */
function summed(start: number, column: Int32Array): number {
  let sum = Math.imul(start, 0x01000193);
  for (let at = 0; at < column.length; at++) {
    const mixed = Math.imul(column[at] + Math.imul(at, 0x9e3779b1), 0x85ebca6b);
    sum = (sum + Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d)) | 0;
  }
  return sum;
}

/** The steps for a verifier. One whose logic has changed on either side since it was settled must be proved again. */
export function vouchedFor(steps: readonly Step[]): Step[] {
  return steps.map((step) => {
    const { given, design, settled } = step;
    const holds = settled && [given, design].every(({ logic }, side) => checksum(logic) === settled.checksums[side]);
    return { ...step, inner: vouchedFor(step.inner), settled: holds ? settled : undefined };
  });
}

const resultSums: WeakMap<Step, number> = new WeakMap();

/** Notes what a step returned, before the plugin that asked for it gets hold of that. */
export function noted(step: Step): Step {
  resultSums.set(step, checksum(step.design.logic));
  return step;
}

/** Whether a noted step's result is still its own work, and so its own fault. */
export function isUntouched(step: Step): boolean {
  return resultSums.get(step) === checksum(step.design.logic);
}
