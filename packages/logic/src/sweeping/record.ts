import { type Aig, Annotation, nodeOf, translate } from '@riffler/netlist';
import { MergedGraph } from './merged-graph.ts';
import { TableProver } from './table-prover.ts';
import { WindowProver } from './window-prover.ts';

/** What a sweep merged. With it the proof repeats only the calls that succeeded, and needs no simulation. */
export interface SweepRecord {
  readonly source: Aig;
  /** Triples in rising order: a node of the source, the earlier literal that it equals, and the value to refute last. */
  readonly merges: Int32Array;
  /** A conflict limit under which every pair was proved. */
  readonly conflicts: number;
}

/** The sweep that gave a design its logic. */
export const sweepRecord: Annotation<SweepRecord> = new Annotation('sweepRecord', 'logic');

/** Rebuilds the record's source with those of its merges that can be proved again. */
export function replaySweep({ source, merges, conflicts }: SweepRecord): MergedGraph {
  const graph = new MergedGraph(source.inputCount, source.andCount);
  const images = graph.imagesFor(source);
  const tables = new TableProver(graph.aig, source.nodeCount);
  const windows = new WindowProver(graph.aig, source.nodeCount);
  for (let node = source.firstAnd, at = 0; node < source.nodeCount; node++) {
    const image = graph.copy(source, node, images);
    if (merges[at] !== node) continue;
    const [equal, phase] = [merges[at + 1], merges[at + 2] & 1];
    at += 3;
    if (!(equal >= 0 && nodeOf(equal) < node)) continue;
    const replacement = graph.resolve(translate(images, equal));
    if (nodeOf(replacement) === nodeOf(image)) continue;
    const [a, b] = [image ^ phase, replacement ^ phase];
    if (!tables.proves(a, b)) {
      if (windows.decide(a, b, conflicts) !== 'equal') continue;
      windows.remember(a, b);
    }
    graph.merge(image, replacement);
    images[node] = replacement;
  }
  return graph;
}
