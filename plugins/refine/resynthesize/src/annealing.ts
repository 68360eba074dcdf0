import { Random } from 'riffler/netlist';
import type { Moves, Snapshot } from './moves.ts';

/** What one unit of the option `work` allows: the kernel's work, or passes if those run out first. */
const WORK_UNIT = 1e6;
const PASSES_PER_UNIT = 8;
/** The most that a LUT's fanins may get dearer in a sideways move. */
const MAX_TOLERANCE = 0.5;
/** Added LUTs take many passes to pay, so the heat is this much for each pass that the run will have, up to a limit. */
const HEAT_PER_PASS = 4e-4;
const MOST_HEAT = 0.3;
/** Some designs never lose the added LUTs again, so the seed scales the heat by a factor between this and 1. */
const LEAST_SCALE = 0.04;
/** The share of the run after which no LUT is added. */
const COLD = 0.85;

/** Passes in which LUTs may be added, less and less often. Gives the latest state with the least area. */
export function anneal(moves: Moves, work: number, seed: number, progress: (share: number) => void): Snapshot {
  const random = new Random(seed);
  const scale = LEAST_SCALE ** random.fraction();
  let best: Snapshot | undefined;
  for (let passes = 0, done = 0; done < 1 && moves.area > 0; passes++) {
    const heat = passes === 0 ? 0 : scale * Math.min(MOST_HEAT, (HEAT_PER_PASS * passes) / done);
    // Once the run is cold, its area only falls.
    const isWarm = done < COLD;
    if (isWarm && moves.area <= (best?.area ?? Number.POSITIVE_INFINITY)) best = moves.snapshot();
    moves.stir(MAX_TOLERANCE * random.fraction(), isWarm ? heat * (1 - done / COLD) : 0);
    done = Math.max(moves.work / WORK_UNIT, (passes + 1) / PASSES_PER_UNIT) / work;
    progress(Math.min(1, done));
  }
  moves.pass(0);
  return best && best.area < moves.area ? best : moves.snapshot();
}
