import type { Register } from 'riffler/netlist';

export const LATCH_TYPES: Readonly<Record<Register['trigger'], string>> = {
  rising: 're',
  falling: 'fe',
  high: 'ah',
  low: 'al',
  asynchronous: 'as',
};

/** Indexed by BLIF's digit for the value. */
export const INITIAL_VALUES: readonly Register['initial'][] = [0, 1, 'any', 'unknown'];

export const TRIGGERS: ReadonlyMap<string, Register['trigger']> = new Map(
  Object.entries(LATCH_TYPES).map(([trigger, type]) => [type, trigger as Register['trigger']]),
);
