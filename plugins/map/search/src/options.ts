import { z } from 'riffler/core';
import { moveSchema } from './moves.ts';

export const optionsSchema = z.strictObject({
  effort: z.int().min(0).default(4).describe('The steps to take'),
  seed: z.int().default(1).describe('Starts the random choices'),
  seconds: z.number().positive().optional().describe('The time after which no further step is begun'),
  checkpoint: z
    .string()
    .min(1)
    .optional()
    .describe('A file that gets the state after each step. If it exists, the search goes on from it'),
  start: z
    .array(moveSchema)
    .default([{ optimize: [], map: 'priority-cuts', refine: [] }])
    .describe('Flows that are run in turn on the whole design. The walk starts from a blend of their results'),
  rivals: z
    .array(moveSchema)
    .default([])
    .describe('Flows that run beside the first of those; the next goes on from the cheapest result'),
  moves: z
    .array(moveSchema)
    .default([{ optimize: [], refine: [['anneal', { seed: 'random' }]] }])
    .describe('The moves, each with its plugins under optimize, decompose, map and refine, and perhaps a name'),
  more: z.array(moveSchema).default([]).describe("Further moves, for adding one to a preset's"),
  mostLuts: z.int().min(0).optional().describe('A cap on the area: a result within it beats any over it'),
  partSize: z.int().min(2).default(3000).describe('About the most LUTs that one move works on'),
  width: z
    .int()
    .min(1)
    .optional()
    .describe('The moves that run side by side. By default one for each part, and at least 2'),
  temperature: z
    .number()
    .min(0)
    .default(0.7)
    .describe('A result that costs n LUTs more is taken with the chance exp(-n / temperature)'),
});

export type Options = z.output<typeof optionsSchema>;
