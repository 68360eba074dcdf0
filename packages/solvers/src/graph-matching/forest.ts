import { Agenda } from './agenda.ts';
import { Blossoms, EVEN, ODD, UNREACHED } from './blossoms.ts';
import { type Adjacency, NONE } from './graph.ts';

/**
 * The primal-dual search: one alternating tree for each exposed vertex, all growing under one clock. An augmentation
 * takes down only the two trees it joins.
 *
 * Invariant: every edge that is losing slack has an end that waits to be scanned, or is on the agenda no later than
 * the edge turns tight. Odd blossoms are on the agenda for the time at which their dual reaches zero.
 */
export class Forest {
  private readonly graph: Adjacency;
  private readonly blossoms: Blossoms;
  private readonly agenda: Agenda;
  /** For each blossom in a tree, the tree's exposed vertex. */
  private readonly root: Int32Array;
  /** For each odd blossom, the arc to its parent. An even blossom's is its matched arc. */
  private readonly parentArc: Int32Array;
  /** Each tree's top-level blossoms form a ring with the extra entry `ringOf(root)`. */
  private readonly nextMember: Int32Array;
  private readonly previousMember: Int32Array;
  /** A circular queue. First in, first out keeps the trees shallow and of like size. */
  private readonly waiting: Int32Array;
  private readonly isWaiting: Uint8Array;
  private waitingStart = 0;
  private waitingCount = 0;
  private readonly visited: Float64Array;
  private visit = 0;
  private readonly stack: number[] = [];

  /** No edge may weigh more than `startDual`. At that time the duals of the exposed vertices reach zero. */
  constructor(graph: Adjacency, startDual: number) {
    const { vertexCount } = graph;
    this.graph = graph;
    this.blossoms = new Blossoms(vertexCount, graph.tail, startDual);
    this.agenda = new Agenda(2 * vertexCount);
    this.root = new Int32Array(2 * vertexCount);
    this.parentArc = new Int32Array(2 * vertexCount);
    this.nextMember = new Int32Array(3 * vertexCount).map((_, id) => id);
    this.previousMember = this.nextMember.slice();
    this.waiting = new Int32Array(vertexCount);
    this.isWaiting = new Uint8Array(vertexCount);
    this.visited = new Float64Array(2 * vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) this.addEven(vertex, vertex);
  }

  /** Searches until `endTime`, and returns the matched arc that leaves each vertex. */
  run(endTime: number): Int32Array {
    const { agenda, blossoms } = this;
    const { vertexCount } = this.graph;
    for (this.scanWaiting(); agenda.firstTime < endTime; this.scanWaiting()) {
      if (agenda.firstTime > blossoms.now) this.advanceClock();
      else if (agenda.firstItem < vertexCount) this.scan(agenda.firstItem, true);
      else this.expand(agenda.firstItem);
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      while (blossoms.topOf(vertex) !== vertex) blossoms.split(blossoms.topOf(vertex));
    }
    return blossoms.matchedArc;
  }

  /** All that is due starts together. One tree with a head start would spread over every tight edge. */
  private advanceClock(): void {
    const { agenda, blossoms } = this;
    blossoms.now = agenda.firstTime;
    while (agenda.firstTime === blossoms.now) {
      const item = agenda.firstItem;
      agenda.cancel(item);
      if (item < this.graph.vertexCount) this.enqueue(item);
      else this.expand(item);
    }
  }

  /** Odd cycles are left on the agenda, since an augmentation often takes their tree down first. */
  private scanWaiting(): void {
    while (this.waitingCount > 0) {
      const vertex = this.waiting[this.waitingStart];
      this.waitingStart = (this.waitingStart + 1) % this.waiting.length;
      this.waitingCount--;
      this.isWaiting[vertex] = 0;
      this.scan(vertex, false);
    }
  }

