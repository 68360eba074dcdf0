import type { SimpleGates } from 'riffler/logic';
import { nodeOf } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';
import type { Box, Chain } from './packing.ts';

/** Replication is not tried into more readers, or where a wider gate would have to be packed again. */
export const MOST_READERS = 8;
export const WIDEST_READER = 32;

/** The LUTs that a gate adds to those it takes in, and the inputs of its root. */
interface Plan extends Box {
  readonly luts: number;
}

/**
 * Which gates with fanout should have their root LUT copied into every reader. In topological order, each is tried by
 * packing the readers' trees again, and kept if that takes fewer LUTs.
 */
export function chooseReplicated(source: SimpleGates, pack: (boxes: readonly Box[]) => Chain<Box>): Set<number> {
  const { gates, fanouts } = source;
  const replicated = new Set<number>();
  const plans: Plan[] = [];
  const readers: number[][] = gates.map(() => []);
  const isOpen = (node: number): boolean => gates[node] !== undefined && (fanouts[node] === 1 || replicated.has(node));
  const planOf = (node: number): Plan => {
    const fanins = (gates[node]?.fanins ?? []).map(nodeOf);
    const chain = pack(fanins.map((fanin) => (isOpen(fanin) ? plans[fanin] : { inputs: [fanin] })));
    const root = chain[chain.length - 1];
    // The LUTs within a gate have no node yet, so they get numbers past all nodes.
    const inner = root.reads.map((lut) => node + (lut + 1) * gates.length);
    const inputs = [...new Set(root.boxes.flatMap((box) => box.inputs)), ...inner];
    return { inputs, luts: chain.length - fanins.filter(isOpen).length };
  };
  gates.forEach((gate, node) => {
    if (!gate) return;
    for (const signal of gate.fanins) readers[nodeOf(signal)].push(node);
    plans[node] = planOf(node);
  });

  const savesLuts = (node: number, earlier: Map<number, Plan>): boolean => {
    const waiting = new Heap<number>();
    for (const reader of readers[node]) waiting.push(reader, reader);
    // Each reader counts the root that it takes in as a LUT saved, but there was only one.
    let added = readers[node].length - 1;
    while (waiting.size > 0) {
      const gate = waiting.pop();
      if (earlier.has(gate)) continue;
      if ((gates[gate]?.fanins.length ?? 0) > WIDEST_READER) return false;
      const old = plans[gate];
      earlier.set(gate, old);
      plans[gate] = planOf(gate);
      added += plans[gate].luts - old.luts;
      const hasChanged = String(plans[gate].inputs) !== String(old.inputs);
      if (hasChanged && isOpen(gate)) for (const reader of readers[gate]) waiting.push(reader, reader);
    }
    return added < 0;
  };
  gates.forEach((gate, node) => {
    if (!gate || fanouts[node] < 2 || fanouts[node] > Math.min(readers[node].length, MOST_READERS)) return;
    const earlier = new Map<number, Plan>();
    replicated.add(node);
    if (savesLuts(node, earlier)) return;
    replicated.delete(node);
    for (const [other, plan] of earlier) plans[other] = plan;
  });
  return replicated;
}
