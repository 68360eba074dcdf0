import type { WorkLimit } from 'riffler/core';
import { nodeOf } from 'riffler/netlist';
import type { Labelling } from './labelling.ts';
import type { MappingGraph } from './mapping-graph.ts';
import type { Solutions } from './solutions.ts';

/** What keeping a solution counts as. It is high so that the limit also bounds memory. */
const SOLUTION_STEPS = 100;

interface Candidate {
  readonly solution: number;
  readonly area: number;
}

/** The forward pass of area relaxation: the cheapest cuts of each ugate at its least depth, and at one level more. */
export class Relaxation {
  readonly labels: Int32Array;
  private readonly graph: MappingGraph;
  private readonly solutions: Solutions;
  private readonly fastest: Int32Array;
  private readonly most: number;
  private readonly limit: WorkLimit;
  /** What each ugate offers its readers: itself as a leaf, and its cuts. Absent until it has been relaxed. */
  private readonly offers: (readonly number[] | undefined)[];
  /** At `2 * ugate`, the cheapest solution that meets the label; next to it, the cheapest of all that were kept. */
  private readonly cheapest: Int32Array;
  private readonly areas: Float64Array;

  constructor(graph: MappingGraph, solutions: Solutions, labelling: Labelling, most: number, limit: WorkLimit) {
    this.graph = graph;
    this.solutions = solutions;
    this.labels = labelling.labels.slice();
    this.fastest = labelling.fastest;
    this.most = most;
    this.limit = limit;
    this.offers = Array.from({ length: graph.ugateCount }, (_, ugate) =>
      ugate < graph.firstGate ? [ugate] : undefined,
    );
    this.cheapest = new Int32Array(2 * graph.ugateCount);
    this.areas = new Float64Array(2 * graph.ugateCount);
  }

  /** The cheapest solution of a relaxed ugate that is no later than `required`. */
  solutionBy(ugate: number, required: number): number {
    return this.cheapest[this.slot(ugate, required)];
  }

  relax(ugate: number): void {
    const { solutions, labels } = this;
    const first = solutions.cuts.count;
    const byDepth = this.candidates(ugate);
    labels[ugate] = Math.min(...byDepth.keys());
    const early = byDepth.get(labels[ugate]) as Candidate[];
    const late = byDepth.get(labels[ugate] + 1) ?? [];
    const kept = [...early, ...late].map(({ solution }) => solution).filter((solution) => solution >= first);
    solutions.compact(
      first,
      kept.sort((a, b) => a - b),
    );
    [early[0], late[0]?.area < early[0].area ? late[0] : early[0]].forEach(({ solution, area }, slack) => {
      this.cheapest[2 * ugate + slack] = solution < first ? solution : first + kept.indexOf(solution);
      this.areas[2 * ugate + slack] = area;
    });
    // The labelling's cut always stays, as the labels of the readers may rest on it.
    this.offers[ugate] = [ugate, this.fastest[ugate], ...kept.map((_, index) => first + index)];
    this.limit.spend(SOLUTION_STEPS * kept.length);
  }

  private candidates(ugate: number): Map<number, Candidate[]> {
    const { graph, solutions, offers, labels } = this;
    const { start, items } = graph.branches;
    const byDepth = new Map<number, Candidate[]>();
    this.admit(this.fastest[ugate], byDepth);
    for (let at = start[ugate]; at < start[ugate + 1]; at++) {
      const lefts = offers[nodeOf(graph.left[items[at]])];
      const rights = offers[nodeOf(graph.right[items[at]])];
      if (!lefts || !rights) continue;
      this.limit.spend(2 * lefts.length * rights.length);
      for (const left of lefts) {
        for (const right of rights) {
          const solution = solutions.join(items[at], left, right);
          if (solution < 0) continue;
          if (solutions.cuts.height(solution, labels) > labels[ugate] || !this.admit(solution, byDepth))
            solutions.undo();
        }
      }
    }
    return byDepth;
  }

  /** Puts a solution among the cheapest of its depth, if it is one of them and its cut is new. */
  private admit(solution: number, byDepth: Map<number, Candidate[]>): boolean {
    const { cuts } = this.solutions;
    const height = cuts.height(solution, this.labels);
    let area = 1;
    for (let index = 0; index < cuts.sizes[solution]; index++)
      area += this.areas[this.slot(cuts.leaf(solution, index), height)];
    const rivals = byDepth.get(height + 1) ?? [];
    let place = rivals.length;
    while (
      place > 0 &&
      (rivals[place - 1].area - area || cuts.sizes[rivals[place - 1].solution] - cuts.sizes[solution]) > 0
    )
      place--;
    if (place >= this.most) return false;
    for (const rival of rivals) if (cuts.isSubset(rival.solution, solution)) return false;
    rivals.splice(place, 0, { solution, area });
    if (rivals.length > this.most) rivals.pop();
    byDepth.set(height + 1, rivals);
    return true;
  }

  private slot(ugate: number, required: number): number {
    return 2 * ugate + Number(required > this.labels[ugate]);
  }
}
