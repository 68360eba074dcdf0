import type { RegisterRules } from '@riffler/core';
import type { Control, Design, Register } from '@riffler/netlist';
import { legalizeRegisters } from '@riffler/sequential';

/**
 * Legal registers, without the enables and synchronous controls that fewer than `sharing` of them have. Such a control
 * takes a LUT and a slow pin, and keeps other flip-flops out of its tile, where in the data it often costs nothing.
 * What cannot be had is refused in the name of `device`.
 */
export function legalizeControls(
  design: Design,
  given: RegisterRules | ((register: Register) => RegisterRules),
  sharing: Readonly<Record<'enable' | 'reset', number>>,
  device: string,
): Design {
  const keyOf = (control: Control | undefined): number =>
    control ? 2 * design.logic.outputs[control.signal] + Number(control.activeLow) : -1;
  const counts = (controlOf: (register: Register) => Control | undefined): ((register: Register) => number) => {
    const uses = new Map<number, number>();
    for (const key of design.registers.map(controlOf).map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
    return (register) => uses.get(keyOf(controlOf(register))) ?? 0;
  };
  const enables = counts(({ enable }) => enable);
  const resets = counts(({ set, reset }) => reset ?? set);
  const rulesOf = (register: Register): RegisterRules => {
    const rules = typeof given === 'function' ? given(register) : given;
    return {
      ...rules,
      enable: rules.enable && enables(register) >= sharing.enable,
      synchronous: rules.synchronous && resets(register) >= sharing.reset,
    };
  };
  return legalizeRegisters(design, rulesOf, device);
}
