import { maximumWeightMatching } from '@riffler/solvers';
import type { PartialBlock } from './nets.ts';
import type { PairOffer } from './pair-offers.ts';

/** One step of packing by matching. */
export interface MergeStep {
  /** Offers the pairs that are worth trying. */
  candidates(blocks: readonly PartialBlock[], offer: PairOffer): void;
  /** The two as one block, if that is legal. */
  merge(first: PartialBlock, second: PartialBlock): PartialBlock | undefined;
  /** A whole number. Matching is fastest when there are few distinct ones. */
  preference(first: PartialBlock, second: PartialBlock, merged: PartialBlock): number;
  /** A whole number added to every preference. Without it, as many pairs merge as can. */
  readonly nominal?: number;
}

/** A bounded graph can miss partners for a few blocks, who meet when the step is run again on what is left. */
const MOST_ROUNDS = 4;

/**
 * Merges the pairs of a maximum-weight matching of the compatibility graph, after Cong, Peck and Ding, "RASP: A General
 * Logic Synthesis System for SRAM-based FPGAs", 1996.
 */
export function mergeByMatching(given: readonly PartialBlock[], step: MergeStep): readonly PartialBlock[] {
  let blocks = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const from: number[] = [];
    const to: number[] = [];
    const weights: number[] = [];
    step.candidates(blocks, (first, second) => {
      const merged = first !== second && step.merge(blocks[first], blocks[second]);
      if (!merged) return;
      const weight = step.preference(blocks[first], blocks[second], merged) + (step.nominal ?? 0);
      if (weight === 0 && step.nominal !== undefined) return;
      from.push(first);
      to.push(second);
      weights.push(weight);
    });
    const graph = { vertexCount: blocks.length, from, to, weights };
    const matching = maximumWeightMatching(graph, { maximumCardinality: step.nominal === undefined });
    if (matching.length === 0) break;
    const next: (PartialBlock | undefined)[] = [...blocks];
    for (const edge of matching) {
      next[from[edge]] = step.merge(blocks[from[edge]], blocks[to[edge]]);
      next[to[edge]] = undefined;
    }
    blocks = next.filter((block) => block !== undefined);
  }
  return blocks;
}
