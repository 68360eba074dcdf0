import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { designOf, mapAsWritten, neverGrows, oneLutPerGate } from '#test/covers';
import plugin from './index.ts';

test('flowpack conforms, and adds no LUT or level', () =>
  checkPlugin(plugin, { circuits: 12, config: { map: 'flowmap' }, check: neverGrows('flowpack') }));

test('it goes past the minimum cut, and past steps that no single absorption could take', async () => {
  // The minimum cut is p and q. Absorbing either alone gives five inputs, and both together give four.
  const design = designOf('p: a b c d', 'q: a b c d = 0000', 'y: p q = 10 01');
  const { report } = await mapAsWritten(design, { map: oneLutPerGate, refine: [plugin], k: 4 });
  expect([report.luts, report.depth]).toEqual([1, 1]);
});

const lutsAfter = async (k, ...lines) =>
  (await mapAsWritten(designOf(...lines), { map: oneLutPerGate, refine: [plugin], k })).report.luts;

test('it goes on from the minimum cut, round after round, until the LUT is full', async () => {
  // The minimum cut of a tree is the root's own fanins, so every LUT that goes takes a round.
  const tree = ['p: a b', 'q: c d', 'r: p e', 'y: r q'];
  expect([await lutsAfter(2, ...tree), await lutsAfter(3, ...tree), await lutsAfter(5, ...tree)]).toEqual([4, 2, 1]);
});

/** The names of the LUTs that y reads afterwards. */
async function readByY(k, ...lines) {
  const { logic } = (await mapAsWritten(designOf(...lines), { map: oneLutPerGate, refine: [plugin], k })).design;
  return logic.fanins(logic.outputs[0]).flatMap((fanin) => (logic.isInput(fanin) ? [] : logic.names.get(fanin)));
}

test.each(['y: p q', 'y: q p'])('each round takes the smallest cut (%s)', async (root) => {
  // Absorbing p fills the LUT at once. Absorbing q leaves a pin, with which s goes too.
  expect(await readByY(4, 'p: a b c', 's: d e', 'q: s f', root)).toEqual(['p']);
});

test.each(['y: p q', 'y: q p'])('of equally small cuts it takes the one that covers most LUTs (%s)', async (root) => {
  // There is room for p or for q, and q brings r and s with it at no further pin.
  expect(await readByY(3, 'p: a b', 'r: c d', 's: c d = 00', 'q: r s = 00', root)).toEqual(['p']);
});
