import { definePlugin, progressWithin, z } from 'riffler/core';
import { Retimer } from 'riffler/sequential';
import { SequentialMapper } from './mapper.ts';

/** The share of the time that the search for the least period takes. */
const SEARCH_SHARE = 0.6;

export default definePlugin({
  name: 'sequential',
  summary: 'Maps and retimes together, for a shorter clock period than one after the other',
  help: `
This mapper chooses LUTs and moves registers together, which can give a shorter clock period than doing one after the
other. It is Section 5 of Mishchenko, Cho, Chatterjee and Brayton, "Combinational and Sequential Mapping with Priority
Cuts", 2007.

To try a period, it maps for depth again and again, taking each register's output to be ready one period earlier than
its input. The period can be met if these arrival times settle. A binary search finds the least such period. Area is
then recovered within those times, and the LUTs are retimed by "retime", whose rules and limits hold here too. "depth"
and "slack" allow a longer period. No cut crosses a register, so the period is not always the least over all mappings
and retimings.

Deviations from the paper:
- The search starts from the result of "priority-cuts" followed by "retime". That result is kept unless a shorter
  period is found.
- The arrival times take no account of start values, or of registers with different controls. If the retiming misses
  the period for one of those reasons, the next longer period is mapped.
- Registers start 64 periods early and not at minus infinity, so that loops which no port feeds are timed too.
- The times count as settled when no register's time changes. An inverter between two registers counts as a level.
- Before each pass of area recovery, early registers are put as near to time 0 as the cover allows.
- Registers are saved by minimum cuts, and not by the incremental method of Singh, Manohararajah and Brown.`,
  sequential: true,
  options: z.strictObject({
    cuts: z.int().min(1).max(63).default(10).describe('Cuts kept per node'),
    iterations: z.int().min(1).default(100).describe('Depth passes after which a period counts as infeasible'),
  }),
  apply(hooks, { cuts, iterations }) {
    hooks.map.tapPromise('sequential', async (design, { target, depthBound, run, progress }) => {
      const combinational = ['priority-cuts', { cuts }] as const;
      if (design.registers.length === 0) return run('map', combinational, design);
      let best = new Retimer(await run('map', combinational, design, {}));
      const mapper = new SequentialMapper(design, best, target.lutSize, cuts);
      let least = best.leastPeriod;
      const show = progressWithin(progress, 0, SEARCH_SHARE);
      for (let infeasible = 0; least - infeasible > 1;) {
        show(Math.log2(best.leastPeriod / (least - infeasible)), Math.log2(best.leastPeriod));
        const period = (least + infeasible) >> 1;
        if (mapper.arrive(period, iterations)) least = period;
        else infeasible = period;
      }
      progress(SEARCH_SHARE, 1);
      const bound = Math.floor(depthBound(least));
      if (bound > best.period) {
        // No register has to move, and the levels to spare can save LUTs.
        best = new Retimer(await run('map', combinational, design, { depth: bound === Infinity ? 'any' : bound }));
      }
      for (let period = bound; period < best.leastPeriod; period++) {
        const mapped = mapper.map(period, iterations);
        const retimer = mapped && new Retimer(mapped);
        if (retimer && retimer.leastPeriod < best.leastPeriod) best = retimer;
      }
      return best.retime(Math.max(bound, best.leastPeriod), target);
    });
  },
});
