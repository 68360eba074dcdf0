import type { MergedGraph } from 'riffler/logic';
import { Aig, literalOf, nodeOf, translate } from 'riffler/netlist';

const UNSEEN = 0;
const ON_PATH = 1;
const PLACED = 2;

/** Turns the nodes that a sweep merged into choices of the nodes that replaced them. */
export class ChoiceGraph {
  private readonly graph: MergedGraph;
  /** A group is a list of structures that starts at the node that stands for it. 0 ends the list. */
  private readonly next: Int32Array;
  private readonly dropped: Uint8Array;
  private readonly states: Uint8Array;
  /** The groups, each after those that any of its structures reads. */
  private readonly order: number[] = [];
  /** The path of the search: a group, and the structure of it that is being followed. */
  private readonly path: Int32Array;
  private readonly followed: Int32Array;

  constructor(graph: MergedGraph) {
    const { aig } = graph;
    this.graph = graph;
    this.next = new Int32Array(aig.nodeCount);
    this.dropped = new Uint8Array(aig.nodeCount);
    this.states = new Uint8Array(aig.nodeCount).fill(PLACED, 0, aig.firstAnd);
    this.path = new Int32Array(aig.nodeCount);
    this.followed = new Int32Array(aig.nodeCount);
    for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
      const group = nodeOf(graph.resolve(literalOf(node)));
      if (group === node) continue;
      this.next[node] = this.next[group];
      this.next[group] = node;
    }
  }

  /** The graph with choices for `outputs`, and the literal that each group became; 0 for those that it does not need. */
  build(outputs: readonly number[]): { aig: Aig; literals: Int32Array } {
    const { graph, next, dropped } = this;
    const { left, right, inputCount, andCount } = graph.aig;
    for (const output of outputs) this.place(nodeOf(output));
    const aig = new Aig(inputCount, andCount);
    const literals = graph.imagesFor(graph.aig);
    const choices = new Int32Array(graph.aig.nodeCount);
    for (const group of this.neededGroups(outputs)) {
      // The literal that equals the group, among its structures so far. Each points to the one before it.
      let latest = 0;
      const add = (structure: number): void => {
        const phase = graph.resolve(literalOf(structure)) & 1;
        const literal = aig.and(translate(literals, left[structure]), translate(literals, right[structure]));
        if (latest !== 0) choices[nodeOf(literal)] = latest ^ phase;
        latest = literal ^ phase;
      };
      for (let structure = next[group]; structure !== 0; structure = next[structure]) {
        if (!dropped[structure]) add(structure);
      }
      add(group);
      literals[group] = latest;
    }
    aig.outputs = outputs.map((output) => translate(literals, output));
    if (choices.some((choice) => choice !== 0)) aig.choices = choices.slice(0, aig.nodeCount);
    return { aig: aig.trim(), literals };
  }

  /** A depth-first search. On meeting its own path it drops the last choice that it took, and goes on from there. */
  private place(root: number): void {
    const { states, path, followed, next, dropped } = this;
    const { left, right } = this.graph.aig;
    let top = -1;
    const enter = (group: number): void => {
      states[group] = ON_PATH;
      path[++top] = group;
      followed[top] = group;
    };
    if (states[root] === UNSEEN) enter(root);
    while (top >= 0) {
      const structure = followed[top];
      if (structure === 0) {
        states[path[top]] = PLACED;
        this.order.push(path[top--]);
        continue;
      }
      const fanin = states[nodeOf(left[structure])] === PLACED ? nodeOf(right[structure]) : nodeOf(left[structure]);
      if (dropped[structure] || states[fanin] === PLACED) followed[top] = next[structure];
      else if (states[fanin] === UNSEEN) enter(fanin);
      else {
        // The groups' own structures have no cycle, so there is a choice on this one.
        while (followed[top] === path[top]) states[path[top--]] = UNSEEN;
        dropped[followed[top]] = 1;
      }
    }
  }

  /** Leaves out the groups that were placed only for a choice that was then dropped. */
  private neededGroups(outputs: readonly number[]): number[] {
    const { left, right, nodeCount } = this.graph.aig;
    const needed = new Uint8Array(nodeCount);
    for (const output of outputs) needed[nodeOf(output)] = 1;
    for (const group of this.order.toReversed()) {
      for (let structure = group; needed[group] && structure !== 0; structure = this.next[structure]) {
        if (this.dropped[structure]) continue;
        needed[nodeOf(left[structure])] = 1;
        needed[nodeOf(right[structure])] = 1;
      }
    }
    return this.order.filter((group) => needed[group]);
  }
}