  /** Acts on the vertex's tight edges, and puts it on the agenda for the next edge to turn tight. */
  private scan(vertex: number, mayShrink: boolean): void {
    const { blossoms, root } = this;
    const { start, neighbour, weight, arc } = this.graph;
    const label = blossoms.labelAt(vertex);
    const dual = blossoms.vertexDual(vertex);
    let delay = Infinity;
    for (let slot = start[vertex], end = start[vertex + 1]; label !== ODD && slot < end; slot++) {
      const other = neighbour[slot];
      const closingRate = -label - blossoms.labelAt(other);
      if (closingRate <= 0) continue;
      const wait = (dual + blossoms.vertexDual(other) - 2 * weight[slot]) / closingRate;
      if (wait > 0 && wait >= delay) continue;
      const here = blossoms.topOf(vertex);
      const there = blossoms.topOf(other);
      if (here === there) continue;
      if (wait > 0) delay = wait;
      else if (label === UNREACHED) {
        this.grow(arc[slot]);
        delay = Infinity;
        break;
      } else if (blossoms.labelAt(other) === UNREACHED) this.grow(arc[slot] ^ 1);
      else if (root[here] !== root[there]) {
        this.augment(arc[slot]);
        this.enqueue(vertex);
        break;
      } else if (mayShrink) this.shrink(arc[slot]);
      else delay = 0;
    }
    if (delay === Infinity) this.agenda.cancel(vertex);
    else this.agenda.schedule(vertex, blossoms.now + delay);
  }

  /** `arc` leads from an unreached blossom to an even one. */
  private grow(arc: number): void {
    const root = this.root[this.target(arc)];
    const odd = this.target(arc ^ 1);
    this.addOdd(odd, root, arc);
    this.addEven(this.target(this.matchedArc(odd)), root);
  }

  /** `arc` joins even blossoms of two trees. */
  private augment(arc: number): void {
    const nearPath = this.matchedArc(this.target(arc ^ 1));
    const farPath = this.matchedArc(this.target(arc));
    this.blossoms.match(arc);
    this.flipPath(nearPath);
    this.flipPath(farPath);
    this.takeDown(this.root[this.target(arc ^ 1)]);
    this.takeDown(this.root[this.target(arc)]);
  }

  /** Rematches the path to the root that begins with a formerly matched arc. */
  private flipPath(firstArc: number): void {
    for (let lost = firstArc; lost !== NONE;) {
      const gained = this.parentArc[this.target(lost)];
      lost = this.matchedArc(this.target(gained));
      this.blossoms.match(gained);
    }
  }

  private takeDown(root: number): void {
    const ring = this.ringOf(root);
    while (this.nextMember[ring] !== ring) {
      const blossom = this.nextMember[ring];
      this.remove(blossom);
      this.splitWhileZero(blossom);
    }
  }

  /** `arc` joins two even blossoms of one tree. */
  private shrink(arc: number): void {
    const { blossoms } = this;
    const ancestor = this.commonAncestor(this.target(arc ^ 1), this.target(arc));
    blossoms.link(arc);
    for (let at = this.target(arc ^ 1); at !== ancestor; at = this.parent(at)) blossoms.link(this.arcUp(at) ^ 1);
    for (let at = this.target(arc); at !== ancestor; at = this.parent(at)) blossoms.link(this.arcUp(at));
    this.remove(ancestor);
    for (let child = blossoms.next[ancestor]; child !== ancestor; child = blossoms.next[child]) this.remove(child);
    this.add(blossoms.shrink(ancestor), this.root[ancestor], EVEN);
  }

  /** Climbs from both blossoms in turn, so that the cost is bounded by the length of the cycle. */
  private commonAncestor(first: number, second: number): number {
    const visit = ++this.visit;
    for (let at = first, other = second; ;) {
      let above = NONE;
      if (at !== NONE) {
        if (this.visited[at] === visit) return at;
        this.visited[at] = visit;
        if (this.matchedArc(at) !== NONE) above = this.parent(this.parent(at));
      }
      at = other;
      other = above;
    }
  }

