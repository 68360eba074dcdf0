import { withLogic } from '@riffler/netlist';
import { ContractError } from '../errors.ts';
import type { Context, DesignStage, Step } from '../hooks.ts';
import { figuresOf } from '../report.ts';
import { shapeFault } from './contracts.ts';
import type { Instance } from './instances.ts';
import type { Ledger } from './ledger.ts';
import { askBuiltIn } from './proving.ts';
import type { Conditions, Runner } from './runner.ts';
import { checksum } from './seal.ts';
import { costsOf } from './selector.ts';
import { extendTrail, startTrail } from './trail.ts';

/** The flow's own ways to judge a result, lent to a plugin that has many results to choose from. */
export function judging(
  runner: Runner,
  { plugin }: Instance,
  conditions: Conditions,
  ledger: Ledger,
): Pick<Context, 'measure' | 'costs' | 'prove'> {
  const {
    target,
    device,
    closing = { refine: [], pack: device.hooks.pack.taps.length > 0 ? [device] : [] },
  } = conditions;
  // Observers hear nothing of trials. The result that is picked gives its warnings when the flow packs it.
  const quietly = (): Runner => runner.fork(() => undefined, { ...runner.plan, strict: false });
  return {
    costs: (results) => costsOf(results, runner.plan.select),

    measure: async (design) => {
      if (closing.refine.length + closing.pack.length === 0) return figuresOf(design, target, {});
      const refined = await extendTrail(quietly(), conditions, startTrail(design, {}), 'refine', closing.refine);
      const packed = await extendTrail(quietly(), conditions, refined, 'pack', closing.pack);
      return figuresOf(packed.design, target, packed.measured);
    },

    prove: async (from, to) => {
      const hints = ledger.takeHints();
      const { given } = ledger;
      const mode = runner.plan.verify;
      if (mode === 'off' || !given) return 'skipped';
      // Only the logic is the plugin's to vouch for: all around it must be as the plugin was given it.
      const [before, after] = [
        withLogic(given, from.logic),
        { ...withLogic(given, to.logic), annotations: to.annotations },
      ];
      const fault = shapeFault(before, given) ?? shapeFault(after, given);
      if (fault) throw new ContractError(plugin.name, `asked for the proof of a step that ${fault}`);
      const stage: DesignStage = 'refine';
      const step: Step = { stage, plugin: plugin.name, sequential: false, given: before, design: after, ...hints };
      const sums = [checksum(from.logic), checksum(to.logic)];
      const isGiven = from.logic === given.logic && sums[0] === ledger.givenSum;
      const known = isGiven ? { unproved: [] } : ledger.verdictOn(from.logic);
      const { value } = await askBuiltIn(quietly(), conditions, [before, after], {
        mode: mode === 'simulate' ? mode : 'prove',
        steps: [step],
      });
      if (value.verdict === 'different') {
        throw new ContractError(value.plugin ?? plugin.name, `changed the function: ${value.evidence}`);
      }
      const unproved = value.verdict === 'simulated' ? value.unproved : [];
      // A plugin that does not wait for the proof may have gone on to change either side.
      const isIntact = checksum(from.logic) === sums[0] && checksum(to.logic) === sums[1];
      if (known && isIntact) ledger.settle(to.logic, sums[1], [...new Set([...known.unproved, ...unproved])]);
      return value.verdict;
    },
  };
}
