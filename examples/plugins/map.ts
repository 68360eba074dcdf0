import { definePlugin, z } from 'riffler';
import { applyCover, RankedCuts } from 'riffler/mapping';

export default definePlugin({
  name: 'my-map',
  summary: 'Maps greedily, by a weighted sum of depth and area flow',
  options: z.strictObject({
    levelPrice: z.number().min(0).default(10).describe('How many LUTs one level is worth'),
  }),
  apply(hooks, { levelPrice }) {
    hooks.map.tap('my-map', (design, { target, figure }) => {
      const cuts = new RankedCuts(design, target.lutSize);
      const { subject, candidates, readers } = cuts;
      // For each node: its level, and the LUTs below it that one of its readers pays for.
      const levels = new Float64Array(subject.nodeCount);
      const flows = new Float64Array(subject.nodeCount);
      const levelOf = (cut: number): number => 1 + candidates.height(cut, levels);
      const flowOf = (cut: number): number => 1 + candidates.sum(cut, flows);

      for (let node = subject.firstAnd; node < subject.nodeCount; node++) {
        const best = cuts.rank(node, (cut) => levelPrice * levelOf(cut) + flowOf(cut));
        levels[node] = levelOf(best);
        flows[node] = flowOf(best) / readers[node];
      }
      figure('ands', subject.andCount);
      return applyCover(design, cuts.cover);
    });
  },
});