  /** Splits an odd blossom whose dual is zero. The even-length way from its entry to its base stays in the tree. */
  private expand(blossom: number): void {
    const { blossoms } = this;
    const { next, previous, arcToNext } = blossoms;
    const root = this.root[blossom];
    let arc = this.parentArc[blossom];
    this.detach(blossom);
    const baseChild = blossoms.split(blossom);
    const entry = this.target(arc ^ 1);
    const onward = this.target(this.matchedArc(entry)) === next[entry] ? next : previous;
    for (let odd = entry; odd !== baseChild; odd = onward[onward[odd]]) {
      const even = onward[odd];
      this.addOdd(odd, root, arc);
      this.addEven(even, root);
      arc = onward === next ? arcToNext[even] ^ 1 : arcToNext[previous[even]];
    }
    this.addOdd(baseChild, root, arc);
    for (let child = onward[baseChild]; child !== entry; child = onward[child]) {
      this.enqueue(child);
      this.splitWhileZero(child);
    }
  }

  /** A blossom without a dual would be expanded as soon as a tree reached it, at the cost of a scan for each level. */
  private splitWhileZero(unreached: number): void {
    const { blossoms, stack } = this;
    for (let blossom: number | undefined = unreached; blossom !== undefined; blossom = stack.pop()) {
      if (blossoms.size[blossom] === 1 || blossoms.blossomDual(blossom) > 0) continue;
      const baseChild = blossoms.split(blossom);
      stack.push(baseChild);
      for (let child = blossoms.next[baseChild]; child !== baseChild; child = blossoms.next[child]) stack.push(child);
    }
  }

  private addEven(blossom: number, root: number): void {
    this.add(blossom, root, EVEN);
    this.enqueue(blossom);
  }

  private addOdd(blossom: number, root: number, parentArc: number): void {
    const { blossoms } = this;
    this.add(blossom, root, ODD);
    this.parentArc[blossom] = parentArc;
    if (blossoms.size[blossom] > 1) this.agenda.schedule(blossom, blossoms.now + blossoms.blossomDual(blossom));
  }

  private add(blossom: number, root: number, label: number): void {
    const ring = this.ringOf(root);
    this.blossoms.setLabel(blossom, label);
    this.root[blossom] = root;
    this.nextMember[blossom] = this.nextMember[ring];
    this.previousMember[blossom] = ring;
    this.previousMember[this.nextMember[ring]] = blossom;
    this.nextMember[ring] = blossom;
  }

  /** Takes a blossom out of its tree. Nobody watched the edges of an odd one, so they need a scan. */
  private remove(blossom: number): void {
    if (this.blossoms.labelOf(blossom) === ODD) this.enqueue(blossom);
    this.detach(blossom);
  }

  private detach(blossom: number): void {
    this.blossoms.setLabel(blossom, UNREACHED);
    this.nextMember[this.previousMember[blossom]] = this.nextMember[blossom];
    this.previousMember[this.nextMember[blossom]] = this.previousMember[blossom];
    if (this.blossoms.size[blossom] > 1) this.agenda.cancel(blossom);
  }

  private enqueue(blossom: number): void {
    const { size, firstVertex, nextVertex } = this.blossoms;
    for (let left = size[blossom], vertex = firstVertex[blossom]; left > 0; left--, vertex = nextVertex[vertex]) {
      if (this.isWaiting[vertex]) continue;
      this.isWaiting[vertex] = 1;
      this.waiting[(this.waitingStart + this.waitingCount++) % this.waiting.length] = vertex;
    }
  }

  private ringOf(root: number): number {
    return 2 * this.graph.vertexCount + root;
  }

  /** The top-level blossom that `arc` leads to. */
  private target(arc: number): number {
    return this.blossoms.topOf(this.graph.tail[arc ^ 1]);
  }

  private matchedArc(blossom: number): number {
    return this.blossoms.matchedArc[this.blossoms.base[blossom]];
  }

  private arcUp(blossom: number): number {
    return this.blossoms.labelOf(blossom) === ODD ? this.parentArc[blossom] : this.matchedArc(blossom);
  }

  private parent(blossom: number): number {
    return this.target(this.arcUp(blossom));
  }
}
