import { AigDraft, AigEditor, CutWindow, type LevelRules } from 'riffler/logic';
import { type Aig, IrredundantCubes, literalOf, wordCount } from 'riffler/netlist';
import { CubeFactoring } from './cube-factoring.ts';

export interface RefactorOptions extends LevelRules {
  readonly leaves: number;
  readonly zeroGain: boolean;
}

/** A cover with more cubes than this for each node that it would replace is not worth factoring. */
const CUBES_PER_NODE = 3;
/** Nor is a function of more leaves than this for each: nearly all its gates would have to be there already. */
const LEAVES_PER_NODE = 3;

/** Replaces cones by factored forms of their functions, where that saves nodes. */
export function refactor(aig: Aig, options: RefactorOptions): Aig {
  const editor = new AigEditor(aig, options);
  const refactoring = new Refactoring(editor, options);
  return editor.sweep((root) => refactoring.improve(root));
}

class Refactoring {
  private readonly editor: AigEditor;
  private readonly leastGain: number;
  private readonly window: CutWindow;
  private readonly draft: AigDraft;
  private readonly factoring: CubeFactoring;
  private readonly cover: IrredundantCubes = new IrredundantCubes();
  private readonly table: Int32Array;
  /** The best replacement for the current root so far. */
  private best: number = -1;
  private bestGain: number = 0;
  private bestLevel: number = 0;

  constructor(editor: AigEditor, { leaves, zeroGain }: RefactorOptions) {
    this.editor = editor;
    this.leastGain = zeroGain ? 0 : 1;
    this.window = new CutWindow(editor, leaves);
    this.draft = new AigDraft(editor);
    this.factoring = new CubeFactoring(this.draft);
    this.table = new Int32Array(wordCount(leaves));
  }

  improve(root: number): number {
    const { editor, window } = this;
    if (editor.standsAlone(root)) return -1;
    this.best = -1;
    this.bestGain = this.leastGain;
    this.bestLevel = editor.required[root] + 1;
    window.open(root);
    const { size } = window;
    this.tryWindow(root);
    window.open(root, true);
    if (window.size !== size) this.tryWindow(root);
    return this.best;
  }

  private tryWindow(root: number): void {
    const { window, draft, factoring, cover, table } = this;
    const freed = window.shiftCone(-1);
    // A cone without reconvergence is its own smallest factored form.
    const isTree = window.size === 2 * window.leafCount - 1;
    if (freed > 1 && LEAVES_PER_NODE * freed >= window.leafCount && !(isTree && this.leastGain > 0)) {
      window.simulate();
      for (let leaf = 0; leaf < window.leafCount; leaf++) factoring.inputs[leaf] = literalOf(window.node(leaf));
      const words = wordCount(window.leafCount);
      for (let phase = 0; phase < 2; phase++) {
        for (let word = 0; word < words; word++) table[word] = window.word(window.size - 1, word) ^ -phase;
        cover.compute(window.leafCount, table, table, 0);
        if (cover.count > CUBES_PER_NODE * freed) continue;
        draft.begin(root);
        this.consider(root, factoring.build(cover.cubes, cover.count) ^ phase, freed);
      }
    }
    window.shiftCone(1);
  }

  private consider(root: number, literal: number, freed: number): void {
    const gain = freed - this.draft.cost;
    const level = this.draft.level(literal);
    if (level > this.editor.required[root]) return;
    if (gain < this.bestGain || (gain === this.bestGain && level >= this.bestLevel)) return;
    this.best = this.draft.commit(literal);
    this.bestGain = gain;
    this.bestLevel = level;
  }
}
