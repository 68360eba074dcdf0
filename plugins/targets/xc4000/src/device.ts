import type { PartTable } from 'riffler/blocks';
import type { RegisterRules } from 'riffler/core';

export const REGISTERS: RegisterRules = {
  latches: false,
  enable: true,
  asynchronous: ['set', 'reset'],
  synchronous: false,
  activeLow: false,
  initial: 'control',
};

export const PARTS: PartTable = {
  XC4002A: { CLBs: 64 },
  XC4003: { CLBs: 100 },
  XC4004A: { CLBs: 144 },
  XC4005: { CLBs: 196 },
  XC4006: { CLBs: 256 },
  XC4008: { CLBs: 324 },
  XC4010: { CLBs: 400 },
  XC4013: { CLBs: 576 },
  XC4020: { CLBs: 784 },
  XC4025: { CLBs: 1024 },
};
