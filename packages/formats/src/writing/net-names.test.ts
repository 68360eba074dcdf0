import { DesignBuilder, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { NetNames } from './net-names.ts';

/** Two inputs, an inner gate and an output gate, under the given names. */
function named([a, b, inner, ...outputs]) {
  const builder = new DesignBuilder('top');
  const and = TruthTable.from(2, (minterm) => minterm === 3);
  const inputs = [builder.freshNet(a), builder.freshNet(b)];
  builder.addInput({ name: a, signal: inputs[0] });
  builder.addInput({ name: b, signal: inputs[1] });
  const last = builder.addGate(
    builder.freshNet(),
    [builder.addGate(builder.freshNet(inner), inputs, and), inputs[0]],
    and,
  );
  for (const name of outputs) builder.addOutput({ name, signal: last });
  return builder.build();
}

test('a node takes the name of its first output, and the others are aliases', () => {
  const names = new NetNames(named(['a', 'b', 'kept', 'y', 'z']));
  expect([2, 3].map((node) => names.of(node))).toEqual(['kept', 'y']);
  expect(names.aliases).toEqual([{ name: 'z', node: 3 }]);
  expect(names.namespace.renamed).toEqual([]);
});

test('a name that must change never displaces a legal one', () => {
  const names = new NetNames(named(['a b', 'x', 'a_b', 'y']));
  expect([names.inputs[0], names.of(2)]).toEqual(['a_b_1', 'a_b']);
  expect(names.namespace.renamed).toEqual([['a b', 'a_b_1']]);
});

test('made-up names avoid those of the user, whatever their case', () => {
  const names = new NetNames(named(['N2', 'n2', undefined, 'n_2']), { legalise: (name) => name, ignoresCase: true });
  const all = [0, 1, 2, 3].map((node) => names.of(node).toLowerCase());
  expect(new Set(all).size).toBe(4);
});

test('a register that is wired to the port of its own name keeps that name', () => {
  const builder = new DesignBuilder('top');
  const q = builder.net('q');
  builder.addRegister({ name: 'q', output: q, data: q, trigger: 'rising', initial: 0 });
  builder.addOutput({ name: 'q', signal: builder.addGate(builder.freshNet(), [q], TruthTable.variable(1, 0)) });
  const names = new NetNames(builder.build());
  expect([names.of(0), names.outputs, names.aliases, names.namespace.renamed]).toEqual(['q', ['q'], [], []]);
});
