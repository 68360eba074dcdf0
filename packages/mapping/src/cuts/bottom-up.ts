import type { WorkLimit } from '@riffler/core';
import { type Logic, nodeOf } from '@riffler/netlist';
import { CutList } from './cut-list.ts';
import { type CutEnumerator, firstGateOf } from './enumerator.ts';

/** Which cuts a bottom-up enumeration makes. By default it makes every minimal one. */
export interface MergeRules {
  /** Whether a node may be a leaf. */
  readonly mayBeLeaf?: (node: number) => boolean;
  /** Whether a gate may lie inside the cut of another. */
  readonly mayBeInside?: (gate: number) => boolean;
  /** Keeps a cut even if another has a subset of its leaves. */
  readonly keepDominated?: boolean;
  /** The cuts kept for each gate: the smallest, and the smallest of least depth. */
  readonly most?: number;
}

/** Comparing this many signatures counts as one step. */
const SIGNATURES_PER_STEP = 4;

/**
 * Enumerates cuts by merging those of the fanins, with the signatures and the cut dropping of Mishchenko, Chatterjee
 * and Brayton, "Improvements to Technology Mapping for LUT-Based FPGAs", 2007. A node also has the cuts of its
 * choices. Cuts that the caller takes out of a list, before it asks for the next, are not passed on to the fanouts.
 */
export class BottomUpCuts implements CutEnumerator {
  /** How many gates have lost cuts to `most`. */
  truncated: number = 0;
  private readonly logic: Logic;
  private readonly width: number;
  private readonly limit: WorkLimit;
  private readonly rules: MergeRules;
  /** The cuts of each gate, until its last reader has used them. They then become `spare`. */
  private readonly lists: (CutList | undefined)[];
  private readonly spare: CutList[] = [];
  private readonly unread: Int32Array;
  /** The least depth of each node over the cuts kept, which steers `most`. */
  private readonly levels: Int32Array;
  private isTruncated: boolean = false;

  /** `logic` is an `Aig`, or a network as `subjectOf` gives it. */
  constructor(logic: Logic, lutSize: number, limit: WorkLimit, rules: MergeRules = {}) {
    this.logic = logic;
    this.width = lutSize;
    this.limit = limit;
    this.rules = rules;
    this.lists = new Array<CutList | undefined>(logic.nodeCount).fill(undefined);
    this.levels = new Int32Array(logic.nodeCount);
    this.unread = new Int32Array(logic.nodeCount);
    for (let gate = firstGateOf(logic); gate < logic.nodeCount; gate++) {
      for (let index = 0; index < this.faninCount(gate); index++) this.unread[this.fanin(gate, index)]++;
      if (this.choice(gate) > 0) this.unread[this.choice(gate)]++;
    }
  }

  cutsOf(gate: number): CutList {
    this.limit.reach(gate, this.logic.nodeCount);
    if (gate > 0) this.dropIfRead(gate - 1);
    this.isTruncated = false;
    let cuts = this.emptyList();
    if (this.faninCount(gate) === 0) cuts.add([]);
    else this.offer(this.fanin(gate, 0), cuts);
    for (let index = 1; index < this.faninCount(gate); index++) {
      const offered = this.offer(this.fanin(gate, index), this.emptyList());
      const merged = this.merge(cuts, offered);
      this.spare.push(cuts, offered);
      cuts = merged;
    }
    if (this.choice(gate) > 0) this.addChoice(this.choice(gate), cuts);
    this.truncate(cuts, 1);
    if (this.isTruncated) this.truncated++;
    if (this.isTruncated && cuts.count === 0) this.addFanins(gate, cuts);
    if (this.rules.most) this.levels[gate] = 1 + cuts.leastHeight(this.levels);
    this.lists[gate] = cuts;
    return cuts;
  }

  /** Fills `offered` with what a fanin adds to the cuts of its reader. */
  private offer(fanin: number, offered: CutList): CutList {
    const { mayBeLeaf, mayBeInside } = this.rules;
    const own = this.lists[fanin];
    if (mayBeLeaf?.(fanin) ?? true) offered.addTrivial(fanin);
    if (own && (mayBeInside?.(fanin) ?? true)) for (let cut = 0; cut < own.count; cut++) offered.addFrom(own, cut);
    this.unread[fanin]--;
    this.dropIfRead(fanin);
    return offered;
  }

  private merge(a: CutList, b: CutList): CutList {
    const merged = this.emptyList();
    for (let cutA = 0; cutA < a.count; cutA++) {
      let compared = 0;
      for (let cutB = 0; cutB < b.count; cutB++) {
        if (!merged.addUnion(a, cutA, b, cutB)) continue;
        compared += merged.count;
        this.screen(merged);
      }
      this.limit.spend(b.count + compared / SIGNATURES_PER_STEP);
      this.truncate(merged, 2);
    }
    return merged;
  }

  private addChoice(choice: number, cuts: CutList): void {
    const others = this.lists[choice] as CutList;
    this.limit.spend((others.count * (cuts.count + others.count)) / SIGNATURES_PER_STEP);
    for (let cut = 0; cut < others.count; cut++) {
      cuts.addFrom(others, cut);
      this.screen(cuts);
    }
    this.unread[choice]--;
    this.dropIfRead(choice);
  }

  /** The cut that always fits, for a wide gate whose truncated partial cuts all led nowhere. */
  private addFanins(gate: number, cuts: CutList): void {
    const fanins = Array.from({ length: this.faninCount(gate) }, (_, index) => this.fanin(gate, index));
    if (fanins.every((fanin) => this.rules.mayBeLeaf?.(fanin) ?? true)) cuts.add(fanins.sort((a, b) => a - b));
  }

  private screen(cuts: CutList): void {
    if (this.rules.keepDominated) cuts.dropRepeated();
    else cuts.dropDominated();
  }

  /** Cuts a list down to `most`, once it is more than `factor` times that long. */
  private truncate(cuts: CutList, factor: number): void {
    const { most = Infinity } = this.rules;
    if (cuts.count <= factor * most) return;
    this.limit.spend(cuts.count * this.width);
    cuts.keepSmallest(most, this.levels);
    this.isTruncated = true;
  }

  private dropIfRead(node: number): void {
    const cuts = this.lists[node];
    if (!cuts || this.unread[node] > 0) return;
    this.spare.push(cuts);
    this.lists[node] = undefined;
  }

  private emptyList(): CutList {
    const cuts = this.spare.pop() ?? new CutList(this.width);
    cuts.count = 0;
    return cuts;
  }

  private faninCount(gate: number): number {
    return this.logic.kind === 'aig' ? 2 : this.logic.faninCount(gate);
  }

  private fanin(gate: number, index: number): number {
    const { logic } = this;
    return logic.kind === 'aig' ? nodeOf(index === 0 ? logic.left[gate] : logic.right[gate]) : logic.fanin(gate, index);
  }

  private choice(gate: number): number {
    return this.logic.kind === 'aig' ? nodeOf(this.logic.choices?.[gate] ?? 0) : 0;
  }
}
