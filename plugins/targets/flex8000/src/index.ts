import { fitPart, partOption } from 'riffler/blocks';
import { definePlugin, z } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import { legalizeRegisters } from 'riffler/sequential';
import { formCells } from './cells.ts';
import { check } from './check.ts';
import { PARTS, REGISTERS } from './device.ts';
import { groupIntoLabs } from './labs.ts';

export default definePlugin({
  name: 'flex8000',
  summary: 'Altera FLEX 8000: cells of one 4-input LUT and one flip-flop, eight to a LAB',
  help: `
A FLEX 8000 logic cell holds one LUT of 4 inputs, so each LUT takes a cell, as in Cong, Peck and Ding, "RASP: A
General Logic Synthesis System for SRAM-based FPGAs", 1996. The report counts cells as blocks. Carry and cascade
chains are not used.

Beyond the paper, registers are placed too. A cell has one output, so a register shares a cell only with a LUT that
feeds nothing else. A LUT that feeds several registers and nothing else is copied for each. Enables and synchronous
controls become logic. A register that starts at 1 or has only a preset stores its complement.

Cells are also grouped into logic array blocks (LABs). A LAB starts from one cell, and keeps taking the cell that
shares the most nets with it. It can hold 8 cells, 2 clocks, 2 clears and presets, and 24 signals from outside.`,
  options: z.strictObject({
    k: z.int().min(2).max(4).default(4).describe('Inputs of a LUT'),
    part: partOption(PARTS, 'EPF8452ALC84-2'),
  }),
  apply(hooks, { k, part }) {
    hooks.target.tap('flex8000', () => ({
      name: 'flex8000',
      lutSize: k,
      part,
      registers: REGISTERS,
      lutBits: 16,
      check,
      fit: (design, blocks) =>
        fitPart(PARTS, part, {
          'logic cells': blocks.length,
          LABs: new Set(blocks.map(({ group }) => group)).size,
          pins: pinCount(design),
        }),
    }));
    hooks.legalize.tap('flex8000', (design) => legalizeRegisters(design, REGISTERS, 'the FLEX 8000'));
    hooks.pack.tap('flex8000', (design) => {
      const { nets, cells } = formCells(design);
      const labs = groupIntoLabs(nets, cells);
      return nets.packed(
        labs.flatMap((lab, index) => lab.map((cell) => ({ ...cells[cell], group: `lab${index}` }))),
        'lc',
      );
    });
  },
});

/** A bidirectional port is one pin, and the implicit clock needs one too. */
function pinCount({ inputs, outputs, registers }: Design): number {
  const clocks = Number(registers.some(({ clock }) => clock === undefined));
  return inputs.length + outputs.filter(({ bidirectional }) => !bidirectional).length + clocks;
}
