import { not, Random } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { aigDesign } from '#test/optimizing';
import { shuffled, witnessed } from '#test/structures';
import plugin from './index.ts';
import { keyOf } from './lists.ts';

const config = { depth: 'any', optimize: [plugin] };

/** Each grant looks round the whole ring for the nearest token that no request has taken. */
const arbiter = (width) =>
  aigDesign(2 * width, (aig, inputs) =>
    inputs.slice(0, width).map((request, place) => {
      let free = 0;
      for (let step = 1; step <= width; step++) {
        const at = (place + step) % width;
        free = aig.or(inputs[width + at], aig.and(free, not(inputs[(at + width - 1) % width])));
      }
      return aig.and(request, free);
    }),
  );

test('conforms', () => checkPlugin(plugin));

test.each([13, 40])('a round-robin arbiter of %i takes about two LUTs for each', async (width) => {
  const design = shuffled(arbiter(width), width);
  expect((await witnessed(design, config)).luts).toBeLessThanOrEqual(2 * width + 2);
  expect((await witnessed(design, { depth: 'any' })).luts).toBeGreaterThan(4 * width);
});

test.each(['and', 'xor'])('gates of %s over overlapping sets share subsets', async (operator) => {
  const random = new Random(1);
  const design = aigDesign(48, (aig, inputs) =>
    Array.from({ length: 24 }, (_, start) =>
      inputs
        .slice(start, start + 24)
        .map((input) => [random.word(), input])
        .sort((a, b) => a[0] - b[0])
        .map(([, input]) => input)
        .reduce((a, b) => aig[operator](a, b)),
    ),
  );
  const plain = await witnessed(design, { depth: 'any' });
  expect((await witnessed(design, config)).luts).toBeLessThan(0.6 * plain.luts);
});

test('two lists have one key just if they agree where the given tests fail', () => {
  const random = new Random(1);
  const literal = () => 2 + random.below(8);
  const isTrue = (test, row) => ((row >> ((test >> 1) - 1)) & 1) !== (test & 1);
  const failed = [2];
  const tables = new Map();
  const keys = new Map();
  for (let round = 0; round < 2000; round++) {
    const tests = Array.from({ length: random.below(6) }, () => ({ literal: literal(), value: random.below(2) }));
    const list = { tests, otherwise: random.below(2) };
    const rows = Array.from({ length: 16 }, (_, row) => row).filter((row) => !isTrue(failed[0], row));
    const table = rows.map((row) => tests.find((each) => isTrue(each.literal, row))?.value ?? list.otherwise).join('');
    const key = keyOf(list, failed);
    expect([tables.get(key) ?? table, keys.get(table) ?? key]).toEqual([table, key]);
    tables.set(key, table);
    keys.set(table, key);
  }
});
