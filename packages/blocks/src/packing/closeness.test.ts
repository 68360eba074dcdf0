import { expect, test } from 'vitest';
import { randomDesign } from '#test/circuits';
import { closenessIn } from './closeness.ts';

function coneOf(network, root) {
  const cone = new Set([root]);
  for (const node of cone) for (const fanin of network.fanins(node)) cone.add(fanin);
  return cone;
}

test.each([
  [300, 0],
  [4500, 0.04],
])('closeness among %i gates is off by at most %d on average', (gates, tolerance) => {
  const { logic } = randomDesign(1, { inputs: 50, gates });
  const closeness = closenessIn(logic);
  let error = 0;
  for (let pair = 1; pair <= 40; pair++) {
    const nodes = [37, 101].map((step) => 50 + ((step * pair) % gates));
    const [first, second] = nodes.map((node) => coneOf(logic, node));
    const common = [...first].filter((node) => second.has(node)).length;
    error += Math.abs(closeness(...nodes) - common / (first.size + second.size)) / 40;
  }
  expect(error).toBeLessThanOrEqual(tolerance);
});
