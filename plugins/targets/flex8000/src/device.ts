import type { PartTable } from 'riffler/blocks';
import type { RegisterRules } from 'riffler/core';

/** A preset alone is made by inverting around a clear. Beside a clear it is an asynchronous load. */
export const REGISTERS: RegisterRules = {
  latches: false,
  enable: false,
  asynchronous: ['reset', 'both'],
  synchronous: false,
  activeLow: true,
  initial: 'zero',
};

/** What one LAB has room for. `clears` counts clears and presets together. */
export const LAB: Readonly<Record<'cells' | 'clocks' | 'clears' | 'inputs', number>> = {
  cells: 8,
  clocks: 2,
  clears: 2,
  inputs: 24,
};

export const PARTS: PartTable = {
  EPF8282A: { 'logic cells': 208, LABs: 26, pins: 78 },
  EPF8452A: { 'logic cells': 336, LABs: 42, pins: 120 },
  EPF8636A: { 'logic cells': 504, LABs: 63, pins: 136 },
  EPF8820A: { 'logic cells': 672, LABs: 84, pins: 152 },
  EPF81188A: { 'logic cells': 1008, LABs: 126, pins: 184 },
  EPF81500A: { 'logic cells': 1296, LABs: 162, pins: 208 },
};
