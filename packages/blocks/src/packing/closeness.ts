import { countBits, type Network, Random } from '@riffler/netlist';

/** Cones are held as sets up to this many nodes, which takes 2 MB. */
const MOST_EXACT_NODES = 4096;
const SKETCH_SIZE = 32;

/**
 * RASP's closeness of two nodes: the nodes common to their fanin cones, over the sum of the cones' sizes, so at most
 * one half. In a large network it is estimated from min-hash sketches (Broder, "On the Resemblance and Containment of
 * Documents", 1997).
 */
export function closenessIn(network: Network): (first: number, second: number) => number {
  return network.nodeCount <= MOST_EXACT_NODES ? exactCloseness(network) : estimatedCloseness(network);
}

function exactCloseness(network: Network): (first: number, second: number) => number {
  const words = (network.nodeCount + 31) >> 5;
  const cones = new Int32Array(network.nodeCount * words);
  const sizes = new Int32Array(network.nodeCount);
  for (let node = 0; node < network.nodeCount; node++) {
    cones[node * words + (node >> 5)] = 1 << (node & 31);
    for (const fanin of network.fanins(node)) {
      for (let word = 0; word < words; word++) cones[node * words + word] |= cones[fanin * words + word];
    }
    for (let word = 0; word < words; word++) sizes[node] += countBits(cones[node * words + word]);
  }
  return (first, second) => {
    let common = 0;
    for (let word = 0; word < words; word++)
      common += countBits(cones[first * words + word] & cones[second * words + word]);
    return common / (sizes[first] + sizes[second]);
  };
}

function estimatedCloseness(network: Network): (first: number, second: number) => number {
  const random = new Random(1);
  const sketches = new Int32Array(network.nodeCount * SKETCH_SIZE);
  for (let node = 0; node < network.nodeCount; node++) {
    const fanins = network.fanins(node);
    for (let hash = 0; hash < SKETCH_SIZE; hash++) {
      let least = random.word();
      for (const fanin of fanins) least = Math.min(least, sketches[fanin * SKETCH_SIZE + hash]);
      sketches[node * SKETCH_SIZE + hash] = least;
    }
  }
  return (first, second) => {
    let agreeing = 0;
    for (let hash = 0; hash < SKETCH_SIZE; hash++) {
      if (sketches[first * SKETCH_SIZE + hash] === sketches[second * SKETCH_SIZE + hash]) agreeing++;
    }
    // The share that agrees estimates intersection over union, and the sizes add up to their sum.
    return agreeing / (SKETCH_SIZE + agreeing);
  };
}
