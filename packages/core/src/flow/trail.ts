import type { Design } from '@riffler/netlist';
import { ContractError } from '../errors.ts';
import type { Bounds, DesignStage, Step } from '../hooks.ts';
import type { Figures, StepReport } from '../report.ts';
import type { Instance } from './instances.ts';
import type { Conditions, Runner } from './runner.ts';
import { checksum } from './seal.ts';

/** A design with the way that led to it from the source. Trails never change, so several can grow from one. */
export interface Trail {
  readonly source: Design;
  readonly sourceSum: number;
  readonly design: Design;
  /** Empty when nothing is to be verified. */
  readonly steps: readonly Step[];
  readonly reports: readonly StepReport[];
  /** The latest value of each figure that a plugin has measured. */
  readonly measured: Figures['figures'];
  /** What the next pass is handed. */
  readonly bounds: Bounds;
}

export function startTrail(source: Design, { depth, slack }: Bounds): Trail {
  const sourceSum = checksum(source.logic);
  return { source, sourceSum, design: source, steps: [], reports: [], measured: {}, bounds: { depth, slack } };
}

/** Runs the plugins one after another on the end of the trail. */
export async function extendTrail(
  runner: Runner,
  { target, device, closing }: Conditions,
  from: Trail,
  stage: DesignStage,
  instances: readonly Instance[],
): Promise<Trail> {
  let trail = from;
  for (const instance of instances) {
    const { source, design, steps, reports, measured, bounds } = trail;
    const {
      value: step,
      report,
      remaining,
    } = await runner.transform(stage, instance, design, { target, device, bounds, closing });
    // A later plugin can still reach the source, as the subject of a cover for one.
    if (design.logic !== source.logic && checksum(source.logic) !== trail.sourceSum) {
      throw new ContractError(step.plugin, `broke the contract of ${stage}: it changed the source design in place`);
    }
    trail = {
      ...trail,
      design: step.design,
      steps: runner.plan.verify === 'off' ? steps : [...steps, step],
      reports: [...reports, report],
      measured: { ...measured, ...report.figures },
      // Only these stages count depth in LUT levels.
      bounds: stage === 'map' || stage === 'refine' ? remaining : bounds,
    };
  }
  return trail;
}
