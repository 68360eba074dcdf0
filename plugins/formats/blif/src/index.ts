import { definePlugin, z } from 'riffler/core';
import { NetNames, withoutRepeatedOutputs } from 'riffler/formats';
import { writeBlif } from './write/design.ts';
import { withClockPort } from './write/vpr.ts';

const BLIF = { extensions: ['blif', 'eblif'], content: /^[ \t]*\.(model|inputs|names|search)\b/m };

export default definePlugin({
  name: 'blif',
  summary: 'Reads and writes the Berkeley Logic Interchange Format',
  help: `
Reads covers, latches, hierarchy (which is flattened), black boxes, Yosys's register cells, .clock, .search, input
arrival times, and the extended .conn, .cname, .param and .attr. An undeclared model is kept as a black box if its
nets show the directions of its pins. Don't-cares under .exdc and the other timing lines are ignored, with a warning.
A model may be a KISS2 state table, between .start_kiss and .end_kiss, with or without .code lines.

With the option library, each .gate becomes the logic that a genlib file gives it.

Writes on-set rows in topological order, latches, and black boxes with their models. The
names and attributes of boxes are written to an .eblif file, or if a box has parameters. Enables and synchronous
controls become logic; a register with an asynchronous control becomes a Yosys cell, with a warning.

The dialect vpr keeps to what VPR reads. The implicit clock becomes an input, a falling edge gets an inverter, a net
that is called like a keyword of .latch gets a buffer, and double quotes in names are replaced. Latches and
asynchronous controls are refused.`,
  options: z.strictObject({
    top: z.string().optional().describe('The model to read, if not the first that no other instantiates'),
    library: z.string().optional().describe('A genlib file with the functions of the gates that .gate lines name'),
    dialect: z.enum(['standard', 'vpr']).default('standard').describe('Write any BLIF, or only what VPR reads'),
    registers: z
      .enum(['latches', 'cells'])
      .default('latches')
      .describe('Write a register with controls as a .latch behind logic, or as a Yosys cell'),
  }),
  apply(hooks, { top, library, dialect, registers }) {
    hooks.input.tapPromise('blif', async (file, context) =>
      file.matches(BLIF) ? (await import('./read/design.ts')).readBlif(file, { top, library }, context) : undefined,
    );
    hooks.output.tap('blif', ({ design }, file, context) => {
      if (!file.matches(BLIF)) return undefined;
      return writeBlif(
        design,
        { extended: file.matches({ extensions: ['eblif'] }), registers, isForVpr: dialect === 'vpr' },
        context,
      );
    });
    hooks.readBack.tapPromise('blif', async (file, design, context) => ({
      found: await (await import('./read/design.ts')).readBlif(file, {}, context),
      due: withoutRepeatedOutputs(dialect === 'vpr' ? withClockPort(design) : design, NetNames.PLAIN),
    }));
  },
});
