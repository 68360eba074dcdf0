import type { LutCosts } from 'riffler/core';
import { LutBuilder, type Schedule, withoutUnread } from 'riffler/logic';
import { isComplemented, literalOf, type Network, nodeOf, translate } from 'riffler/netlist';
import { Closure } from 'riffler/solvers';
import { matchNodes, UNMATCHED } from './matching.ts';

/** Areas are counted in whole parts of a plain LUT. */
const AREA_PARTS = 64;
const ROUNDING = 1e-6;
const [UNSEEN, ON_PATH, PLACED] = [0, 1, 2];

/**
 * `base`, with the LUTs of an equal network wherever those take less area. A net that both compute is a junction, which
 * can be had either way, and a minimum cut finds the best way for all junctions at once. This is the fusion move of
 * Lempitsky, Rother, Roth and Blake, "Fusion Moves for Markov Random Field Optimization", 2010.
 */
export function blend(base: Network, donor: Network, costs: LutCosts, schedule: Schedule): Network {
  const mixture = new Mixture(base, donor, costs, schedule);
  const closure = mixture.closure();
  for (;;) {
    const picked = closure.solve();
    if (!picked.includes(1)) return base;
    const { order, faults } = mixture.arrange(picked);
    if (faults.length === 0) return mixture.build(order, picked);
    // A path that stays within one network is no loop, and within the base it is in time.
    for (const junctions of faults) {
      if (junctions.every((junction) => picked[junction])) closure.forbid(junctions[0]);
      else for (const [at, junction] of junctions.entries()) closure.imply(junctions.at(at - 1) ?? junction, junction);
    }
  }
}

/**
 * The nodes of both networks as items to pick: those of the base, and then those of the donor. To pick a junction is to
 * take the donor's LUT for it. To pick any other node is to drop it if it is the base's, and to add it if it is the donor's.
 */
class Mixture {
  private readonly base: Network;
  private readonly donor: Network;
  private readonly costs: LutCosts;
  private readonly schedule: Schedule;
  /** By node of the donor: the literal, over the items, that stands for it. */
  private readonly images: Int32Array;
  /** By node of the base: the literal of the donor that equals it, if it is a junction. */
  private readonly partners: Int32Array;

  constructor(base: Network, donor: Network, costs: LutCosts, schedule: Schedule) {
    this.base = base;
    this.donor = donor;
    this.costs = costs;
    this.schedule = schedule;
    this.partners = new Int32Array(base.nodeCount).fill(UNMATCHED);
    this.images = matchNodes(base, donor).map((match, node) => {
      if (match === UNMATCHED) return literalOf(base.nodeCount + node);
      const isFirst = !base.isInput(nodeOf(match)) && !this.isJunction(nodeOf(match));
      if (isFirst) this.partners[nodeOf(match)] = literalOf(node, isComplemented(match));
      return match;
    });
  }

  closure(): Closure {
    const { base, donor, images, partners } = this;
    const areaOf = (network: Network, node: number): number =>
      network.isLut(node) ? Math.round(AREA_PARTS * this.costs.areas[network.faninCount(node)]) : 0;
    const gains = new Int32Array(base.nodeCount + donor.nodeCount);
    for (let node = base.inputCount; node < base.nodeCount; node++) {
      gains[node] = areaOf(base, node) - (this.isJunction(node) ? areaOf(donor, nodeOf(partners[node])) : 0);
    }
    for (let node = donor.inputCount; node < donor.nodeCount; node++)
      gains[base.nodeCount + node] = -areaOf(donor, node);

    const closure = new Closure(gains);
    for (let node = base.inputCount; node < base.nodeCount; node++) {
      for (const fanin of base.fanins(node)) if (!this.isShared(fanin)) closure.imply(fanin, node);
    }
    for (const node of base.outputs) if (!this.isShared(node)) closure.forbid(node);
    for (let node = donor.inputCount; node < donor.nodeCount; node++) {
      for (const fanin of donor.fanins(node)) {
        const item = nodeOf(images[fanin]);
        if (item >= base.nodeCount) closure.imply(nodeOf(images[node]), item);
      }
    }
    return closure;
  }

