import type { RegisterRules } from '@riffler/core';
import type { Control, Design, Register } from '@riffler/netlist';
import { legalizeRegisters } from '@riffler/sequential';

export const REGISTERS: RegisterRules = {
  latches: false,
  enable: true,
  asynchronous: ['set', 'reset'],
  synchronous: true,
  activeLow: false,
  initial: 'zero',
};

/**
 * Legal registers, without the enables and synchronous controls that fewer than `sharing` of them have. Such a control
 * takes a LUT and a slow pin, and keeps other flip-flops out of its tile, where in the data it often costs nothing.
 */
export function legalize(design: Design, sharing: Readonly<Record<'enable' | 'reset', number>>): Design {
  const keyOf = (control: Control | undefined): number =>
    control ? 2 * design.logic.outputs[control.signal] + Number(control.activeLow) : -1;
  const counts = (controlOf: (register: Register) => Control | undefined): ((register: Register) => number) => {
    const uses = new Map<number, number>();
    for (const key of design.registers.map(controlOf).map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
    return (register) => uses.get(keyOf(controlOf(register))) ?? 0;
  };
  const enables = counts(({ enable }) => enable);
  const resets = counts(({ set, reset }) => reset ?? set);
  const rulesOf = (register: Register): RegisterRules => ({
    ...REGISTERS,
    enable: enables(register) >= sharing.enable,
    synchronous: resets(register) >= sharing.reset,
  });
  return legalizeRegisters(design, rulesOf, 'the iCE40');
}

/** The member of the `SB_DFF` family that holds a legal register, and the signal on each of its control pins. */
export function flipFlopOf({ trigger, enable, set, reset }: Register): { model: string; controls: [string, number][] } {
  const force = reset ?? set;
  const pin = reset ? 'R' : 'S';
  const suffix = force ? (force.timing === 'asynchronous' ? pin : `S${pin}`) : '';
  const controls: [string, number][] = [];
  if (enable) controls.push(['E', enable.signal]);
  if (force) controls.push([pin, force.signal]);
  return { model: `SB_DFF${trigger === 'falling' ? 'N' : ''}${enable ? 'E' : ''}${suffix}`, controls };
}
