import { Aig, levelsOf, literalOf, measure, toAig } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign } from '#test/circuits';
import { AigDraft } from './draft.ts';
import { AigEditor } from './editor.ts';
import { resubstituteAig } from './resubstitute.ts';
import { CutWindow } from './window.ts';

const randomAig = (seed, inputs = 8) => toAig(randomDesign(seed, { inputs, gates: 120, width: 4 }).logic);

test('the columns stay right while the graph outgrows them many times', () => {
  const source = randomAig(1);
  const editor = new AigEditor(source, { preserveLevels: false });
  const draft = new AigDraft(editor);
  const result = editor.sweep((root) => {
    const [a, b] = [editor.left[root], editor.right[root]];
    expect(editor.find(a, b)).toBe(literalOf(root));
    // Each round makes `a` again from new nodes, as `(a AND x) OR (a AND NOT x)`.
    let copy = a;
    draft.begin(root);
    for (let round = 0; round < 40; round++) {
      const x = source.input((root + round) % source.inputCount);
      if (x >> 1 !== b >> 1) copy = draft.and(draft.and(copy, x) ^ 1, draft.and(copy, x ^ 1) ^ 1) ^ 1;
    }
    const literal = draft.and(copy, b);
    return draft.cost < 1000 ? draft.commit(literal) : -1;
  });
  expect(result.andCount).toBeGreaterThan(10 * source.andCount);
  expect(functionsOf(result)).toEqual(functionsOf(source));
});

test.each([3, 7, 9])('a window of %i leaves has the table of each node over them', (leaves) => {
  const source = randomAig(leaves, 12);
  const editor = new AigEditor(source, { preserveLevels: true });
  const window = new CutWindow(editor, leaves);
  let widest = 0;
  editor.sweep((root) => {
    window.open(root);
    window.simulate();
    widest = Math.max(widest, window.leafCount);
    const row = (root * 40503) % 2 ** window.leafCount;
    const values = new Map();
    const read = (literal) => values.get(literal >> 1) ^ (literal & 1);
    const found = [];
    for (let place = 0; place < window.size; place++) {
      const node = window.node(place);
      values.set(
        node,
        place < window.leafCount ? (row >> place) & 1 : read(source.left[node]) & read(source.right[node]),
      );
      found.push((window.word(place, row >> 5) >> row) & 1);
    }
    expect(found).toEqual([...values.values()]);
    expect(window.node(window.size - 1)).toBe(root);
    return -1;
  });
  expect(widest).toBe(leaves);
});

test('resubstitution keeps the function and the depth, and saves ANDs, on tables of one vector or many', () => {
  let saved = 0;
  for (let seed = 0; seed < 24; seed++) {
    const source = randomAig(seed, 10);
    const options = { leaves: 3 + (seed % 12), gates: seed % 5, zeroGain: seed % 2 === 0, preserveLevels: true };
    const result = resubstituteAig(source, options);
    expect(functionsOf(result)).toEqual(functionsOf(source));
    expect(measure(result).depth).toBeLessThanOrEqual(Math.max(...levelsOf(source)));
    expect(result.andCount).toBeLessThanOrEqual(source.andCount);
    saved += source.andCount - result.andCount;
  }
  expect(saved).toBeGreaterThan(100);
});

test.each([undefined, Number.NaN, 2 ** 29])('a pass that answers %s is stopped', (answer) => {
  const aig = new Aig(2);
  aig.outputs = [aig.and(aig.input(0), aig.input(1))];
  expect(() => new AigEditor(aig, { preserveLevels: true }).sweep(() => answer)).toThrow(/node 3 cannot be replaced/);
});
