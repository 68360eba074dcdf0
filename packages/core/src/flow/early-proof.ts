// The mapper leaves the other threads idle, so one of them proves the steps that came before it.
import type { Step } from '../hooks.ts';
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
  // The final proof follows the registers through every sequential step, settled or not.
  const early = steps.slice(steps.findLastIndex(({ sequential }) => sequential) + 1);
  const changes = early.filter(({ given, design }) => given.logic !== design.logic);
  const isDue =
    runner.plan.verify !== 'simulate' && changes.length > 0 && isWorthAThread(early[0].given, changes.length);
  const ending = isDue && (await offerAside(runner, early[0].given, { proofOf: early, device: device.mention }));
  if (!ending) return async (all) => all;

  // Of the choices on the way, a proof vouches only for those at its end.
  const vouched = changes.filter(({ design: { logic } }) => {
    return logic.kind === 'network' || !logic.choices || logic === early[early.length - 1].design.logic;
  });
  const settled = new Map<Step, Step['settled']>(
    vouched.map((step) => [
      step,
      { unproved: [], checksums: [checksum(step.given.logic), checksum(step.design.logic)] },
    ]),
  );
  return async (all) => {
    const found = await ending();
    const isProved = found && 'value' in found && found.value === true;
    return isProved ? all.map((step) => ({ ...step, settled: settled.get(step) ?? step.settled })) : all;
  };
}

/** The other thread's side. Observers hear of the final proof alone. */
export async function areProved(runner: Runner, conditions: Conditions, steps: readonly Step[]): Promise<boolean> {
  const quiet = runner.fork(() => undefined);
  const designs = [steps[0].given, steps[steps.length - 1].design] as const;
  const { value } = await askBuiltIn(quiet, conditions, designs, { mode: 'prove', steps });
  return value.verdict === 'proved' && quiet.warnings.length === 0;
}
