// What the other packages see: the public names, and a few that no plugin needs.

export { type Layer, layerOf, type Plan, planOf } from './config/plan.ts';
export { configSchema } from './config/schema.ts';
export { configError, type Origin } from './config/validate.ts';
export { STANDARD_STREAM } from './files.ts';
export type { Environment } from './flow/environment.ts';
export { Flow, type Source } from './flow/flow.ts';
export { tappedStages } from './flow/instances.ts';
export { runTask } from './flow/run-task.ts';
export { costsOf } from './flow/selector.ts';
export type { Batch, Ending, Forward, Offer, Threads } from './flow/tasks.ts';
export { createHooks } from './hooks.ts';
export { bytesOf, checkFileSize, gatherBytes } from './intake.ts';
export { isPlugin } from './plugin.ts';
export * from './public.ts';
export { pathLines } from './source-map.ts';
export { decodeText } from './text.ts';
