import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { riffler, root, scratch } from '#test/tools';

/** A chain of ANDs over seven inputs. It has three cuts of 5 inputs, two of 6 and one of 7, and each is an AND. */
const CHAIN = `INPUT(n0)\nOUTPUT(n6)\n${[1, 2, 3, 4, 5, 6].map((at) => `INPUT(i${at})\nn${at} = AND(n${at - 1}, i${at})\n`).join('')}`;
const evaluate = (...words) =>
  riffler(['evaluate', 'chain.bench', ...words], { cwd: scratch({ 'chain.bench': CHAIN }) });

test('counts the cuts that each example block matches', () => {
  const folder = join(root, 'configs/blocks');
  const { stdout } = evaluate(
    'chain.bench',
    '--json',
    ...readdirSync(folder).flatMap((name) => ['-b', join(folder, name)]),
  );
  const rows = JSON.parse(stdout).blocks.map(({ name, lutBits, cuts }) => [
    name.slice(folder.length + 1, -'.yaml'.length),
    [lutBits, ...cuts.map(({ matched }) => matched)],
  ]);
  expect(Object.fromEntries(rows)).toEqual({
    cluster: [640, 6, 4, 0],
    'plb1-1-4-1': [24, 6, 4, 0],
    'plb1-3-4-0': [28, 6, 4, 2],
    'plb1-4-4-0': [36, 6, 4, 2],
    'plb1-4-4-1': [40, 6, 4, 2],
    'plb2-3-4': [24, 6, 0, 0],
    'plb2-4-4': [32, 6, 0, 0],
    'plb2-5-4': [48, 6, 4, 0],
    'plb2-5-5': [64, 6, 4, 0],
  });
});

test('prints shares and matches per bit for targets given by name', () => {
  const { stdout } = evaluate('-b', 'xc5200');
  expect(stdout).toContain('Cuts: 3 of 5 inputs, 2 of 6 inputs, 1 of 7 inputs');
  expect(stdout).toMatch(/xc5200 +32 +100.0 +0.0 +0.0 +0.1 +0.0 +0.0/);
});

test('stops at its limit, and names the circuit', () => {
  const { status, stderr } = evaluate('--limit', '0.0001');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/chain.bench: .*limit of 0.0001 million steps/)]);
});

test('counts each configuration of a block apart', () => {
  // A multiplexer of two three-input ANDs needs its select at H.
  const inputs = [...'abcdefs'].map((name) => `INPUT(${name})\n`).join('');
  const gates = 'p = AND(a, b, c)\nq = AND(d, e, f)\nt = NOT(s)\nu = AND(p, s)\nv = AND(q, t)\ny = OR(u, v)\n';
  const cwd = scratch({ 'mux.bench': `${inputs}OUTPUT(y)\n${gates}`, 'chain.bench': CHAIN });
  const { stdout } = riffler(['evaluate', 'mux.bench', 'chain.bench', '-b', 'xc4000'], { cwd });
  expect(stdout).toMatch(/% A unbridged +% A +% B +% C +% D\n/);
  expect(stdout).toMatch(/xc4000 +7 +50.0 +100.0 +100.0 +100.0 +100.0/);
});

test('a cut whose function ignores a leaf is not counted', () => {
  // Of the three cuts with five leaves, that of y over the inputs ignores e.
  const inputs = [...'abcde'].map((name) => `INPUT(${name})\n`).join('');
  const gates = 'p = AND(a, b)\nq = AND(c, d)\nr = AND(p, q)\nu = AND(r, e)\ny = OR(r, u)\n';
  const cwd = scratch({ 'idle.bench': `${inputs}OUTPUT(y)\n${gates}` });
  const [{ cuts }] = JSON.parse(riffler(['evaluate', 'idle.bench', '-b', 'xc4000', '--json'], { cwd }).stdout).blocks;
  expect(cuts[0]).toMatchObject({ inputs: 5, total: 2, matched: 2 });
});
