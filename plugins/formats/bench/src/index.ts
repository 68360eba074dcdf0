import { definePlugin } from 'riffler/core';
import { withoutClocks, withoutRepeatedOutputs } from 'riffler/formats';
import { readBench } from './read.ts';
import { BENCH_NAMES, writeBench } from './write.ts';

const BENCH = { extensions: ['bench'], content: /^[ \t]*(INPUT|OUTPUT)[ \t]*\([^\n();]+\)[ \t]*(#|$)/im };

export default definePlugin({
  name: 'bench',
  summary: 'Reads and writes the gate lists of the ISCAS benchmarks',
  help: `
Reads AND, NAND, OR, NOR, XOR and XNOR of any width, NOT, BUFF and DFF, and ABC's LUT, gnd and vdd. A DFF is on the one
implicit clock and starts at 0; a DFF1 starts at 1.

Writes each node as AND, OR and NOT gates, so LUTs are not kept. Enables and synchronous controls become logic. Black
boxes, latches, asynchronous controls, and registers on different clocks or edges are refused.`,
  apply(hooks) {
    hooks.input.tap('bench', (file, context) => (file.matches(BENCH) ? readBench(file, context) : undefined));
    hooks.output.tap('bench', ({ design }, file, context) =>
      file.matches(BENCH) ? writeBench(design, context) : undefined,
    );
    hooks.readBack.tap('bench', (file, design, context) => ({
      found: readBench(file, context),
      due: withoutClocks(withoutRepeatedOutputs(design, BENCH_NAMES)),
    }));
  },
});
