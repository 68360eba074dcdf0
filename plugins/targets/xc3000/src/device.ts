import type { PartTable } from 'riffler/blocks';
import type { RegisterRules } from 'riffler/core';

export const LOGIC_PINS: number = 5;
/** The inputs of F, and of G. */
export const TABLE_INPUTS: number = 4;

export const REGISTERS: RegisterRules = {
  latches: false,
  enable: true,
  asynchronous: ['reset'],
  synchronous: false,
  activeLow: false,
  initial: 'zero',
};

export const PARTS: PartTable = {
  XC3020: { CLBs: 64 },
  XC3120: { CLBs: 64 },
  XC3030: { CLBs: 100 },
  XC3130: { CLBs: 100 },
  XC3042: { CLBs: 144 },
  XC3142: { CLBs: 144 },
  XC3064: { CLBs: 224 },
  XC3164: { CLBs: 224 },
  XC3090: { CLBs: 320 },
  XC3190: { CLBs: 320 },
  XC3195: { CLBs: 484 },
};
