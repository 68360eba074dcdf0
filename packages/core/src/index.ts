export { z } from 'zod';
export type { Block, StructuralCover } from './annotations.ts';
export {
  arrivalTimes,
  controlDelay,
  elaborated,
  formatSpecific,
  formedBlocks,
  invertedRegisters,
  packing,
  structuralCover,
} from './annotations.ts';
export { type Layer, layerOf, type Plan, planOf } from './config/plan.ts';
export { type CandidateConfig, type Config, configSchema, defineConfig } from './config/schema.ts';
export { suggest } from './config/suggest.ts';
export { configError, type Origin } from './config/validate.ts';
export { ConfigError, ContractError, messageOf, WorkLimitError } from './errors.ts';
export { type Format, type InputFile, type OutputFile, STANDARD_STREAM } from './files.ts';
export type { Environment, SourceFile } from './flow/environment.ts';
export { Flow, type Source, type Synthesis } from './flow/flow.ts';
export { tappedStages } from './flow/instances.ts';
export type { Revision } from './flow/revision.ts';
export { runTask } from './flow/run-task.ts';
export { costsOf } from './flow/selector.ts';
export type { Batch, Ending, Forward, Offer, Threads } from './flow/tasks.ts';
export type { Bounds, Context, DesignStage, Hooks, ReadBack, Result, Sequence, Stage, StageEvent } from './hooks.ts';
export { createHooks, type Step, type Verdict, type VerifyContext, type Warning } from './hooks.ts';
export { bytesOf, checkFileSize, gatherBytes } from './intake.ts';
export { LutCosts } from './lut-costs.ts';
export { designOfPart, outputDelays, type Part, type PartRun, type ProvedPart } from './parts.ts';
export { definePlugin, isPlugin, type Plugin, type PluginUse } from './plugin.ts';
export type { CandidateReport, Chart, Figures, Provenance, Report, SourceSimulation, StepReport } from './report.ts';
export type { Routed, Router, Routing } from './router.ts';
export { type ModuleUse, type PathStep, pathLines, type SourceMap, sourceMap, type Traced } from './source-map.ts';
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
export { decodeText } from './text.ts';
export { WorkLimit, workLimitOption } from './work-limit.ts';
