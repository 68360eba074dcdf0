import { z } from 'riffler/core';

const name = z.string().regex(/^[A-Za-z_][\w$]*$/, 'must be a plain Verilog identifier');
const value = z.union([z.string(), z.number(), z.boolean()]);

export const optionsSchema = z.strictObject({
  top: z.string().min(1).optional().describe('The top module; by default the one with the deepest hierarchy below it'),
  includes: z
    .union([z.string(), z.array(z.string())])
    .default([])
    .describe('Folders to search for included files, relative to the first input or to the working directory'),
  defines: z.record(name, value).default({}).describe('Macros, by name; true defines one as 1, and false not at all'),
  parameters: z
    .record(name, z.union([z.string(), z.int(), z.boolean()]))
    .default({})
    .describe("Parameters of the top module: whole numbers, literals such as 8'hff, or text"),
  systemVerilog: z.boolean().default(false).describe('Read .v files as SystemVerilog too'),
  yosys: z
    .enum(['auto', 'path', 'wasm'])
    .default('auto')
    .describe('Which Yosys to use: the program on the PATH, @yowasp/yosys, or the first of these that is there'),
  cycles: z.int().min(1).default(500).describe('Clock cycles that --verify source simulates'),
  seed: z.int().default(1).describe('Picks the inputs that --verify source tries'),
});

export type Options = z.output<typeof optionsSchema>;
