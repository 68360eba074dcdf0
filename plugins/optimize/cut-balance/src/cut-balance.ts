import { AndOperands, finishAigCopy, LevelledGates, startAigCopy } from 'riffler/logic';
import { type Aig, nodeOf, not } from 'riffler/netlist';
import { AREA, CUBE_COUNT, CUBES, NEGATED } from './covers.ts';
import { COVER, EarlyCuts, SIZE, STRIDE } from './cuts.ts';

export interface CutBalanceOptions {
  readonly leaves: number;
  readonly cuts: number;
  readonly recover: boolean;
  readonly inputLevels: ArrayLike<number>;
  /** The levels that follow each output. Missing ones are 0. */
  readonly outputLevels?: ArrayLike<number>;
  readonly progress?: (done: number, total: number) => void;
}

const NEVER = 0x3fffffff;
const FLOW_PASSES = 2;
/** No path through a balanced cover is longer than this. */
const DEEPEST_COVER = 8;
/** How many nodes are followed when a cut's own area is counted. */
const AREA_REACH = 24;

/** Covers the graph with cuts for the least depth, and rebuilds each as a balanced sum of products. */
export function cutBalance(
  aig: Aig,
  { leaves, cuts, recover, inputLevels, outputLevels = [], progress }: CutBalanceOptions,
): Aig {
  const selection = new Selection(aig, new EarlyCuts(aig, leaves, cuts, inputLevels, progress), outputLevels);
  if (recover) {
    for (let pass = 0; pass < FLOW_PASSES; pass++) selection.recover('flow');
    selection.recover('exact');
  }
  return selection.build(inputLevels);
}

/** One cut for each node. */
class Selection {
  private readonly aig: Aig;
  private readonly cuts: EarlyCuts;
  private readonly chosen: Int32Array;
  private readonly references: Int32Array;
  private readonly required: Int32Array;
  /** By output. */
  private readonly deadlines: readonly number[];
  private readonly trail: Int32Array;

