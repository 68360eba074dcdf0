import type { BlockWiring } from 'riffler/blocks';
import { type Context, type RegisterRules, type Target, z } from 'riffler/core';
import type { Design, Network } from 'riffler/netlist';

/** Two LUTs into a third, or into a multiplexer. */
export type ChainedDescription = { readonly luts: readonly [number, number]; readonly outputs: number } & (
  | { readonly family: 'lut-tree'; readonly outsidePin: boolean }
  | { readonly family: 'lut-mux' }
);

export interface ClusterDescription {
  readonly family: 'cluster';
  readonly luts: number;
  readonly lutSize: number;
  readonly inputs: number;
  readonly fracturable?: { readonly inputs: number };
}

export interface RegisterDescription extends RegisterRules {
  readonly count?: number;
  readonly controlSets: number;
}

/** What a description comes to. */
export interface Architecture extends Pick<Target, 'block' | 'chainedSlots'> {
  /** The most inputs at which every function fits. */
  readonly lutSize: number;
  readonly lutBits: number;
  /** The registers of one block. */
  readonly registerCount: number;
  pack(design: Design, lutSize: number, progress?: Context['progress']): Design;
  /** The rules on LUTs and pins that a block breaks. */
  faults(network: Network, wiring: BlockWiring): Iterable<string>;
}

const WIDEST_LUT = 8;

const sizes = (least: number): z.ZodType<[number, number]> => {
  const size = z.int().min(least).max(6);
  return z.tuple([size, size]).refine((luts) => Math.max(...luts) >= 3, 'the larger LUT needs at least 3 inputs');
};
const outputs = z.int().min(1).max(3).default(2);

const cluster = z
  .strictObject({
    family: z.literal('cluster'),
    luts: z.int().min(1).max(64),
    lutSize: z.int().min(2).max(WIDEST_LUT),
    inputs: z.int(),
    fracturable: z.strictObject({ inputs: z.int() }).optional(),
  })
  .refine(({ inputs, lutSize }) => inputs >= lutSize, { path: ['inputs'], error: 'must be at least lutSize' })
  .refine(({ fracturable, lutSize }) => !fracturable || (lutSize > 2 && fracturable.inputs >= lutSize - 1), {
    path: ['fracturable'],
    error: 'needs a lutSize of at least 3, and inputs of at least lutSize - 1',
  });

export const blockOption: z.ZodType<ChainedDescription | ClusterDescription> = z
  .discriminatedUnion(
    'family',
    [
      z.strictObject({ family: z.literal('lut-tree'), luts: sizes(1), outsidePin: z.boolean().default(true), outputs }),
      z.strictObject({ family: z.literal('lut-mux'), luts: sizes(2), outputs }),
      cluster,
    ],
    'expected a block whose family is lut-tree, lut-mux or cluster',
  )
  .prefault({ family: 'cluster', luts: 10, lutSize: 6, inputs: 40 })
  .describe('The logic of a block; without it, ten 6-input LUTs with 40 inputs');

export const registersOption: z.ZodType<RegisterDescription> = z
  .strictObject({
    count: z.int().min(1).optional(),
    controlSets: z.int().min(1).default(1),
    enable: z.boolean().default(true),
    asynchronous: z.array(z.enum(['set', 'reset', 'both'])).default(['set', 'reset']),
    synchronous: z.boolean().default(false),
    activeLow: z.boolean().default(false),
    latches: z.boolean().default(false),
    initial: z.enum(['zero', 'control', 'either']).default('either'),
  })
  .prefault({})
  .describe('The registers of a block');
