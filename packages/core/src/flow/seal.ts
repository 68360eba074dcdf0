import type { Design, Logic } from '@riffler/netlist';
import type { Step } from '../hooks.ts';

// The proof compares a result with its source, so it is only worth something while no plugin can alter the source.

/** Makes everything around the logic read-only. */
export function seal(design: Design): Design {
  for (const items of [design.inputs, design.outputs, design.registers, design.boxes]) {
    if (!Object.isFrozen(items)) for (const item of Object.freeze(items)) Object.freeze(item);
  }
  for (const { enable, set, reset } of design.registers)
    for (const control of [enable, set, reset]) Object.freeze(control);
  for (const ports of [design.inputs, design.outputs]) for (const { bus } of ports) Object.freeze(bus);
  for (const { pins, parameters = [], attributes = [] } of design.boxes) {
    for (const items of [pins, parameters, attributes]) for (const item of Object.freeze(items)) Object.freeze(item);
  }
  return Object.freeze(design);
}

/** Typed arrays cannot be frozen, so a change to the logic is noticed by its checksum. */
export function checksum(logic: Logic): number {
  let sum = logic.nodeCount;
  for (const column of logic.columns()) {
    for (let at = 0; at < column.length; at++) sum = (Math.imul(sum, 0x01000193) + column[at]) ^ (sum >>> 15);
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
