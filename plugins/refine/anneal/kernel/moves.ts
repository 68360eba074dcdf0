// Each move proposes other fanins for the pivot, and makes the change if the cost stays within `limit`.
import { conflictCount, findConflicts, resolvesAll, samplesParted } from './conflicts';
import {
  arrivalAfterFanins,
  arrivals,
  connect,
  disconnect,
  edgeCount,
  leafCount,
  lutCount,
  lutDelay,
  lutSize,
  references,
  required,
  sizes,
  spareNode,
  tables,
} from './network';
import { simulate, sources } from './patterns';
import { divisorCount, divisors, offSet, onSet, pivot } from './pivot';
import { below, fraction } from './random';
import { Support } from './support';
import { completeTable, findResolver, resolver } from './tables';

/** In LUTs. Fewer wires leave room for LUTs to merge. */
const EDGE_COST = 0.1;
// The chances within a move.
const SECOND_DROP = 0.15;
const OPENING = 0.8;
const FURTHER_CHANGE = 0.55;
const MOVING = 0.6;
const COPYING = 0.3;

const former = new Support();
/** What the pivot is to read, and what a new LUT below it is to read. */
const upper = new Support();
const lower = new Support();

export function cost(): f64 {
  return f64(lutCount) + EDGE_COST * f64(edgeCount);
}

function anyDivisor(): i32 {
  return divisors[below(divisorCount)];
}

/** An earlier move at this pivot may have removed a divisor. */
function isAlive(node: i32): bool {
  return references[node] > 0;
}

/** Drops a fanin or two, and makes up for them with other signals. */
export function rewire(limit: f64): bool {
  upper.takeFanins(pivot);
  const dropped = upper.size > 0 ? upper.removeAny() : -1;
  if (upper.size > 0 && fraction() < SECOND_DROP) upper.removeAny();
  for (findConflicts(upper); conflictCount > 0; findConflicts(upper)) {
    const found = anyResolver(dropped);
    if (found >= 0) upper.add(found);
    if (found >= 0) break;
    const helper = upper.size + 2 <= lutSize ? bestHelper(dropped) : -1;
    if (helper < 0) return false;
    upper.add(helper);
  }
  return adopt(limit);
}

function anyResolver(barred: i32): i32 {
  let chosen = -1;
  let found = 0;
  for (let at = 0; at < divisorCount; at++) {
    const divisor = divisors[at];
    if (divisor !== barred && resolvesAll(divisor) && isAlive(divisor) && below(++found) === 0) chosen = divisor;
  }
  return chosen;
}

/** The divisor that seems to resolve most, give or take some chance. */
function bestHelper(barred: i32): i32 {
  let best = -1;
  let bestScore = 0.0;
  for (let at = 0; at < divisorCount; at++) {
    const divisor = divisors[at];
    if (divisor === barred || !isAlive(divisor)) continue;
    const score = f64(samplesParted(divisor)) * (1 + 0.5 * fraction());
    if (score <= bestScore) continue;
    best = divisor;
    bestScore = score;
  }
  return best;
}

/** Computes the pivot by two LUTs in series: itself, and a new one that takes the place of a fanin. */
export function split(limit: f64): bool {
  if (sizes[pivot] < 2 || divisorCount === 0) return false;
  upper.takeFanins(pivot);
  const victim = upper.removeAny();
  const isOpened = victim >= leafCount && fraction() < OPENING;
  if (!(isOpened && references[victim] === 1) && cost() + 1 > limit) return false;
  lower.size = 0;
  if (isOpened) lower.takeFanins(victim);
  else lower.add(victim);
  while (lower.size < 2 || fraction() < FURTHER_CHANGE) if (!perturb()) return false;
  while (upper.size >= lutSize) lower.add(upper.removeAny());
  while (lower.size > lutSize) upper.add(lower.removeAny());
  const node = upper.size < lutSize ? spareNode() : -1;
  if (node < 0) return false;
  lower.shuffle();
  lower.giveTo(node);
  const arrival = arrivalAfterFanins(node);
  if (arrival + lutDelay > required[pivot]) return false;
  findConflicts(upper);
  if (conflictCount === 0) return adopt(limit);
  if (!findResolver(lower)) return false;
  // The number may be that of a removed divisor, whose place in the list it takes.
  arrivals[node] = arrival;
  tables[node] = resolver;
  simulate(node, sources[node]);
  upper.add(node);
  return adopt(limit);
}

/** Moves or copies a signal from one support to the other, or brings one in. Says whether there was room. */
function perturb(): bool {
  const isUpward = below(2) === 0 && lower.size > 2;
  const from = isUpward ? lower : upper;
  const to = isUpward ? upper : lower;
  const kind = fraction();
  if (from.size === 0 || to.size > lutSize) return false;
  if (kind < MOVING) to.add(from.removeAny());
  else if (kind < MOVING + COPYING) to.add(from.any());
  else {
    const divisor = anyDivisor();
    from.removeAny();
    if (isAlive(divisor)) to.add(divisor);
  }
  return true;
}

/** Has the pivot read `upper`, which has no conflicts, unless that costs too much. */
function adopt(limit: f64): bool {
  const formerTable = tables[pivot];
  former.takeFanins(pivot);
  upper.shuffle();
  // The function of a wider LUT has no bearing on its cost, so it is left until the move is taken.
  if (upper.size < 2) replacePivot(upper, pivotTable());
  else replacePivot(upper, formerTable);
  if (cost() > limit) {
    replacePivot(former, formerTable);
    return false;
  }
  if (upper.size >= 2) tables[pivot] = pivotTable();
  return true;
}

function pivotTable(): u64 {
  return completeTable(upper.rowsMet(onSet), upper.rowsMet(offSet), upper.size);
}

function replacePivot(support: Support, table: u64): void {
  disconnect(pivot);
  support.giveTo(pivot);
  tables[pivot] = table;
  connect(pivot);
}
