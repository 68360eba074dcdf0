import { definePlugin, WorkLimit, z } from 'riffler/core';
import { subjectOf } from 'riffler/logic';
import { applyCover, Cover } from 'riffler/mapping';
import { fanoutCounts, type Network } from 'riffler/netlist';

export default definePlugin({
  name: 'edge-visibility',
  summary: 'The fewest LUTs in each small piece of the network, by trying every way to hide its edges',
  help: `
Woo's method maps for few LUTs and ignores depth. It is built here from the account in Francis, "A Tutorial on Logic
Synthesis for Lookup-Table Based FPGAs", 1992.

An edge between two gates is either visible, which means that a LUT drives it, or invisible, which means that it lies
inside the LUT of its reader. A gate needs no LUT if all the edges that leave it are invisible. The network is cut
into small pieces. In each piece every way to hide edges is tried, the ways that give a LUT more than K inputs are
rejected, and the one with the fewest LUTs is kept. This handles both reconvergent paths and replication. The result
is the best within each piece, but not over the whole network.

The tutorial does not say how to form the pieces. Here a piece is a run of gates, in depth-first order from the
outputs, with the edges into them. Each piece builds on the choices of those before it. A tie goes to the way with
fewer LUT inputs.`,
  options: z.strictObject({
    edges: z.int().min(1).max(24).default(10).describe('The most edges in a piece, unless one gate has more'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { edges, limit }) {
    hooks.map.tap('edge-visibility', (design, { target, progress }) => {
      const network = subjectOf(design);
      const search = new VisibilitySearch(network, target.lutSize, new WorkLimit('edge-visibility', limit));
      const pieces = piecesOf(network, edges);
      for (const [done, piece] of pieces.entries()) {
        progress(done, pieces.length);
        search.label(piece);
      }
      return applyCover(design, search.cover());
    });
  },
});

/** Runs of gates, each gate after its fanins. */
function piecesOf(network: Network, mostEdges: number): number[][] {
  const pieces: number[][] = [[]];
  const placed = new Uint8Array(network.nodeCount).fill(1, 0, network.inputCount);
  let edges = 0;
  for (const stack = network.outputs.toReversed(); stack.length > 0;) {
    const node = stack[stack.length - 1];
    const fanins = network.fanins(node).filter((fanin) => !network.isInput(fanin));
    if (placed[node]) stack.pop();
    else if (fanins.some((fanin) => !placed[fanin])) stack.push(...fanins);
    else {
      placed[node] = 1;
      if (edges + fanins.length > mostEdges) {
        pieces.push([]);
        edges = 0;
      }
      pieces[pieces.length - 1].push(node);
      edges += fanins.length;
    }
  }
  return pieces;
}

class VisibilitySearch {
  private readonly network: Network;
  private readonly lutSize: number;
  private readonly limit: WorkLimit;
  /** The inputs of each gate together with all that it reaches over invisible edges. */
  private readonly inputs: (readonly number[])[] = [];
  /** The visible edges out of each node, where an output counts as one. Edges start visible. */
  private readonly visible: Int32Array;

  constructor(network: Network, lutSize: number, limit: WorkLimit) {
    this.network = network;
    this.lutSize = lutSize;
    this.limit = limit;
    this.visible = fanoutCounts(network);
  }

  /** Gives the edges into `piece` their best labels. The recursion is as deep as the piece has edges. */
  label(piece: readonly number[]): void {
    const { network, inputs, visible } = this;
    const edgesInto = (gate: number): number[] => network.fanins(gate).filter((fanin) => !network.isInput(fanin));
    for (const gate of piece) inputs[gate] = network.fanins(gate);
    const gates = piece.filter((gate) => edgesInto(gate).length > 0);
    const hidden: number[] = [];
    let best = { saved: -1, pins: 0, hidden: [...hidden], inputs: gates.map((gate) => inputs[gate]) };

    const labelFrom = (index: number, edge: number, leaves: readonly number[], saved: number): void => {
      this.limit.spend(20);
      if (leaves.length > this.lutSize) return;
      if (index === gates.length) {
        const pins = piece.reduce((sum, gate) => sum + (visible[gate] > 0 ? inputs[gate].length : 0), 0);
        if ((saved - best.saved || best.pins - pins) <= 0) return;
        best = { saved, pins, hidden: [...hidden], inputs: gates.map((gate) => inputs[gate]) };
      } else if (edge === network.faninCount(gates[index])) {
        inputs[gates[index]] = leaves;
        labelFrom(index + 1, 0, [], saved);
      } else {
        const fanin = network.fanin(gates[index], edge);
        labelFrom(index, edge + 1, union(leaves, [fanin]), saved);
        if (network.isInput(fanin)) return;
        hidden.push(fanin);
        labelFrom(index, edge + 1, union(leaves, inputs[fanin]), saved + Number(--visible[fanin] === 0));
        visible[fanin]++;
        hidden.pop();
      }
    };
    labelFrom(0, 0, [], 0);
    for (const fanin of best.hidden) visible[fanin]--;
    for (const [index, gate] of gates.entries()) inputs[gate] = best.inputs[index];
  }

  cover(): Cover {
    const cover = new Cover(this.network, this.lutSize);
    this.inputs.forEach((leaves, gate) => {
      cover.setCut(gate, leaves);
    });
    return cover;
  }
}

function union(a: readonly number[], b: readonly number[]): number[] {
  return [...a, ...b.filter((node) => !a.includes(node))];
}