  constructor(aig: Aig, cuts: EarlyCuts, outputLevels: ArrayLike<number>) {
    this.aig = aig;
    this.cuts = cuts;
    this.chosen = new Int32Array(aig.nodeCount);
    this.references = new Int32Array(aig.nodeCount);
    this.required = cuts.levels.slice();
    this.trail = new Int32Array(aig.nodeCount + 2 * AREA_REACH);
    const ends = aig.outputs.map((literal, at) => cuts.levels[nodeOf(literal)] + (outputLevels[at] ?? 0));
    const depth = ends.reduce((latest, end) => Math.max(latest, end), 0);
    this.deadlines = ends.map((_, at) => depth - (outputLevels[at] ?? 0));
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) this.choose(node, false);
  }

  /** Gives each node its cheapest cut that keeps the depth. */
  recover(measure: 'flow' | 'exact'): void {
    const { aig, cuts, references, chosen } = this;
    this.require();
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      cuts.sharers[node] = Math.max(1, (2 * cuts.sharers[node] + references[node]) / 3);
      const isExact = measure === 'exact' && references[node] > 0;
      const previous = chosen[node];
      this.choose(node, isExact);
      if (!isExact || chosen[node] === previous) continue;
      this.shift(chosen[node], 1, NEVER);
      this.shift(previous, -1, NEVER);
    }
  }

  build(inputLevels: ArrayLike<number>): Aig {
    const { aig, references } = this;
    const { pool, covers } = this.cuts;
    const { copy, images } = startAigCopy(aig);
    const operands = new AndOperands(new LevelledGates(copy, inputLevels));
    this.require();
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      if (references[node] === 0) continue;
      const cut = this.chosen[node];
      const cover = pool[cut + COVER];
      for (let cube = 0; cube < covers.data[cover + CUBE_COUNT]; cube++) {
        for (let rest = covers.data[cover + CUBES + cube]; rest !== 0; rest &= rest - 1) {
          const bit = 31 - Math.clz32(rest & -rest);
          operands.push(images[pool[cut + (bit >> 1)]] ^ (~bit & 1));
        }
        operands.push(not(operands.join(cube)));
      }
      images[node] = not(operands.join(0)) ^ covers.data[cover + NEGATED];
    }
    return finishAigCopy(aig, copy, images);
  }

  private choose(node: number, isExact: boolean): void {
    const { cuts, chosen } = this;
    const freed = isExact ? this.shift(chosen[node], -1, AREA_REACH) : 0;
    let least = Number.POSITIVE_INFINITY;
    for (let cut = cuts.first(node) + STRIDE; cut < cuts.ends[node]; cut += STRIDE) {
      const level = cuts.levelOf(cut);
      if (level > this.required[node]) continue;
      const cost = (isExact ? this.areaOf(cut, freed) : cuts.flowOf(cut)) + (level - cuts.levels[node]) / 64;
      if (cost >= least) continue;
      least = cost;
      chosen[node] = cut;
    }
    this.undo(0, freed, 1);
    cuts.adopt(node, chosen[node]);
  }

  /** The gates that a cut would bring into use. The first `kept` entries of the trail stay as they are. */
  private areaOf(cut: number, kept: number): number {
    const { pool, covers } = this.cuts;
    const end = this.shift(cut, 1, AREA_REACH, kept);
    let area = 0;
    for (let at = kept; at < end; at++) area += covers.data[pool[this.trail[at] + COVER] + AREA];
    this.undo(kept, end, -1);
    return area;
  }

  /** Adds or removes the references of a cut and of up to `reach` that follow it. Lists them on the trail. */
  private shift(cut: number, change: 1 | -1, reach: number, start: number = 0): number {
    const { trail, references } = this;
    const { pool } = this.cuts;
    let end = start;
    trail[end++] = cut;
    for (let at = start; at < end; at++) {
      for (let index = 0; index < pool[trail[at] + SIZE]; index++) {
        const leaf = pool[trail[at] + index];
        references[leaf] += change;
        const turned = references[leaf] === (change > 0 ? 1 : 0);
        if (turned && this.aig.isAnd(leaf) && end - start < reach) trail[end++] = this.chosen[leaf];
      }
    }
    return end;
  }

  private undo(start: number, end: number, change: 1 | -1): void {
    const { trail } = this;
    const { pool } = this.cuts;
    for (let at = start; at < end; at++) {
      for (let index = 0; index < pool[trail[at] + SIZE]; index++) this.references[pool[trail[at] + index]] += change;
    }
  }

  /** Counts the references of the cover, and works out how late each of its nodes may be. */
  private require(): void {
    const { aig, references, required } = this;
    references.fill(0);
    required.fill(NEVER);
    for (const [at, literal] of aig.outputs.entries()) {
      references[nodeOf(literal)]++;
      required[nodeOf(literal)] = Math.min(required[nodeOf(literal)], this.deadlines[at]);
    }
    for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
      if (references[node] > 0) this.requireLeaves(this.chosen[node], required[node]);
    }
  }

  /** All leaves get the slack of the cut, and then each a level more for as long as the cut stays in time. */
  private requireLeaves(cut: number, latest: number): void {
    const { cuts, required } = this;
    const { pool, covers, leafLevels } = cuts;
    const size = pool[cut + SIZE];
    const slack = latest - cuts.levelOf(cut);
    for (let index = 0; index < size; index++) leafLevels[index] += slack;
    for (let rising = (1 << size) - 1, round = 0; rising !== 0; round++) {
      for (let index = 0; index < size; index++) {
        if (!((rising >> index) & 1)) continue;
        const before = leafLevels[index];
        leafLevels[index] = Math.max(before + 1, latest - DEEPEST_COVER + round);
        if (leafLevels[index] <= latest && covers.level(pool[cut + COVER], leafLevels, size) <= latest) continue;
        leafLevels[index] = before;
        rising ^= 1 << index;
      }
    }
    for (let index = 0; index < size; index++) {
      const leaf = pool[cut + index];
      this.references[leaf]++;
      required[leaf] = Math.min(required[leaf], leafLevels[index]);
    }
  }
}
