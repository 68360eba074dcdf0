import { Network, toNetwork, withLogic } from '@riffler/netlist';
import { synthesize } from 'riffler';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { circuit, compareFromReset } from '#test/sequential';
import { withUserNames } from '../user-names.ts';
import { compareFiles } from './compare-files.ts';

const xor = (a, b) => a ^ b;
const on = { clock: 'c' };
const settings = { mode: 'prove', conflicts: 1000, words: 2, warn: () => {} };

function verdictOf(first, second, target = {}) {
  const { evidence, unproved } = compareFiles(first, second, target, settings);
  return evidence ? 'different' : unproved.length > 0 ? 'undecided' : 'proved';
}

const pair = (p, q, start, more = on) => ({
  gates: { n: [`${p} x`, xor], y: [`${p} ${q}`, (a, b) => a & !b] },
  registers: [
    [p, ['x', start, more]],
    [q, ['n', start, more]],
  ],
});
const build = ({ gates, registers }, order = (list) => list) =>
  circuit(gates, Object.fromEntries(order(registers)), ['y']);
const reversed = (list) => list.toReversed();

test.each([
  ['renamed and reordered', pair('p', 'q', 0), pair('r', 's', 0), 'proved'],
  ['the same, with open starts', pair('p', 'q', 'any'), pair('r', 's', 'any'), 'proved'],
  ["called by each other's names", pair('p', 'q', 0), pair('q', 'p', 0), 'proved'],
  ['given a start', pair('p', 'q', 'any'), pair('r', 's', 0), 'proved'],
  ['robbed of their start', pair('p', 'q', 0), pair('r', 's', 'any'), 'different'],
  ['on the other edge', pair('p', 'q', 'any'), pair('r', 's', 'any', { ...on, trigger: 'falling' }), 'different'],
  [
    'reset at once, not at the edge',
    pair('p', 'q', 0, { ...on, reset: 'z' }),
    pair('r', 's', 0, { ...on, reset: 'z', timing: 'asynchronous' }),
    'different',
  ],
])('registers that are %s', (name, first, second, due) => {
  expect(verdictOf(build(first), build(second, reversed)), name).toBe(due);
});

test('a difference in a state that cannot be reached is none', () => {
  const machine = (output) =>
    circuit({ n: ['a', (a) => !a], y: ['p q', output] }, { p: ['a', 1, on], q: ['n', 0, on] }, ['y']);
  expect(
    verdictOf(
      machine((p, q) => p & q),
      machine((p, q) => !p & !q),
    ),
  ).toBe('proved');
});

test('a difference that no trace reaches is undecided', () => {
  const stages = Object.fromEntries(Array.from({ length: 80 }, (_, at) => [`s${at + 1}`, [`s${at}`, 0, on]]));
  const line = (output) => circuit({ y: ['s80', output] }, stages, ['y']);
  expect(
    verdictOf(
      line((s) => s),
      line(() => 0),
    ),
  ).toBe('undecided');
});

test('the pin of a made-up register is named by the port that it reaches', () => {
  const design = circuit({ y: ['$auto$7 a', xor] }, { $auto$7: ['a'], mine: ['a'] }, ['y', 'mine']);
  expect(withUserNames(design, ['$auto$7.data', 'mine.data'])).toEqual(['y', 'mine.data']);
});

const withoutTiming = {
  name: 'no-timing',
  summary: 'Forgets a field',
  apply: (hooks) =>
    hooks.legalize.tap('no-timing', (design) => ({
      ...design,
      registers: design.registers.map((each) =>
        each.reset ? { ...each, reset: { ...each.reset, timing: undefined } } : each,
      ),
    })),
};

test('a plugin that leaves out a field is named with it, by a flow and by checkPlugin', async () => {
  const source = circuit({}, { q: ['d', 0, { ...on, reset: 'r' }] }, ['q']);
  const message = /no-timing.*"reset.timing"/;
  await expect(runOn(source, { plugins: [withoutTiming] })).rejects.toMatchObject({
    exitCode: 3,
    message: expect.stringMatching(message),
  });
  await expect(checkPlugin(withoutTiming)).rejects.toThrow(message);
});

test('a state table that no longer describes the logic is not believed', async () => {
  let source = null;
  const inverting = async (file, { decode }) => {
    const given = await decode('m.kiss2', file.text());
    const network = toNetwork(given.logic);
    const copy = new Network(network.inputCount);
    for (let node = network.inputCount; node < network.nodeCount; node++)
      copy.add(network.fanins(node), network.functionOf(node));
    copy.outputs = network.outputs.with(0, copy.addInverter(network.outputs[0]));
    source = withLogic(given, copy);
    return source;
  };
  const reader = { name: 'fsm', summary: 'Inverts', apply: (hooks) => hooks.input.tapPromise('fsm', inverting) };
  const contents = '.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b a 0\n1 b c 0\n0 c a 0\n1 c c 1\n';
  const config = { extends: 'fast', optimize: ['encode-states'], plugins: [reader], strict: true, jobs: 1 };
  const { design, report } = await synthesize({ path: 'm.fsm', contents }, config);
  expect([report.verdict, compareFromReset(source, design)]).toEqual(['proved', undefined]);
});
