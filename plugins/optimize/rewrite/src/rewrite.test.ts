import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { aigDesign, optimized } from '#test/optimizing';
import { CIRCUITS } from './circuits.ts';
import plugin from './index.ts';
import { Library } from './library.ts';
import { ALL_ONES, VARIABLES } from './npn.ts';

test('conforms', () => checkPlugin(plugin, { options: [{}, { zeroGain: true, preserveLevels: false }, { cuts: 1 }] }));

test('the circuits for a function compute it', () => {
  const classes = Object.keys(CIRCUITS).map(Number);
  expect(classes).toHaveLength(222);
  const library = new Library();
  const { bytes } = library;
  for (const table of [...classes, ...Array.from({ length: 1500 }, (_, at) => (at * 40503) & ALL_ONES)]) {
    const match = library.matchOf(table);
    const [wiring, negated, circuits] = [(match >> 1) & 0o7777, match & 1, []];
    for (let at = match >> 13; bytes[at] > 0; at += 1 + bytes[at])
      circuits.push(bytes.slice(at + 1, at + 1 + bytes[at]));
    const results = circuits.map((circuit) => {
      const wires = [0, 3, 6, 9].map((shift) => (wiring >> shift) & 7);
      const values = [0, ...wires.map((wire) => VARIABLES[wire >> 1] ^ -(wire & 1))];
      const value = (literal) => values[literal >> 1] ^ -(literal & 1);
      for (let at = 0; at < circuit.length - 1; at += 2) values.push(value(circuit[at]) & value(circuit[at + 1]));
      return value(circuit.at(-1) ^ negated) & ALL_ONES;
    });
    expect(new Set(results)).toEqual(new Set([table]));
  }
});

test('factors, and keeps the name of the net', async () => {
  const design = aigDesign(4, (aig, [a, b, c, d]) => {
    const sum = aig.or(aig.and(a, b), aig.and(a, c));
    aig.names.set(sum, 'sum');
    return [sum, aig.and(sum, d)];
  });
  const { aig, nodes } = await optimized(design, [plugin]);
  expect(nodes).toBe(3);
  expect(aig.names.get(aig.outputs[0])).toBe('sum');
});

test('shares with a gate that comes later', async () => {
  const design = aigDesign(3, (aig, [a, b, c]) => [aig.and(aig.and(a, b), c), aig.and(b, c)]);
  expect(await optimized(design, [plugin])).toMatchObject({ nodes: 2 });
});
