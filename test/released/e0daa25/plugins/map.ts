import { type Aig, definePlugin, nodeOf, toAig, z } from 'riffler';
import { applyCover, Cover } from 'riffler/algorithms';

/** One cut for each AND: the shallowest that its fanins, or their own cuts, can give. */
function chooseCuts(aig: Aig, lutSize: number): Cover {
  const cover = new Cover(aig, lutSize);
  const levels = new Int32Array(aig.nodeCount);
  const levelOf = (leaves: number[]): number => 1 + Math.max(...leaves.map((leaf) => levels[leaf]));
  // A LUT either reads a fanin, or swallows it and reads what that fanin's LUT would read.
  const waysTo = (fanin: number): number[][] => (aig.isAnd(fanin) ? [cover.cut(fanin), [fanin]] : [[fanin]]);

  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    const cuts = waysTo(nodeOf(aig.left[node]))
      .flatMap((left) => waysTo(nodeOf(aig.right[node])).map((right) => [...new Set([...left, ...right])]))
      .filter((leaves) => leaves.length <= lutSize);
    const [best] = cuts.sort((a, b) => levelOf(a) - levelOf(b) || a.length - b.length);
    cover.setCut(node, best);
    levels[node] = levelOf(best);
  }
  return cover;
}

export default definePlugin({
  name: 'my-map',
  summary: 'Maps greedily, with one cut for each node',
  options: z.strictObject({
    spare: z.int().min(0).default(0).describe('Inputs of each LUT to leave unused'),
  }),
  apply(hooks, { spare }) {
    hooks.map.tap('my-map', (design, { target, figure }) => {
      const aig = toAig(design.logic);
      const cover = chooseCuts(aig, Math.max(2, target.lutSize - spare));
      figure('ands', aig.andCount);
      return applyCover(design, cover);
    });
  },
});
