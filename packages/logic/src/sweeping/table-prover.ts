import { type Aig, nodeOf, variableWord, wordCount } from '@riffler/netlist';

const MOST_LEAVES = 10;
const MOST_ANDS = 96;
const BOTH_SIDES = 3;

/** Proves two nodes equal by their truth tables over the nodes where their cones meet. It never disproves. */
export class TableProver {
  /** How far apart the last pair was: the ANDs above the nodes where its cones met, or far more if they did not. */
  distance: number = 0;
  private readonly aig: Aig;
  /** `4 * stamp`, plus a bit for each of the two cones that has reached the node. */
  private readonly sides: Int32Array;
  private stamp: number = 0;
  /** Where a node's table starts in `words`. */
  private readonly places: Int32Array;
  private readonly words: Int32Array = new Int32Array((MOST_LEAVES + MOST_ANDS + 1) * wordCount(MOST_LEAVES));
  /** Reached but not yet opened, in rising order. */
  private readonly frontier: Int32Array = new Int32Array(MOST_ANDS + 4);
  private frontierSize: number = 0;
  private readonly leaves: Int32Array = new Int32Array(MOST_LEAVES);
  private readonly ands: Int32Array = new Int32Array(MOST_ANDS);

  /** The graph may grow to `capacity` nodes. */
  constructor(aig: Aig, capacity: number) {
    this.aig = aig;
    this.sides = new Int32Array(capacity);
    this.places = new Int32Array(capacity);
  }

  proves(a: number, b: number): boolean {
    const { sides, frontier, leaves, ands } = this;
    const { left, right, firstAnd } = this.aig;
    this.stamp += 4;
    this.frontierSize = 0;
    this.reach(nodeOf(a), 1);
    this.reach(nodeOf(b), 2);
    let leafCount = 0;
    let andCount = 0;
    // Latest first, so that a node is opened only when all that read it have been.
    while (this.frontierSize > 0) {
      const node = frontier[--this.frontierSize];
      const side = sides[node] & BOTH_SIDES;
      // A shared node is opened too if that costs no leaf, as its value may be tied to those of other leaves.
      const isLeaf =
        node < firstAnd ||
        (side === BOTH_SIDES && (sides[nodeOf(left[node])] < this.stamp || sides[nodeOf(right[node])] < this.stamp));
      if (isLeaf) {
        if (leafCount < MOST_LEAVES) leaves[leafCount] = node;
        leafCount++;
      } else if (andCount === MOST_ANDS || this.frontierSize > 2 * MOST_LEAVES) {
        this.distance = 4 * MOST_ANDS - leafCount;
        return false;
      } else {
        ands[andCount++] = node;
        this.reach(nodeOf(left[node]), side);
        this.reach(nodeOf(right[node]), side);
      }
    }
    this.distance = andCount;
    return leafCount <= MOST_LEAVES && this.haveOneTable(a, b, leafCount, andCount);
  }

  private reach(node: number, side: number): void {
    const { sides, frontier } = this;
    if (node === 0) return;
    if (sides[node] < this.stamp) {
      sides[node] = this.stamp;
      let at = this.frontierSize++;
      for (; at > 0 && frontier[at - 1] > node; at--) frontier[at] = frontier[at - 1];
      frontier[at] = node;
    }
    sides[node] |= side;
  }

  private haveOneTable(a: number, b: number, leafCount: number, andCount: number): boolean {
    const { words, places, leaves, ands } = this;
    const { left, right } = this.aig;
    const count = wordCount(leafCount);
    // The constant keeps the first table, which is never written.
    let end = wordCount(MOST_LEAVES);
    for (let variable = 0; variable < leafCount; variable++) {
      places[leaves[variable]] = end;
      for (let word = 0; word < count; word++) words[end++] = variableWord(variable, word);
    }
    for (let index = andCount - 1; index >= 0; index--) {
      const node = ands[index];
      const x = places[nodeOf(left[node])];
      const y = places[nodeOf(right[node])];
      const flipX = -(left[node] & 1);
      const flipY = -(right[node] & 1);
      places[node] = end;
      for (let word = 0; word < count; word++) words[end++] = (words[x + word] ^ flipX) & (words[y + word] ^ flipY);
    }
    const flip = -((a ^ b) & 1);
    for (let word = 0; word < count; word++) {
      if ((words[places[nodeOf(a)] + word] ^ words[places[nodeOf(b)] + word]) !== flip) return false;
    }
    return true;
  }
}