  /** The items that the outputs need, each after its fanins, and the junctions of any loops or late paths that the donor has caused. */
  arrange(picked: Uint8Array): { order: number[]; faults: number[][] } {
    const { base, schedule } = this;
    const states = new Uint8Array(picked.length).fill(PLACED, 0, base.inputCount);
    const order: number[] = [];
    const loops: number[][] = [];
    for (const output of base.outputs) {
      const path = states[output] === UNSEEN ? [output] : [];
      while (path.length > 0) {
        const item = path[path.length - 1];
        states[item] = ON_PATH;
        const fanins = this.faninsOf(item, picked);
        const next = fanins.find((fanin) => states[fanin] === UNSEEN);
        if (next !== undefined) {
          path.push(next);
          continue;
        }
        for (const fanin of fanins) if (states[fanin] === ON_PATH) loops.push(path.slice(path.lastIndexOf(fanin)));
        states[item] = PLACED;
        order.push(item);
        path.pop();
      }
    }
    const isBounded = base.outputs.some((_, at) => Number.isFinite(schedule.deadlines[at]));
    const paths = loops.length === 0 && isBounded ? this.latePaths(order, picked) : loops;
    const junctions = paths.map((path) => path.filter((item) => this.isJunction(item)));
    return { order, faults: junctions.filter((items) => items.some((item) => picked[item])) };
  }

  build(order: readonly number[], picked: Uint8Array): Network {
    const { base, donor, images } = this;
    const luts = new LutBuilder(base.inputCount, order.length);
    const signals = new Int32Array(picked.length).map((_, input) => literalOf(input));
    for (const item of order) {
      const next = luts.network.nodeCount;
      const gift = this.giftFor(item, picked);
      if (gift === UNMATCHED) {
        const fanins = base.fanins(item).map((fanin) => signals[fanin]);
        signals[item] = luts.addOver(fanins, base.table(item));
      } else {
        const fanins = donor.fanins(nodeOf(gift)).map((fanin) => translate(signals, images[fanin]));
        const table = donor.table(nodeOf(gift));
        signals[item] = luts.addOver(fanins, isComplemented(gift) ? table.not() : table);
      }
      const name = base.names.get(item);
      if (name !== undefined && luts.network.nodeCount > next) luts.network.names.set(next, name);
    }
    luts.network.outputs = base.outputs.map((node) => luts.nodeFor(signals[node]));
    return withoutUnread(luts.network).network;
  }

  private latePaths(order: readonly number[], picked: Uint8Array): number[][] {
    const { base, costs, schedule } = this;
    const times = new Float64Array(picked.length);
    const causes = new Int32Array(picked.length).fill(-1);
    times.set(schedule.arrivals);
    for (const item of order) {
      const fanins = this.faninsOf(item, picked);
      const arrivals = fanins.map((fanin) => times[fanin]);
      for (const [pin, fanin] of fanins.entries()) {
        const time = arrivals[pin] + (fanins.length > 1 ? costs.delay(arrivals, pin) : 0);
        if (time > times[item]) [times[item], causes[item]] = [time, fanin];
      }
    }
    const late = base.outputs.filter((node, at) => times[node] > schedule.deadlines[at] + ROUNDING);
    return late.map((output) => {
      const path: number[] = [];
      for (let item = output; item >= 0; item = causes[item]) path.push(item);
      return path;
    });
  }

  /** The literal of the donor whose LUT computes an item, or `UNMATCHED` if the base's does. */
  private giftFor(item: number, picked: Uint8Array): number {
    if (item >= this.base.nodeCount) return literalOf(item - this.base.nodeCount);
    return picked[item] ? this.partners[item] : UNMATCHED;
  }

  private faninsOf(item: number, picked: Uint8Array): number[] {
    const gift = this.giftFor(item, picked);
    if (gift === UNMATCHED) return this.base.fanins(item);
    return this.donor.fanins(nodeOf(gift)).map((fanin) => nodeOf(this.images[fanin]));
  }

  private isJunction(item: number): boolean {
    return item < this.base.nodeCount && this.partners[item] !== UNMATCHED;
  }

  private isShared(node: number): boolean {
    return this.base.isInput(node) || this.isJunction(node);
  }
}
