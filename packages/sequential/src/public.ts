// What `import ... from 'riffler/sequential'` gives. Every name here is a promise to users.
export { findCorrespondence, inductionFault } from './correspondence/induction.ts';
export { withReplacements } from './correspondence/merging.ts';
export { TransitionSystem } from './correspondence/system.ts';
export { registerBehaviour } from './registers/behaviour.ts';
export { legalizeRegisters } from './registers/legalize.ts';
export { onImplicitClock } from './registers/one-clock.ts';
export { registerFault } from './registers/rules.ts';
export {
  type CorrespondenceWitness,
  correspondenceWitness,
  type EncodingWitness,
  encodingWitness,
  type RetimingWitness,
  retimingWitness,
  type StateCodes,
} from './registers/witnesses.ts';
export { MOST_REGISTER_MOVES } from './retiming/graph.ts';
export { Retimer } from './retiming/retimer.ts';
export { binaryCodes, spellCodes } from './state-machines/codes.ts';
export { rowCovers } from './state-machines/covers.ts';
export { extractionOptions, machineOf } from './state-machines/extract.ts';
export { buildMachine, implementMachine } from './state-machines/implement.ts';
export { codesAlong } from './state-machines/walk.ts';
