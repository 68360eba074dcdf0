// Each move proposes other fanins for the pivot, and makes the change if the cost stays within `limit`.

import { below, fraction } from '../../../../packages/logic/kernel/chance';
import { fitInSeries, perturb, Support } from '../../../../packages/logic/kernel/support';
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
import { giveFanins, rowsMet, takeFanins } from './support';
import { completeTable, findResolver, resolver } from './tables';

/** In LUTs. Fewer wires leave room for LUTs to merge. */
const EDGE_COST = 0.1;
// The chances within a move.
const SECOND_DROP = 0.15;
const OPENING = 0.8;
const FURTHER_CHANGE = 0.55;

const former = new Support();
/** What the pivot is to read, and what a new LUT below it is to read. */
const upper = new Support();
const lower = new Support();

export function cost(): f64 {
  return f64(lutCount) + EDGE_COST * f64(edgeCount);
}

/** An earlier move at this pivot may have removed a divisor. */
function isAlive(node: i32): bool {
  return references[node] > 0;
}

/** Drops a fanin or two, and makes up for them with other signals. */
export function rewire(limit: f64): bool {
  takeFanins(upper, pivot);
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
  takeFanins(upper, pivot);
  const victim = upper.removeAny();
  const isOpened = victim >= leafCount && fraction() < OPENING;
  if (!(isOpened && references[victim] === 1) && cost() + 1 > limit) return false;
  lower.size = 0;
  if (isOpened) takeFanins(lower, victim);
  else lower.add(victim);
  while (lower.size < 2 || fraction() < FURTHER_CHANGE) {
    const stranger = divisors[below(divisorCount)];
    if (!perturb(upper, lower, isAlive(stranger) ? stranger : -1, lutSize)) return false;
  }
  const node = fitInSeries(upper, lower, lutSize) ? spareNode() : -1;
  if (node < 0) return false;
  lower.shuffle();
  giveFanins(lower, node);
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

/** Has the pivot read `upper`, which has no conflicts, unless that costs too much. */
function adopt(limit: f64): bool {
  const formerTable = tables[pivot];
  takeFanins(former, pivot);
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
  return completeTable(rowsMet(upper, onSet), rowsMet(upper, offSet), upper.size);
}

function replacePivot(support: Support, table: u64): void {
  disconnect(pivot);
  giveFanins(support, pivot);
  tables[pivot] = table;
  connect(pivot);
}
