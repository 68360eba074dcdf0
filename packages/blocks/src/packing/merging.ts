import type { Context } from '@riffler/core';
import { Random } from '@riffler/netlist';
import { maximumWeightMatching } from '@riffler/solvers';
import type { PartialBlock } from './nets.ts';
import type { PairOffer } from './pair-offers.ts';

type Sides = readonly [first: readonly number[], second: readonly number[]];

/** One step of packing by matching. */
export interface MergeStep {
  /** Offers the pairs that are worth trying. */
  candidates(blocks: readonly PartialBlock[], offer: PairOffer): void;
  /**
   * For a step whose `candidates` leave out some legal pairs: two lists such that every pair has a block in each. Both
   * are the same list if any two blocks may merge. It gives `undefined` when no pair was left out.
   */
  sides?(blocks: readonly PartialBlock[]): Sides | undefined;
  /** The two as one block, if that is legal. */
  merge(first: PartialBlock, second: PartialBlock): PartialBlock | undefined;
  /** A whole number. Matching is fastest when there are few distinct ones. */
  preference(first: PartialBlock, second: PartialBlock, merged: PartialBlock): number;
  /** A whole number added to every preference. Without it, as many pairs merge as can. */
  readonly nominal?: number;
}

/** A bounded graph can miss partners for a few blocks, who meet when the step is run again on what is left. */
const MOST_ROUNDS = 4;
/** How often a bounded graph gains edges to the blocks that it left alone, and how many of those each block then tries. */
const MOST_WIDENINGS = 6;
const TRIES = 4;

/**
 * Merges the pairs of a maximum-weight matching of the compatibility graph, after Cong, Peck and Ding, "RASP: A General
 * Logic Synthesis System for SRAM-based FPGAs", 1996.
 */
export function mergeByMatching(
  given: readonly PartialBlock[],
  step: MergeStep,
  progress?: Context['progress'],
): readonly PartialBlock[] {
  let blocks = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const pairs = matchBlocks(blocks, step, round === 0 ? progress : undefined);
    if (pairs.length === 0) break;
    const next: (PartialBlock | undefined)[] = [...blocks];
    for (const [first, second] of pairs) {
      next[first] = step.merge(blocks[first], blocks[second]);
      next[second] = undefined;
    }
    blocks = next.filter((block) => block !== undefined);
  }
  return blocks;
}

/** Progress goes by the graphs that are built and matched. Later rounds have few blocks left, and show none. */
function matchBlocks(
  blocks: readonly PartialBlock[],
  step: MergeStep,
  progress: Context['progress'] | undefined,
): [number, number][] {
  const from: number[] = [];
  const to: number[] = [];
  const weights: number[] = [];
  const offer: PairOffer = (first, second) => {
    const merged = first !== second && step.merge(blocks[first], blocks[second]);
    if (!merged) return;
    const weight = step.preference(blocks[first], blocks[second], merged) + (step.nominal ?? 0);
    if (weight === 0 && step.nominal !== undefined) return;
    from.push(first);
    to.push(second);
    weights.push(weight);
  };
  const match = (): [number, number][] => {
    const graph = { vertexCount: blocks.length, from, to, weights };
    const matching = maximumWeightMatching(graph, { maximumCardinality: step.nominal === undefined });
    return Array.from(matching, (edge) => [from[edge], to[edge]]);
  };
  step.candidates(blocks, offer);
  progress?.(1, 3);
  let pairs = match();
  const sides = step.sides?.(blocks);
  const random = new Random(1);
  for (let widening = 0; sides && widening < MOST_WIDENINGS; widening++) {
    progress?.(2 + widening / MOST_WIDENINGS, 3);
    const edges = from.length;
    offerUnmatched(sides, new Set(pairs.flat()), random, offer);
    const more = from.length > edges ? match() : pairs;
    if (more.length <= pairs.length) break;
    pairs = more;
  }
  return pairs;
}

/**
 * Offers every block with a few of the unmatched ones. Those may fit only blocks that are far away and matched already:
 * a LUT whose register has a clock of its own fits only LUTs without registers, which have paired up among themselves.
 */
function offerUnmatched(sides: Sides, matched: ReadonlySet<number>, random: Random, offer: PairOffer): void {
  const [firsts, seconds] = sides;
  const [looseFirsts, looseSeconds] = sides.map((side) => side.filter((block) => !matched.has(block)));
  const few = (loose: readonly number[]): readonly number[] =>
    loose.length <= TRIES ? loose : Array.from({ length: TRIES }, () => loose[random.below(loose.length)]);
  // One more pair takes two unmatched blocks.
  if (looseSeconds.length === 0 || looseFirsts.length < (firsts === seconds ? 2 : 1)) return;
  for (const first of firsts) for (const second of few(looseSeconds)) offer(first, second);
  if (firsts !== seconds) for (const second of seconds) for (const first of few(looseFirsts)) offer(first, second);
}
