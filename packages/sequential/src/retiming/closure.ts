/** The smallest set of greatest gain that is closed under some implications, as a minimum cut (Picard, 1976). */
export class Closure {
  /** What each member gains, less the flow that has left it. `-Infinity` bars it. */
  private readonly excess: Float64Array;
  /** Arc `2 * i` is implication `i`, and has no capacity limit; arc `2 * i + 1` can undo its flow. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: number[] = [];
  private readonly head: number[] = [];
  private readonly flow: number[] = [];
  private readonly reachedBy: Int32Array;

  /** Gains are whole numbers. */
  constructor(gains: Float64Array) {
    this.excess = gains;
    this.firstArc = new Int32Array(gains.length).fill(-1);
    this.reachedBy = new Int32Array(gains.length);
  }

  /** If `member` is in the set, so is `implied`. More may be added after `solve`, which keeps its flow. */
  imply(member: number, implied: number): void {
    this.addArc(member, implied);
    this.addArc(implied, member);
    this.flow.push(0);
  }

  /** 1 for the members of the set. */
  solve(): Uint8Array {
    const chosen = new Uint8Array(this.excess.length);
    for (let start = 0; start < chosen.length; start++) {
      while (this.excess[start] > 0 && !chosen[start]) this.augment(start, chosen);
    }
    return chosen;
  }

  private addArc(from: number, to: number): void {
    this.nextArc.push(this.firstArc[from]);
    this.firstArc[from] = this.head.push(to) - 1;
  }

  /** Sends one unit from `start` to a member that costs. If none is in reach, all that was reached stays chosen. */
  private augment(start: number, chosen: Uint8Array): void {
    const { excess, firstArc, nextArc, head, flow, reachedBy } = this;
    const reached = [start];
    chosen[start] = 1;
    for (const member of reached) {
      if (excess[member] < 0) {
        excess[start]--;
        excess[member]++;
        for (let at = member; at !== start; at = head[reachedBy[at] ^ 1])
          flow[reachedBy[at] >> 1] += reachedBy[at] & 1 ? -1 : 1;
        for (const each of reached) chosen[each] = 0;
        return;
      }
      for (let arc = firstArc[member]; arc >= 0; arc = nextArc[arc]) {
        if (chosen[head[arc]] || (arc & 1 && flow[arc >> 1] === 0)) continue;
        chosen[head[arc]] = 1;
        reachedBy[head[arc]] = arc;
        reached.push(head[arc]);
      }
    }
  }
}
