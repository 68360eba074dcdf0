import type { Context } from 'riffler/core';
import type { Patch, PatchClaim } from 'riffler/logic';
import { fanoutCounts, levelsOf, nodeOf } from 'riffler/netlist';
import { Controls } from './controls.ts';
import { gateCost, treeCost } from './cost.ts';
import { type Bit, type Bus, Selections } from './selections.ts';
import { Selects } from './selects.ts';
import { relays, type Shape, tree, widestMultiplexer } from './shapes.ts';

/**
 * The fewest readers of a control, in each search. Data with many readers passes for a control and splits its bus, so
 * the wide buses are looked for first.
 */
const CONTROL_READERS: readonly number[] = [16, 7];
const FEWEST_BITS = 3;
/** The BDD nodes that the selects of one shape may take. */
const NODES_PER_SHAPE = 200_000;

export interface RecodeOptions {
  readonly lutSize: number;
  readonly relays: readonly number[];
  readonly joined: boolean;
}

/** Gives the buses of a patch's source the shapes that take fewer LUTs. */
export class Recoder {
  private readonly patch: Patch;
  private readonly options: RecodeOptions;
  private readonly readers: Int32Array;
  private readonly levels: Int32Array;
  private readonly controls: Controls;
  /** Whether a node lies in a cone that has been given new shapes. */
  private readonly taken: Uint8Array;

  constructor(patch: Patch, options: RecodeOptions) {
    const { source } = patch;
    this.patch = patch;
    this.options = options;
    this.readers = fanoutCounts(source);
    this.levels = levelsOf(source);
    this.controls = new Controls(source, this.levels, this.readers);
    this.taken = new Uint8Array(source.nodeCount);
  }

  run(progress: Context['progress']): void {
    const { controls, taken } = this;
    for (const [search, controlReaders] of CONTROL_READERS.entries()) {
      const selections = new Selections(this.patch.source, this.readers, controls, controlReaders);
      for (const bus of selections.buses(taken, (share) => progress(search + share, CONTROL_READERS.length))) {
        const bits = bus.bits.filter(({ inner }) => inner.every((node) => !taken[node]));
        if (bits.length >= FEWEST_BITS && !controls.isFull) this.recode({ ...bus, bits });
      }
    }
  }

  private recode(bus: Bus): void {
    const { patch, controls, levels } = this;
    const { lutSize } = this.options;
    const { bits } = bus;
    const samples = [bits[0], bits[bits.length >> 1], bits[bits.length - 1]];
    const costs = samples.map(({ inner }) => treeCost(patch.source, inner.toReversed(), lutSize));
    const present = (bits.length * (costs[0] + costs[1] + costs[2])) / samples.length;
    const dataPerLut = lutSize === 4 ? 2 : widestMultiplexer(lutSize) - 1;
    if (bits.length * Math.ceil((bus.conditions.length - 1) / dataPerLut) >= present) return;

    // These come before every root, so no select can depend on the bus.
    const known = [...controls.coneOf(bits[0].controls)].sort((a, b) => levels[a] - levels[b] || a - b);
    const shapes = this.builders(bus).flatMap((builder) => {
      const selects = new Selects(controls, patch.gates, known);
      const shape = controls.attempt(() => builder(selects), NODES_PER_SHAPE);
      if (!shape || selects.failed) return [];
      const luts = bits.length * shape.luts + gateCost(patch.gates, selects.made, lutSize);
      return luts < present ? { ...shape, luts } : [];
    });
    shapes.sort((a, b) => a.luts - b.luts);
    for (const bit of shapes.length > 0 ? bits : []) {
      patch.claims.push(this.claim(bit, shapes, known));
      for (const node of bit.inner) this.taken[node] = 1;
    }
  }

  private builders(bus: Bus): ((selects: Selects) => Shape)[] {
    const { gates } = this.patch;
    const { lutSize, joined } = this.options;
    const asTree = (selects: Selects): Shape => tree(bus, selects, gates, lutSize, joined);
    if (lutSize > 4) return [asTree];
    const lengths = new Set(
      this.options.relays.map((length) => Math.min(length, Math.ceil(bus.conditions.length / 2))),
    );
    return [asTree, ...Array.from(lengths, (length) => (selects: Selects) => relays(bus, selects, gates, length))];
  }

  /** The controls come first among the leaves, which keeps the BDD of a selection as small as those of its conditions. */
  private claim(
    { root, data, inner, controls: own }: Bit,
    shapes: readonly Shape[],
    known: readonly number[],
  ): PatchClaim {
    const { controls } = this;
    const { left, right } = this.patch.source;
    const cone = controls.coneOf([...known, ...own]);
    const variables = [...cone].filter((node) => controls.variableOf(node) >= 0);
    variables.sort((a, b) => controls.variableOf(a) - controls.variableOf(b));
    const signals = new Set(inner.flatMap((node) => [nodeOf(left[node]), nodeOf(right[node])]));
    for (const node of inner) signals.delete(node);
    return {
      node: nodeOf(root),
      literals: shapes.map(({ build }) => build(data) ^ (root & 1)),
      leaves: [...variables, ...[...signals].filter((node) => !cone.has(node))],
    };
  }
}
