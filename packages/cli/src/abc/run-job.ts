import { resolve } from 'node:path';
import { type Config, definePlugin, layerOf, type Plan, type Plugin, type Synthesis } from '@riffler/core';
import { readLutLibrary } from '@riffler/formats';
import { loadConfig, planWithPreset, runPlan } from '@riffler/host';
import { DesignError } from '@riffler/netlist';
import { readText } from '../read-text.ts';
import { wireDelayOf, withSharedSites } from './device-model.ts';
import type { Job } from './script.ts';

/** The preset for a project that chooses no flow. */
const PRESET = 'yosys';
/** On LUTs of at most this many inputs, as in the iCE40, a second effort is quick and saves several percent. */
const NARROW_LUT = 4;
const FOR_NARROW_LUTS: Config = { options: { resynthesize: { effort: 2 } } };

/** Maps the job's design by the project's flow. The output is written only once it is proved. */
export async function runJob(job: Job, observer: Plugin): Promise<Synthesis> {
  const { luts: library, pairInputs } = withSharedSites(readLutLibrary(await readText(job.lutLibrary), job.lutLibrary));
  const [wireDelay, delayGoal] = [wireDelayOf(job), job.delayGoal];
  // What the script says outranks whatever a project has set up for running riffler by itself.
  const own: Config = {
    input: job.input,
    inputFormat: job.format,
    output: job.output,
    outputFormat: job.format,
    target: ['lut', { k: job.lutSize ?? library.length, library, wireDelay, delayGoal, pairInputs }],
    ...(job.isForArea && { depth: 'any' }),
    stopAfter: 'pack',
    verify: 'prove',
    plugins: [...(job.format === 'xaig' ? ['sweep-boxes'] : []), observer, proofGuard],
    options: { blif: { dialect: 'standard' }, xaiger: { boxes: job.boxLibrary && resolve(job.boxLibrary) } },
  };
  const configs = await loadConfig(undefined);
  const extended = configs[0]?.config.extends;
  const preset = process.env.RIFFLER_PRESET || (extended === undefined ? PRESET : undefined);
  const isNarrow = (preset ?? extended) === PRESET && library.length <= NARROW_LUT;
  const defaults = isNarrow ? [layerOf(FOR_NARROW_LUTS, `preset ${PRESET}`)] : [];
  return runPlan(unrouted(planWithPreset([...defaults, ...configs, layerOf(own, 'riffler-abc')], preset)));
}

/** Nothing is routed inside Yosys, so the weight of the routed speed goes to the delay. */
function unrouted(plan: Plan): Plan {
  const { fmax, ...weights } = plan.select.weights;
  if (fmax === undefined) return plan;
  return { ...plan, select: { ...plan.select, weights: { ...weights, depth: (weights.depth ?? 0) + fmax } } };
}

/** Observers hear of the result before any file is written. */
const proofGuard = definePlugin({
  name: 'riffler-abc',
  summary: 'Refuses a result that is not proved',
  apply(hooks) {
    hooks.done.tap('riffler-abc', ({ report }) => {
      if (report.verdict === 'proved') return;
      throw new DesignError(
        'the result was only simulated, so Yosys gets none; raise the option equivalence.conflicts, or set RIFFLER_PRESET=fast',
      );
    });
  },
});
