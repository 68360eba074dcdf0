import { definePlugin, progressWithin } from 'riffler/core';
import { Retimer } from 'riffler/sequential';

export default definePlugin({
  name: 'retime',
  summary: 'Moves registers across LUTs for the least clock period, then for few registers',
  help: `
Retiming moves registers across LUTs, first to reach the least clock period and then to save registers. No port
changes its latency. It is from Leiserson and Saxe, "Retiming Synchronous Circuitry", 1991, with one unit of delay for
each LUT.

The period is found from sequential arrival times (Pan, "Continuous Retiming", 1997). It is the least of any retiming
for which start values exist. Registers are then saved by repeated minimum cuts (Hurst, Mishchenko and Brayton,
"Scalable Min-Register Retiming Under Timing and Initializability Constraints", 2008). "depth" and "slack" allow a
longer period, up to the depth that the design came with.

A register that moves forward gets its start value by simulation. One that moves backward gets it from a SAT solver,
and the move is not made if there is none. A start value that the design leaves open becomes 0, or 1 for a register
with a set. Registers and LUTs that no port or box depends on are dropped.

Registers move together only if they have the same clock, edge, enable, and set or reset net. None crosses a black
box. These stay where they are:
- latches;
- registers that have both a set and a reset, or that start at the opposite of what their set or reset gives;
- registers that drive a control pin, or the logic of a clock or an asynchronous control.

Limits:
- At most 64 registers cross one LUT.
- Input arrival times and delays through boxes are not counted.
- The number of registers is not certain to be the least.
- A register that the target can hold only as its complement may cost a LUT.`,
  sequential: true,
  apply(hooks) {
    hooks.refine.tap('retime', (design, { target, depthBound, progress }) => {
      if (design.registers.length === 0) return design;
      const retimer = new Retimer(design, progressWithin(progress, 0, 1 / 2));
      progress(1, 2);
      return retimer.retime(depthBound(retimer.leastPeriod), target);
    });
  },
});
