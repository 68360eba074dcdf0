// What `import ... from 'riffler/core'` gives. Every name here is a promise to users.
export { z } from 'zod';
export {
  arrivalTimes,
  type Block,
  controlDelay,
  elaborated,
  formatSpecific,
  formedBlocks,
  invertedRegisters,
  packing,
  type StructuralCover,
  structuralCover,
} from './annotations.ts';
export { type CandidateConfig, type Config, defineConfig } from './config/schema.ts';
export { suggest } from './config/suggest.ts';
export { ConfigError, ContractError, messageOf, WorkLimitError } from './errors.ts';
export type { Format, InputFile, OutputFile } from './files.ts';
export type { SourceFile } from './flow/environment.ts';
export type { Synthesis } from './flow/flow.ts';
export type { Revision } from './flow/revision.ts';
export type {
  Bounds,
  Context,
  DesignStage,
  Hooks,
  ReadBack,
  Result,
  Sequence,
  Stage,
  StageEvent,
  Step,
  Verdict,
  VerifyContext,
  Warning,
} from './hooks.ts';
export { LutCosts } from './lut-costs.ts';
export { designOfPart, outputDelays, type Part, type PartRun, type ProvedPart } from './parts.ts';
export { definePlugin, type Plugin, type PluginUse } from './plugin.ts';
export { progressWithin } from './progress.ts';
export type { CandidateReport, Chart, Figures, Provenance, Report, SourceSimulation, StepReport } from './report.ts';
export type { Routed, Router, Routing } from './router.ts';
export { type ModuleUse, type PathStep, type SourceMap, sourceMap, type Traced } from './source-map.ts';
export type {
  Behaviour,
  BlockCapacity,
  Elaboration,
  LutLibrary,
  RegisterRules,
  SlotFunction,
  Target,
  Utilisation,
} from './target.ts';
export { WorkLimit } from './work-limit.ts';
