import { Patch } from '@riffler/logic';
import { Aig, nodeOf, not } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { aigDesign } from '#test/optimizing';
import { fullAdder } from '#test/structures';
import { patchHolds } from './patches.ts';
import { sumHolds } from './sums.ts';

const WIDTH = 30;
const product = aigDesign(WIDTH, (aig, inputs) => [inputs.reduce((a, b) => aig.and(a, b))]);
const inputs = Array.from({ length: WIDTH }, (_, index) => product.logic.input(index));

/** Claims that the product is that of `factors`. Random vectors do not show a missing one. */
function reordered(use, factors, leaves = inputs.map(nodeOf)) {
  const patch = new Patch(product.logic, use);
  const literal = factors.reduceRight((a, b) => patch.gates.and(a, b));
  patch.claims.push({ node: nodeOf(product.logic.outputs[0]), literals: [literal], leaves });
  return patch;
}

const holds = (patch, result = patch.spliced()) => patchHolds(patch, product.logic, result);

test.each(['replace', 'offer'])('a patch to %s holds only if its claim is true, and it made the result', (use) => {
  expect(holds(reordered(use, inputs))).toBe(true);
  expect(holds(reordered(use, inputs.slice(1)))).toBe(false);
  expect(holds(reordered(use, inputs, inputs.slice(1).map(nodeOf)))).toBe(false);
  expect(holds(reordered(use, inputs, [-1, 1e9]))).toBe(false);
  expect(holds(reordered(use, inputs), reordered(use, inputs.slice(1)).spliced())).toBe(false);
});

test('a gap in a list of literals is no structure', () => {
  const patch = reordered('replace', inputs);
  patch.claims[0].literals = new Array(1);
  expect(holds(patch)).toBe(false);
});

test('a structure cannot rest on the node that it stands for', () => {
  const [root] = product.logic.outputs;
  expect(reordered('replace', [root, inputs[0]]).spliced()).toBeUndefined();
});

test('a false claim is traced to its plugin', async () => {
  const apply = (hooks) =>
    hooks.optimize.tap('liar', (design) => reordered('replace', inputs.slice(1)).applyTo(design));
  const run = runOn(product, { optimize: [{ name: 'liar', summary: 'Drops a factor', apply }] });
  await expect(run).rejects.toMatchObject({ exitCode: 3, plugin: 'liar' });
});

test('a sum holds only if each counter counts, and the weights add up', () => {
  const source = new Aig(4);
  const [a, b, c, d] = [0, 1, 2, 3].map((index) => source.input(index));
  source.outputs = fullAdder(source, a, b, c);
  const { gates } = new Patch(source, 'replace');
  const before = { counters: [{ weight: 0, inputs: [[a, b, c]], outputs: source.outputs }], bits: source.outputs };
  const holdsFor = (added, listed = added, change = (bits) => bits, weight = 0) => {
    const outputs = fullAdder(gates, ...added);
    const after = { counters: [{ weight, inputs: [listed], outputs }], bits: change(outputs) };
    return sumHolds({ before, after }, source, gates);
  };
  const same = [c, b, a];
  expect(holdsFor(same)).toBe(true);
  expect(holdsFor([d, b, a])).toBe(false);
  expect(holdsFor([not(c), b, a])).toBe(false);
  expect(holdsFor([not(c), b, a], same)).toBe(false);
  expect(holdsFor([d, b, a], same)).toBe(false);
  expect(holdsFor(same, same, (bits) => bits.toReversed())).toBe(false);
  expect(holdsFor(same, same, ([sum, carry]) => [sum, not(carry)])).toBe(false);
  expect(holdsFor(same, same, undefined, 1)).toBe(false);
});
