// The moves of `resynthesize`, in AssemblyScript. `src/moves.ts` loads the network and calls them.

import { fraction, seedRandom, work } from '../../../../packages/logic/kernel/chance';
import { allocateLuts, sizeOf } from '../../../../packages/logic/kernel/luts';
import { steps } from '../../../../packages/logic/kernel/trail';
import { allocateAttention, isDue, noteVisit } from './attention';
import { allocateCare } from './care';
import { setDecompositionWidth } from './decomposition';
import { adoptNodes, allocateEditing, area } from './editing';
import { allocateProposals } from './proposal';
import { allocateProver } from './prover';
import { recode } from './recoding';
import { allocateRegrouping, MOST_MEMBERS, merge, reshape } from './regrouping';
import { resubstitute } from './resubstitution';
import { setSeriesWidth } from './series';
import { allocateSignatures, globalVectors, LOCAL_VECTORS, simulateGlobally } from './signatures';
import { allocateSites } from './sites';
import { split } from './splitting';
import { allocateTiming, order, outputs, retime } from './timing';
import { allocateWindow } from './window';
import { allocateWiring, firstDraft, outputUses } from './wiring';

export { drivers, pinShift, sizes, tables, tableWords } from '../../../../packages/logic/kernel/luts';
export { beginPass } from './attention';
export { area, areas, edgeCount, isNamed } from './editing';
export { log, logLength } from './log';
export { setLimits } from './resubstitution';
export { arrival, deadlines, delays, order, outputs, retime } from './timing';

/** While annealing, splitting and recoding do much of what the other moves would, and no LUT is left alone for long. */
const REGROUPING_SHARE: f32 = 0.4;
const RESUBSTITUTION_SHARE: f32 = 0.6;
const MOST_IDLE: i32 = 8;

export function allocateNetwork(
  nodeCount: i32,
  inputs: i32,
  outputCount: i32,
  lutSize: i32,
  plainSize: i32,
  pairInputs: i32,
  mayGrow: bool,
): void {
  // A regrouping makes its new LUTs before the old ones go, and may make several of a wide one.
  const capacity =
    nodeCount + MOST_MEMBERS + (mayGrow || plainSize < lutSize || pairInputs > 0 ? nodeCount - inputs : 0);
  allocateLuts(capacity + MOST_MEMBERS, inputs, lutSize);
  allocateWiring(capacity);
  allocateTiming(capacity + MOST_MEMBERS, outputCount);
  allocateSites(capacity + MOST_MEMBERS, pairInputs);
  allocateEditing(capacity);
  allocateRegrouping(capacity, plainSize);
  setDecompositionWidth(plainSize);
  setSeriesWidth(plainSize);
  allocateProposals(capacity);
  allocateAttention(capacity);
}

/** Once the network is loaded. */
export function start(nodeCount: i32, seed: i32, divisors: i32, cone: i32, observers: i32, vectors: i32): void {
  seedRandom(seed);
  for (let output = 0; output < outputs.length; output++) outputUses[outputs[output]]++;
  adoptNodes(nodeCount);
  allocateSignatures(firstDraft + MOST_MEMBERS, vectors);
  allocateWindow(firstDraft, divisors, cone, observers);
  allocateCare(globalVectors + LOCAL_VECTORS);
  allocateProver(firstDraft);
  for (let at = 0, count = retime(); at < count; at++) simulateGlobally(order[at]);
}

/** In units of about one LUT simulated on one vector. */
export function workDone(): f64 {
  return f64(work + steps);
}

/** With no tolerance, it makes no sideways moves. */
export function visit(node: i32, tolerance: f32): void {
  if (!isDue(node, i32.MAX_VALUE)) return;
  const before = area;
  const isRegrouped = merge(node) || (tolerance > 0 && reshape(node));
  const isRewired = sizeOf(node) > 0 && resubstitute(node, tolerance);
  noteVisit(node, isRegrouped || isRewired, area < before);
}

/** A visit while annealing. `heat` is the chance that it may add a LUT. */
export function stir(node: i32, tolerance: f32, heat: f32): void {
  if (!isDue(node, MOST_IDLE)) return;
  const before = area;
  const isRegrouped = fraction() < REGROUPING_SHARE && (merge(node) || reshape(node));
  const isSplit = !isRegrouped && split(node, fraction() < heat);
  const isRewired = sizeOf(node) > 0 && fraction() < RESUBSTITUTION_SHARE && resubstitute(node, tolerance);
  const isRecoded = sizeOf(node) > 0 && recode(node);
  noteVisit(node, isRegrouped || isSplit || isRewired || isRecoded, area < before);
}
