import { z } from '@riffler/core';
import { type Aig, nodeOf } from '@riffler/netlist';
import { type Column, columnOf, createKernel, type Kernel } from './kernel.ts';
import { type LevelRules, load, sweepLoaded } from './sweep.ts';

const kernels: WeakMap<AigEditor, Kernel> = new WeakMap();

/** Drafts and windows live in their editor's kernel. */
export function kernelOf(editor: AigEditor): Kernel {
  return kernels.get(editor) as Kernel;
}

/**
 * An AIG whose nodes are offered for replacement once each, from the inputs to the outputs. The fanins of the node whose
 * turn it is never change again, so whatever a pass has computed for them stays true.
 *
 * The columns are indexed by node. Take them from the editor at each use, since they move as the graph grows.
 */
export class AigEditor {
  /** The options that every pass which replaces nodes one by one has. */
  static readonly options = {
    zeroGain: z
      .boolean()
      .default(false)
      .describe('Also make changes that save nothing, to open new ones to later passes'),
    preserveLevels: z.boolean().default(true).describe('Never make the AIG deeper'),
  };

  readonly inputCount: number;
  private readonly kernel: Kernel = createKernel();
  private readonly source: Aig;
  private readonly rules: LevelRules;
  private readonly views: Map<Column, Int32Array> = new Map();

  /** `source` must have no unread nodes, as after `toAig`. */
  constructor(source: Aig, rules: LevelRules) {
    this.inputCount = source.inputCount;
    this.source = source;
    this.rules = rules;
    kernels.set(this, this.kernel);
    load(this.kernel, source, rules);
  }

  /** The lesser fanin literal of each AND. */
  get left(): Int32Array {
    return this.column('left');
  }

  /** The greater one. */
  get right(): Int32Array {
    return this.column('right');
  }

  /** How many ANDs and outputs read each node. One that has none is dead, but may come back. */
  get references(): Int32Array {
    return this.column('references');
  }

  get levels(): Int32Array {
    return this.column('levels');
  }

  /** The highest level that each node may have. */
  get required(): Int32Array {
    return this.column('required');
  }

  isAnd(node: number): boolean {
    return node > this.inputCount;
  }

  /** Gives each node its turn. `improve` returns a literal to replace it with, or a negative number to keep it. */
  sweep(improve: (root: number) => number): Aig {
    const { kernel } = this;
    return sweepLoaded(kernel, this.source, this.rules, (end) => {
      for (let root = kernel.beginTurn(end); root >= 0; root = kernel.beginTurn(end)) {
        const replacement = improve(root);
        // The kernel would take anything else for the constant 0.
        if (!Number.isInteger(replacement) || nodeOf(replacement) >= kernel.capacity()) {
          throw new RangeError(`node ${root} cannot be replaced by ${replacement}; return a committed literal, or -1`);
        }
        kernel.endTurn(root, replacement);
      }
    });
  }

  /** The AND of two literals if it needs no new node, and otherwise -1. */
  find(a: number, b: number): number {
    return this.kernel.find(a, b);
  }

  /** The AND of two literals. A new node is dead until a replacement reads it. */
  and(a: number, b: number): number {
    return this.kernel.and(a, b);
  }

  /** Whether removing the node would free no other. */
  standsAlone(node: number): boolean {
    const { references } = this;
    const a = nodeOf(this.left[node]);
    const b = nodeOf(this.right[node]);
    return (references[a] > 1 || !this.isAnd(a)) && (references[b] > 1 || !this.isAnd(b));
  }

  /**
   * With `change` -1, takes away the references that `root` holds, and those of every AND that this leaves with none.
   * With 1, gives them back. Returns the number of nodes concerned: the size of the maximum fanout-free cone.
   */
  shiftCone(root: number, change: 1 | -1): number {
    return this.kernel.shiftCone(root, change);
  }

  /** A view goes empty when the kernel's memory grows, and is too short once the column has moved. */
  private column(name: Column): Int32Array {
    const room = this.kernel.capacity();
    const known = this.views.get(name);
    if (known?.length === room) return known;
    const view = columnOf(this.kernel, name, room);
    this.views.set(name, view);
    return view;
  }
}
