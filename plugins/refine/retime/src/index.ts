import { definePlugin } from '@riffler/core';
import { Retimer } from '@riffler/sequential';

export default definePlugin({
  name: 'retime',
  summary: 'Moves registers across LUTs for the least clock period, then for few registers',
  help: `
Leiserson and Saxe, "Retiming Synchronous Circuitry", 1991, with one unit of delay for each LUT. The period is found
from sequential arrival times (Pan, "Continuous Retiming", 1997), and is the least of any retiming that has start
values. Registers are then saved by repeated minimum cuts (Hurst, Mishchenko and Brayton, "Scalable Min-Register
Retiming Under Timing and Initializability Constraints", 2008). "depth" and "slack" relax the period, up to the depth
that the design came with. No port changes its latency.

Start values come from simulation for a forward move and from SAT for a backward one, which is left undone if there
are none. An open start value becomes 0, or 1 for a register with a set. Only registers with the same clock, edge,
enable and set or reset net move together, and none crosses a black box. These stay where they are: latches, registers
with both a set and a reset or that start at the other value, and those that drive a control pin or the logic of a
clock or an asynchronous control. Registers and LUTs that no port or box depends on are dropped.

Limits: at most 64 registers cross one LUT. Input arrival times and delays through boxes are not counted. The count of
registers is not certain to be the least. A register that the target can hold only as its complement may cost a LUT.`,
  sequential: true,
  apply(hooks) {
    hooks.refine.tap('retime', (design, { target, depthBound }) => {
      if (design.registers.length === 0) return design;
      const retimer = new Retimer(design);
      return retimer.retime(depthBound(retimer.leastPeriod), target);
    });
  },
});
