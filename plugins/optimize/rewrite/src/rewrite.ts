import { AigDraft, AigEditor, type LevelRules } from 'riffler/logic';
import { type Aig, translate } from 'riffler/netlist';
import { FIRST_GATE } from './format.ts';
import { type Match, matchOf } from './library.ts';
import { SIZE, SmallCuts, STRIDE, TABLE } from './small-cuts.ts';

export interface RewriteOptions extends LevelRules {
  readonly cuts: number;
  readonly zeroGain: boolean;
}

/** Replaces cones of up to four leaves by circuits from the library, where that saves nodes. */
export function rewrite(aig: Aig, options: RewriteOptions): Aig {
  const editor = new AigEditor(aig, options);
  const rewriting = new Rewriting(editor, options);
  return editor.sweep((root) => rewriting.improve(root));
}

class Rewriting {
  private readonly editor: AigEditor;
  private readonly leastGain: number;
  private readonly cuts: SmallCuts;
  private readonly draft: AigDraft;
  /** What each node of the circuit being tried is in the draft. */
  private readonly images: Int32Array = new Int32Array(32);
  /** The best replacement for the current root so far. */
  private best: number = -1;
  private bestGain: number = 0;
  private bestLevel: number = 0;

  constructor(editor: AigEditor, { cuts, zeroGain }: RewriteOptions) {
    this.editor = editor;
    this.leastGain = zeroGain ? 0 : 1;
    this.cuts = new SmallCuts(editor, cuts);
    this.draft = new AigDraft(editor);
  }

  improve(root: number): number {
    const { editor, cuts } = this;
    this.best = -1;
    this.bestGain = this.leastGain;
    this.bestLevel = editor.required[root] + 1;
    cuts.prepare(root);
    // The first two cuts are the node and its fanins, which offer nothing new.
    for (let cut = cuts.starts[root] + 2 * STRIDE; cut < cuts.ends[root]; cut += STRIDE) {
      this.holdLeaves(cut, 1);
      const freed = editor.shiftCone(root, -1);
      if (freed >= this.bestGain) this.tryCircuits(root, cut, matchOf(cuts.pool[cut + TABLE]), freed);
      editor.shiftCone(root, 1);
      this.holdLeaves(cut, -1);
    }
    return this.best;
  }

  private holdLeaves(cut: number, change: number): void {
    const { pool } = this.cuts;
    for (let at = cut; at < cut + pool[cut + SIZE]; at++) this.editor.references[pool[at]] += change;
  }

  private tryCircuits(root: number, cut: number, { wiring, negated, circuits }: Match, freed: number): void {
    const { draft, images } = this;
    const { pool } = this.cuts;
    for (let input = 0; input < 4; input++) {
      const wire = (wiring >> (3 * input)) & 7;
      images[1 + input] = wire >> 1 < pool[cut + SIZE] ? 2 * pool[cut + (wire >> 1)] + (wire & 1) : 0;
    }
    for (let index = 0; index < circuits.length; index++) {
      const circuit = circuits[index];
      const last = circuit.length - 1;
      const budget = freed - this.bestGain;
      draft.begin(root);
      for (let at = 0; at < last && draft.cost <= budget; at += 2) {
        images[FIRST_GATE + (at >> 1)] = draft.and(translate(images, circuit[at]), translate(images, circuit[at + 1]));
      }
      if (draft.cost > budget) continue;
      const literal = translate(images, circuit[last]) ^ negated;
      const level = draft.level(literal);
      if (level > this.editor.required[root] || (draft.cost === budget && level >= this.bestLevel)) continue;
      this.bestGain = freed - draft.cost;
      this.bestLevel = level;
      this.best = draft.commit(literal);
    }
  }
}
