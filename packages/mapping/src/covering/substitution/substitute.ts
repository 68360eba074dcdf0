import { type Context, LutCosts, structuralCover, type WorkLimit, WorkLimitError } from '@riffler/core';
import { type Schedule, scheduleOf, subjectOf, Timing } from '@riffler/logic';
import { type Design, type Logic, type Network, toNetwork } from '@riffler/netlist';
import { applyCover } from '../../cover/apply-cover.ts';
import { Cover } from '../../cover/cover.ts';
import { LiveCover } from './live-cover.ts';
import { Substituter, type SubstitutionRules } from './substituter.ts';

export interface Substitution extends SubstitutionRules {
  /** What a LUT at each node of some logic costs. */
  costsOf(logic: Logic): Float64Array;
}

/**
 * The cut resubstitution of Takata and Matsunaga: removes LUTs whose readers can all take other cuts, until none can
 * go. It works on the design's structural cover, or without one on the LUTs as their own subject graph.
 */
export function substituteCuts(
  design: Design,
  { target, depthBound, warn }: Pick<Context, 'target' | 'depthBound' | 'warn'>,
  method: Substitution,
  limit: WorkLimit,
): Design {
  const given = toNetwork(design.logic);
  const schedule = scheduleOf(design, given, depthBound);
  const costs = new LutCosts(target);
  const timing = new Timing(design, costs);
  const latest = (network: Network): number => {
    const times = timing.arrivals(network);
    return network.outputs.reduce((time, node) => Math.max(time, times[node] / timing.lutDelay), 0);
  };
  const costOf = (network: Network): number =>
    method.costsOf(network).reduce((sum, cost, node) => (network.isLut(node) ? sum + cost : sum), 0);

  const improve = (cover: Cover): Design | undefined => {
    const stop = substituteWithin(cover, schedule, method, limit);
    if (stop.message) warn(`${stop.message}. The LUTs are kept as they were at that point`);
    if (!stop.hasMoved) return design;
    // A cover does not see the LUTs that fold to wires or ignore leaves, so its gain may be the network's loss.
    const result = applyCover(design, cover);
    const network = toNetwork(result.logic);
    const isWorse =
      costs.areaOf(network) > costs.areaOf(given) + 1e-9 ||
      latest(network) > depthBound(latest(given)) ||
      costOf(network) > costOf(given) + 1e-9;
    return isWorse ? undefined : result;
  };

  const known = structuralCover.get(design);
  const improved = known?.width === target.lutSize ? improve(Cover.copyOf(known)) : undefined;
  return improved ?? improve(lutCover(subjectOf(design), target.lutSize)) ?? design;
}

/** Changes `cover` in place. It is whole after every move, so the limit only ends the work early, with a message. */
function substituteWithin(
  cover: Cover,
  schedule: Schedule,
  method: Substitution,
  limit: WorkLimit,
): { hasMoved: boolean; message?: string } {
  let substituter: Substituter | undefined;
  try {
    const live = new LiveCover(cover, schedule, limit);
    substituter = new Substituter(live, method.costsOf(cover.subject), method, limit);
    substituter.run();
    return { hasMoved: substituter.moves > 0 };
  } catch (error) {
    if (!(error instanceof WorkLimitError)) throw error;
    return { hasMoved: (substituter?.moves ?? 0) > 0, message: error.message };
  }
}

function lutCover(network: Network, lutSize: number): Cover {
  const cover = new Cover(network, lutSize);
  for (let node = network.inputCount; node < network.nodeCount; node++) cover.setCut(node, network.fanins(node));
  return cover;
}
