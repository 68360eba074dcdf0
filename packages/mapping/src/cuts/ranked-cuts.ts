import { type Aig, type Design, fanoutCounts, nodeOf, toAig } from '@riffler/netlist';
import { Cover } from '../cover/cover.ts';
import { CutList } from './cut-list.ts';

/**
 * The cuts of an AIG for a mapper that brings its own cost function. Each AND keeps its few cheapest cuts, from which
 * those of its readers are made. Choices are followed, so the mapper sees every structure that the flow offers.
 */
export class RankedCuts {
  /** The design's logic as an AIG, with its choices. */
  readonly subject: Aig;
  /** How many ANDs and outputs read each node, and at least 1. */
  readonly readers: Int32Array;
  /** The cheapest cut of each AND that has been ranked. It is ready for `applyCover`. */
  readonly cover: Cover;
  /** The cuts that the cost function is asked about, and that `rank` answers with. */
  readonly candidates: CutList;
  private readonly most: number;
  /** Node `n` keeps the cuts `starts[n] .. starts[n + 1]`, the first of which is the node alone. */
  private readonly kept: CutList;
  private readonly starts: Int32Array;
  private readonly costs: number[] = [];

  constructor({ logic }: Design, lutSize: number, cutsPerNode: number = 10) {
    this.subject = logic.kind === 'aig' && logic.choices ? logic : toAig(logic);
    const { nodeCount, firstAnd } = this.subject;
    this.readers = Int32Array.from(fanoutCounts(this.subject), (count) => Math.max(1, count));
    this.cover = new Cover(this.subject, lutSize);
    this.candidates = new CutList(lutSize);
    this.most = cutsPerNode;
    this.kept = new CutList(lutSize, nodeCount);
    this.starts = new Int32Array(nodeCount + 1);
    for (let node = 0; node < firstAnd; node++) this.keepTrivial(node);
  }

  /** To be called for each AND in rising order. Gives the number of the node's cheapest cut among `candidates`. */
  rank(node: number, costOf: (cut: number) => number): number {
    const { candidates, kept, starts, costs } = this;
    if (starts[node] !== kept.count)
      throw new RangeError(`node ${node} is ranked out of turn; go through the ANDs in order`);
    this.gather(node);
    for (let cut = 0; cut < candidates.count; cut++) costs[cut] = Math.min(costOf(cut), Number.MAX_VALUE);
    this.keepTrivial(node);
    const best = this.cheapest();
    for (let place = 0; place < Math.min(this.most, candidates.count); place++) {
      const cut = this.cheapest();
      kept.addFrom(candidates, cut);
      costs[cut] = Number.POSITIVE_INFINITY;
    }
    starts[node + 1] = kept.count;
    candidates.select(best, this.cover, node);
    return best;
  }

  private keepTrivial(node: number): void {
    this.kept.addTrivial(node);
    this.starts[node + 1] = this.kept.count;
  }

  private gather(node: number): void {
    const { subject, candidates, kept, starts } = this;
    const [left, right] = [nodeOf(subject.left[node]), nodeOf(subject.right[node])];
    candidates.count = 0;
    for (let a = starts[left]; a < starts[left + 1]; a++) {
      for (let b = starts[right]; b < starts[right + 1]; b++) {
        if (candidates.addUnion(kept, a, kept, b)) candidates.dropDominated();
      }
    }
    const choice = nodeOf(subject.choices?.[node] ?? 0);
    for (let cut = starts[choice] + 1; cut < starts[choice + 1]; cut++) {
      candidates.addFrom(kept, cut);
      candidates.dropDominated();
    }
  }

  /** A tie goes to the cut with fewer leaves. */
  private cheapest(): number {
    const { costs, candidates } = this;
    let best = 0;
    for (let cut = 1; cut < candidates.count; cut++) {
      if ((costs[cut] - costs[best] || candidates.sizes[cut] - candidates.sizes[best]) < 0) best = cut;
    }
    return best;
  }
}
