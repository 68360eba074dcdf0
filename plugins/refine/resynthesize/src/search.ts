import { Random } from 'riffler/netlist';
import type { Moves, Snapshot } from './moves.ts';

/** The most that a LUT's fanins may get dearer in a sideways move; a fanin that only this LUT reads costs 1. */
const MAX_TOLERANCE = 0.7;
/** The share of the patience that any pass is charged, so that a tiny network is not given thousands of them. */
const LEAST_CHARGE = 0.03;

/** Passes of moves that save LUTs, mixed with sideways moves that lead out of local minima. No move adds area. */
export function search(moves: Moves, patience: number, seed: number, progress: (share: number) => void): Snapshot {
  const random = new Random(seed);
  let passes = 0;
  for (let credit = patience; credit > 0 && moves.area > 0; passes++) {
    const { work, area } = moves;
    moves.pass(passes === 0 ? 0 : MAX_TOLERANCE * random.fraction());
    const percent = (100 * (area - moves.area)) / area;
    credit = Math.min(patience, credit + percent * patience - Math.max(LEAST_CHARGE * patience, moves.work - work));
    // How far it has come if nothing more is saved.
    progress(moves.work / (moves.work + Math.max(0, credit)));
  }
  // Sideways moves leave wires that a greedy pass removes.
  if (passes > 1) moves.pass(0);
  return moves.snapshot();
}
