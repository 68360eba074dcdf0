import { definePlugin, z } from 'riffler/core';
import { Chain } from './chain.ts';
import { compareFiles } from './files/compare-files.ts';
import { compareWritten } from './files/written.ts';
import { verdictOf } from './finding.ts';

export default definePlugin({
  name: 'equivalence',
  summary: 'Proves that the result computes what its source does',
  help: `
A flow is proved step by step, so a mismatch names the plugin at fault, an output and an input vector. A structural
mapper's cover is checked LUT by LUT, the choices of its subject graph included; the merges of a sweep and the edits of
a resynthesis are proved again one by one. A rebuilt chain or bus is checked by BDDs, and a rebuilt sum counter by
counter. These are hints: where one fails, or there is none, the two designs are
compared by SAT sweeping (Mishchenko, Chatterjee, Brayton and Een, "Improvements to Combinational Equivalence
Checking", 2006), or on every vector if they have few inputs. If the conflict limit is reached the verdict is
"simulated", and the report lists the outputs left unproved.

Registers are compared by next state (with the enable and synchronous controls folded in), clock edge, asynchronous
controls and start value. One may hold its complement, and a start value left open may be given a value. A latch is
compared by the value that it passes. Black boxes are compared by their pins.

A sequential plugin's witness is checked too: a retiming by making its moves, start values included; merged
registers by induction; a re-encoded machine against its state table, wherever that is specified. Without a witness
that holds, a step whose registers do not match one by one is only simulated, from the start values.

Each written netlist is read back and compared with the result: gate by gate, and by SAT where the writer has added or
rebuilt gates.

For "riffler verify", the target's primitives become logic and registers again. Ports and boxes match by name, and those
left over by position, with a warning. An implicit clock matches a single named one. Registers are paired by name, or
else by simulation and induction, as in "sweep-registers". The verdict is "different" only for other ports, or with a
sequence of inputs that shows it from the start. A start value that the first design leaves open may be chosen.`,
  options: z.strictObject({
    conflicts: z.int().min(0).default(200000).describe('Most conflicts in one SAT call'),
    words: z.int().min(1).default(16).describe('Words of 32 random vectors, where there is no proof'),
  }),
  apply(hooks, options) {
    hooks.verify.tap('equivalence', (source, result, { mode, steps, target, isReadBack, warn, progress }) => {
      const settings = { ...options, mode, warn };
      if (isReadBack) return verdictOf(compareWritten(source, result, settings));
      if (steps.length > 0) return verdictOf(new Chain(settings).prove(source, result, steps, progress));
      return verdictOf(compareFiles(source, result, target, settings));
    });
  },
});
