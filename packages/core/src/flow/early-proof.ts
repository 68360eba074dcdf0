// The mapper leaves the other threads idle, so one of them proves the steps that came before it.
import type { Design } from '@riffler/netlist';
import type { Step } from '../hooks.ts';
import { designOfPart } from '../parts.ts';
import { NO_DESIGN } from './part-runs.ts';
import { askBuiltIn } from './proving.ts';
import type { Conditions, Runner } from './runner.ts';
import { checksum } from './seal.ts';
import { isWorthAThread, offerAside } from './sharing.ts';

/**
 * Offers the proof of `steps` to another thread. The function that it gives takes all the steps of the flow, and marks
 * those as settled that have been proved. Any other outcome is left for the final proof to find and to report.
 */
export async function startProof(
  runner: Runner,
  { device }: Conditions,
  steps: readonly Step[],
): Promise<(all: readonly Step[]) => Promise<readonly Step[]>> {
  const early = steps.slice(steps.findLastIndex((step) => !changesOnlyLogic(step)) + 1);
  const changes = early.filter(({ given, design }) => given.logic !== design.logic);
  const isDue =
    runner.plan.verify !== 'simulate' && changes.length > 0 && isWorthAThread(early[0].given, changes.length);
  const ending =
    isDue && (await offerAside(runner, NO_DESIGN, { proofOf: within(NO_DESIGN, early), device: device.mention }));
  if (!ending) return async (all) => all;

  // Of the choices on the way, a proof vouches only for those at its end.
  const last = early[early.length - 1].design.logic;
  const settled = new Map<Step, Step['settled']>();
  for (const step of changes) {
    const { logic } = step.design;
    if (logic.kind === 'aig' && logic.choices && logic !== last) continue;
    settled.set(step, { unproved: [], checksums: [checksum(step.given.logic), checksum(logic)] });
  }
  return async (all) => {
    const found = await ending();
    const isProved = found && 'value' in found && found.value === true;
    return isProved ? all.map((step) => ({ ...step, settled: settled.get(step) ?? step.settled })) : all;
  };
}

/** The other thread's side. Observers hear of the final proof alone. */
export async function areProved(runner: Runner, conditions: Conditions, sent: readonly Step[]): Promise<boolean> {
  const { logic } = sent[0].given;
  const times = { arrivals: new Float64Array(logic.inputCount), outputDelays: new Float64Array(logic.outputs.length) };
  const steps = within(designOfPart({ logic, ...times }), sent);
  const designs = [steps[0].given, steps[steps.length - 1].design] as const;
  const quiet = runner.fork(() => undefined);
  const { value } = await askBuiltIn(quiet, conditions, designs, { mode: 'prove', steps });
  return value.verdict === 'proved' && quiet.warnings.length === 0;
}

function changesOnlyLogic({ sequential, given, design }: Step): boolean {
  return !sequential && given.registers === design.registers && given.boxes === design.boxes;
}

/** The steps with their logic and its hints inside another boundary. Ports take longer to send than to make again. */
function within(boundary: Design, steps: readonly Step[]): Step[] {
  const moved = ({ logic, annotations }: Design): Design => ({
    ...boundary,
    logic,
    annotations: new Map(annotations.entries().filter(([, entry]) => entry.logic === logic)),
  });
  return steps.map((step) => ({
    ...step,
    given: moved(step.given),
    design: moved(step.design),
    inner: within(boundary, step.inner),
  }));
}
