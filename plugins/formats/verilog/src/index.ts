import { definePlugin, elaborated, type InputFile } from 'riffler/core';
import { inModuleOrder, withPrimitives } from 'riffler/formats';
import type { Reading } from './read/elaborate.ts';
import { optionsSchema } from './read/options.ts';
import { writeModule } from './write/module.ts';
import { readModule } from './write/read-back.ts';

const VERILOG = { extensions: ['v', 'sv', 'vh', 'svh'], content: /^\s*module\s+\S+\s*[#(;]/m };

export default definePlugin({
  name: 'verilog',
  summary: 'Reads Verilog and SystemVerilog through Yosys, and writes structural Verilog',
  help: `Yosys elaborates the sources, which may be several files, into gates and registers. It flattens the hierarchy
and infers enables and resets, but keeps the codes of state machines, maps no logic and never calls ABC. Memories and
arithmetic become logic unless the target keeps them. Tri-state drivers stay on ports and become logic elsewhere.
Modules marked (* blackbox *) stay as boxes. An x is a value that Yosys may choose. Under --verify source, Icarus
Verilog also simulates the sources against the netlist, with random inputs.

The writer gives one Verilog-2001 module, with buses regrouped and names escaped. Registers on the implicit clock of
BLIF or AIGER get an added input, clock. Each black box is followed by an empty module, unless the macro
RIFFLER_NO_STUBS is defined or it is a primitive of the target.`,
  options: optionsSchema,
  apply(hooks, options) {
    const readings = new WeakMap<InputFile, Reading>();
    hooks.input.tapPromise('verilog', async (file, context) => {
      if (!file.matches(VERILOG)) return undefined;
      const { readVerilog } = await import('./read/elaborate.ts');
      const reading = await readVerilog(file, options, context);
      readings.set(file, reading);
      return elaborated.set(reading.design, true);
    });
    hooks.simulateSource.tapPromise('verilog', async (file, result, context) => {
      const { simulateSource } = await import('./simulate/compare.ts');
      const reading = readings.get(file);
      return reading && simulateSource(reading, result, context);
    });
    hooks.output.tap('verilog', ({ design }, file, context) =>
      file.matches(VERILOG) ? writeModule(design, context) : undefined,
    );
    hooks.readBack.tap('verilog', (file, design, { target }) => {
      const written = withPrimitives(design, target);
      return { found: readModule(file, written), due: inModuleOrder(written) };
    });
  },
});
