import type { Aig } from '@riffler/netlist';
import { DivisorSearch } from './divisor-search.ts';
import { AigDraft } from './draft.ts';
import { AigEditor, type LevelRules } from './editor.ts';
import { CutWindow } from './window.ts';

export interface ResubstituteOptions extends LevelRules {
  /** The most leaves of a window. */
  readonly leaves: number;
  /** The most ANDs that one replacement may add. */
  readonly gates: number;
  readonly zeroGain: boolean;
}

/** The most nodes beside the root's cone that join a window. */
const SIDE_NODES = 100;
/** The most readers of one node that are looked at, so that a net with a huge fanout costs no more than others. */
const READERS = 40;

/** Re-expresses each node over other nodes nearby, where that frees more nodes than it adds. */
export function resubstituteAig(aig: Aig, options: ResubstituteOptions): Aig {
  const editor = new AigEditor(aig, options);
  const window = new CutWindow(editor, options.leaves, SIDE_NODES);
  const draft = new AigDraft(editor);
  const search = new DivisorSearch(window, draft, options.leaves);
  const leastGain = options.zeroGain ? 0 : 1;
  return editor.sweep((root) => {
    window.open(root);
    window.simulate();
    const place = window.size - 1;
    const freed = window.shiftCone(-1);
    const budget = Math.min(options.gates, freed - leastGain);
    collectDivisors(editor, window, search, root);
    const literal = search.search(root, place, budget);
    const isGain = literal >= 0 && freed - draft.cost >= leastGain && draft.level(literal) <= editor.required[root];
    window.shiftCone(1);
    return isGain ? draft.commit(literal) : -1;
  });
}

/** The nodes that would outlive the root and are functions of the leaves. The root's cone must be dereferenced. */
function collectDivisors(editor: AigEditor, window: CutWindow, search: DivisorSearch, root: number): void {
  const { references, left, right, levels, firstEdge, nextEdge, edgeReader } = editor;
  const latest = editor.required[root];
  const full = window.size + SIDE_NODES;
  search.divisorCount = 0;
  for (let place = 0; place < window.size; place++) {
    const node = window.nodes[place];
    if (node === root || (place >= window.leafCount && references[node] === 0)) continue;
    search.divisors[search.divisorCount++] = place;
    if (levels[node] >= latest) continue;
    for (let edge = firstEdge[node], seen = 0; edge !== 0 && seen < READERS; edge = nextEdge[edge], seen++) {
      const reader = edgeReader[edge];
      const other = (left[reader] ^ right[reader] ^ (2 * node)) >> 1;
      if (!window.contains(other) || other === root || window.contains(reader)) continue;
      if (references[reader] === 0 || levels[other] >= latest || window.size === full) continue;
      editor.relevel(reader);
      window.extend(reader);
    }
  }
}
