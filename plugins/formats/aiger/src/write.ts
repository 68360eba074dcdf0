import type { Context } from 'riffler/core';
import { ByteWriter } from 'riffler/formats';
import { type Design, literalOf, type NameRules, Namespace, toAig } from 'riffler/netlist';
import { onImplicitClock } from 'riffler/sequential';
import { aigerSections, type Sections, symbolKeys } from './sections.ts';

/** A symbol is the rest of its line. */
const SYMBOLS: NameRules = { legalise: (name) => name.replace(/^\s|\s$|[\p{Cc}\p{Zl}\p{Zp}]/gu, '_') || '_' };

export function writeAiger(design: Design, binary: boolean, context: Context): Uint8Array {
  const { inputs, outputs, registers, logic } = onImplicitClock(design, 'AIGER', context);
  const aig = toAig(logic);
  const writer = new ByteWriter(4 * aig.nodeCount + 64);
  const sections = sectionsOf(design);
  const { badStates, constraints, justice, fairness } = sections;
  const counts = [aig.nodeCount - 1, inputs.length, registers.length, sections.outputs, aig.andCount];
  const properties = [badStates, constraints, justice.length, fairness];
  counts.push(...properties.slice(0, properties.findLastIndex(Boolean) + 1));
  writer.line(`${binary ? 'aig' : 'aag'} ${counts.join(' ')}`);
  if (!binary) for (const { signal } of inputs) writer.line(`${aig.input(signal)}`);
  for (const { output, data, initial } of registers) {
    const reset = initial === 0 ? '' : ` ${initial === 1 ? 1 : aig.input(output)}`;
    writer.line(`${binary ? '' : `${aig.input(output)} `}${aig.outputs[data]}${reset}`);
  }
  const literals = outputs.map(({ signal }) => aig.outputs[signal]);
  const sizesAt = sections.outputs + badStates + constraints;
  const sizes = justice.map(({ size }) => size);
  for (const number of [...literals.slice(0, sizesAt), ...sizes, ...literals.slice(sizesAt)]) writer.line(`${number}`);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    if (binary) {
      writer.packed(literalOf(node) - aig.right[node]);
      writer.packed(aig.right[node] - aig.left[node]);
    } else writer.line(`${literalOf(node)} ${aig.right[node]} ${aig.left[node]}`);
  }
  const comments: string[][] = [];
  for (const [letter, items] of Object.entries({ i: inputs, l: registers, o: outputs })) {
    const namespace = new Namespace(SYMBOLS);
    const symbols = namespace.claimAll(items.map(({ name }) => name));
    const keys = letter === 'o' ? symbolKeys(sections) : symbols.map((_, index) => `${letter}${index}`);
    for (const [index, key] of keys.entries()) if (key) writer.line(`${key} ${symbols[index]}`);
    comments.push(namespace.comments('#'));
    namespace.warnOfRenaming('AIGER', context.warn);
  }
  for (const [index, { name }] of justice.entries()) if (name) writer.line(`j${index} ${SYMBOLS.legalise(name)}`);
  if (comments.flat().length > 0) for (const line of ['c', ...comments.flat()]) writer.line(line);
  return writer.finish();
}

function sectionsOf(design: Design): Sections {
  const given = aigerSections.get(design);
  if (given && symbolKeys(given).length === design.outputs.length) return given;
  return { outputs: design.outputs.length, badStates: 0, constraints: 0, justice: [], fairness: 0 };
}
