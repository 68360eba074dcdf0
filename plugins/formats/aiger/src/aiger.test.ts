import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { randomDesign } from '#test/circuits';
import { compareExhaustively, failureOf, lines, meaningOf, read, write } from '#test/formats';
import aiger from './index.ts';

test('conforms', async () => {
  expect((await checkPlugin(aiger, { extensions: ['aig', 'aag'], without: ['clocks'] })).refused).toEqual(['box']);
});

test('symbols go by position, and ANDs may come in any order', async () => {
  const { design } = await read('a.aag', lines('aag 9 2 0 2 2; 8; 2; 19; 1; 18 12 8; 12 3 8; i1 b; i0 a; o0 y z'));
  const same = await read('a.eqn', 'INORDER = a b; OUTORDER = "y z" o1; "y z" = !a + b; o1 = 1;');
  expect(meaningOf(design)).toEqual(meaningOf(same.design));
});

test('reset values are kept, and properties become outputs', async () => {
  const { design, warnings } = await read('a.aag', lines('aag 3 0 3 0 0 1; 2 3; 4 2 1; 6 4 6; 6; b0 never'));
  expect(design.registers.map(({ initial }) => initial)).toEqual([0, 1, 'unknown']);
  expect([design.outputs[0].name, warnings.length]).toEqual(['never', 0]);
});

test.each([
  ['aig 2147483648 0 0 0 2147483648', /:1: .*more than the limit/],
  ['aig 60000000 60000000 0 0 0', /:1: .*more than the limit/],
  ['aig 50000000 0 0 0 50000000', /:1: the file is too short/],
  ['aig 3 2 0 1 1\r;6\r;\x02\x02', /:1: .*converted as if it were text/],
  ['aag 3 1 0 1 2; 2; 4; 4 6 2; 6 4 2', /:5: combinational loop: 4 -> 6 -> 4\n {4}6 4 2/],
  ['aag 2 1 0 1 0; 2; 4', /:3: literal 4 is used but never defined/],
  ['aag 2 1 0 0 1; 2; 2 1 1', /:3: literal 2 .*defined already/],
  ['aag 1 1 0 0 0; 2; i1 a', /:3: .*symbol i1/],
])('%j is refused', async (text, message) => {
  expect(await failureOf(read('a.aig', lines(text)))).toMatch(message);
});

test('controls become logic, and one clock is dropped with a warning', async () => {
  const design = randomDesign(2, { registers: 4, clocked: true, controls: true });
  const { bytes, warnings } = await write(design, 'a.aig');
  const copy = (await read('a.aig', bytes)).design;
  const unclocked = { ...design, registers: design.registers.map(({ clock: _, ...register }) => register) };
  expect([compareExhaustively(unclocked, copy), warnings]).toEqual([
    undefined,
    [expect.stringMatching(/one implicit clock/)],
  ]);
});

test.each([
  ['.latch a q re d', /one clock, but registers p and q differ/],
  ['.latch a q fe c', /one clock, but registers p and q differ/],
  ['.latch a q', /one clock, but registers p and q differ/],
  ['.latch a q ah c', /register q is a latch/],
  ['.subckt $_DFF_PP0_ C=c D=a R=d Q=q', /register q has an asynchronous reset/],
  ['.names c e; 0 1; .latch a q fe e', /^accepted/],
])('writing a register beside %s', async (line, outcome) => {
  const { design } = await read('a.blif', lines(`.inputs a c d; .outputs p q; .latch a p re c; ${line}`));
  expect(await failureOf(write(design, 'a.aig'))).toMatch(outcome);
});
