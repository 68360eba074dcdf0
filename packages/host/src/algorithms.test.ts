import {
  BottomUpCuts,
  FactorCuts,
  FlowLabels,
  inputLevels,
  subjectOf,
  TopDownCuts,
  WorkLimit,
} from 'riffler/algorithms';
import { expect, test } from 'vitest';
import { optimalLabels, randomSubject } from '#test/covers';

test('the public names are enough to find the optimal depth, by flow and by each enumerator', () => {
  const design = randomSubject(1, { gates: 40, width: 2 });
  const network = subjectOf(design);
  const limit = new WorkLimit('test', 10);
  const optimum = optimalLabels(network, 4);
  const flow = new FlowLabels(network, 4, inputLevels(design), limit);
  flow.labelAll();
  expect(flow.labels).toEqual(optimum);
  for (const enumerator of [
    new BottomUpCuts(network, 4, limit),
    new TopDownCuts(network, 4, limit),
    new FactorCuts(network, 4, inputLevels(design), limit, { complete: true, expansion: 'all', most: 1000 }),
  ]) {
    const labels = inputLevels(design);
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      const height = enumerator.cutsOf(gate).leastHeight(labels);
      labels[gate] = network.faninCount(gate) === 0 ? 0 : height + 1;
    }
    expect(labels).toEqual(optimum);
  }
});
