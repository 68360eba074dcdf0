import type { PartTable } from 'riffler/blocks';
import type { RegisterRules } from 'riffler/core';

/** Two logic cells and their multiplexer. */
export const PAIR: { readonly family: 'lut-mux'; readonly f: 4; readonly g: 4 } = { family: 'lut-mux', f: 4, g: 4 };

export const REGISTERS: RegisterRules = {
  latches: true,
  enable: true,
  asynchronous: ['reset'],
  synchronous: false,
  activeLow: false,
  initial: 'zero',
};

export const PARTS: PartTable = {
  XC5202: { CLBs: 64 },
  XC5204: { CLBs: 120 },
  XC5206: { CLBs: 196 },
  XC5210: { CLBs: 324 },
  XC5215: { CLBs: 484 },
};
