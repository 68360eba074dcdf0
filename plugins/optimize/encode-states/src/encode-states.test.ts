import { encodingWitness } from '@riffler/sequential';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { departureFrom, randomTable, runTable } from '#test/sequential';
import plugin from './index.ts';

const CODES = ['binary', 'gray', 'one-hot', 'adjacency'];

async function codesOf(text, code) {
  let codes = [];
  const spy = (design) => {
    codes = encodingWitness.get(design).codes.flat();
    return design;
  };
  await runTable(text, {
    optimize: [
      ['encode-states', { code }],
      { name: 'spy', summary: '', apply: (hooks) => hooks.optimize.tap('spy', spy) },
    ],
  });
  return codes;
}

test('encode-states conforms', () => checkPlugin(plugin, { circuits: 8, options: CODES.map((code) => ({ code })) }));

test.each(CODES)('%s codes keep to the table, on a target that starts at 0 too', async (code) => {
  for (let seed = 0; seed < 8; seed++) {
    const text = randomTable(seed, { states: 1 + 2 * seed, inputs: 2, outputs: 3, open: 0.2 });
    const optimize = [...(seed % 3 ? [] : ['minimize-states']), ['encode-states', { code }]];
    const { design, report } = await runTable(text, { optimize, target: seed % 2 ? 'flex8000' : 'lut' });
    expect(report).toMatchObject({ verdict: 'proved', warnings: [] });
    expect(departureFrom(text, design)).toBeUndefined();
    if (seed % 2) expect(design.registers.filter(({ initial }) => initial !== 0)).toEqual([]);
  }
});

test.each([
  ['binary', ['00', '10', '01', '11']],
  ['gray', ['00', '10', '11', '01']],
  ['one-hot', ['1000', '0100', '0010', '0001']],
])('%s codes of a counter', async (code, due) => {
  expect(await codesOf('.i 1\n.o 1\n- a b 0\n- b c 0\n- c d 0\n- d a 1\n', code)).toEqual(due);
});

test('states that have much in common get adjacent codes', async () => {
  // A Gray code would put a and c two bits apart.
  const [a, b, c, d] = await codesOf('.i 0\n.o 4\na b 1100\nb c 0011\nc d 1100\nd a 0011\n', 'adjacency');
  const distance = (x, y) => [...x].filter((bit, at) => bit !== y[at]).length;
  expect([a, distance(a, c), distance(b, d)]).toEqual(['00', 1, 1]);
});

test('what the table leaves open is no difference under simulation either', async () => {
  const text = randomTable(1, { states: 9, inputs: 2, outputs: 3, open: 0.4 });
  const { report } = await runTable(text, { optimize: ['encode-states'], verify: 'simulate' });
  expect(report.verdict).toBe('simulated');
});
