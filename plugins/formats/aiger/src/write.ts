import type { Context } from '@riffler/core';
import { ByteWriter } from '@riffler/formats';
import { type Design, literalOf, type NameRules, Namespace, toAig } from '@riffler/netlist';
import { onImplicitClock } from '@riffler/sequential';

/** A symbol is the rest of its line. */
const SYMBOLS: NameRules = { legalise: (name) => name.replace(/^\s|\s$|[\p{Cc}\p{Zl}\p{Zp}]/gu, '_') || '_' };

export function writeAiger(design: Design, binary: boolean, context: Context): Uint8Array {
  const { inputs, outputs, registers, logic } = onImplicitClock(design, 'AIGER', context);
  const aig = toAig(logic);
  const writer = new ByteWriter(4 * aig.nodeCount + 64);
  const counts = [aig.nodeCount - 1, inputs.length, registers.length, outputs.length, aig.andCount];
  writer.line(`${binary ? 'aig' : 'aag'} ${counts.join(' ')}`);
  if (!binary) for (const { signal } of inputs) writer.line(`${aig.input(signal)}`);
  for (const { output, data, initial } of registers) {
    const reset = initial === 0 ? '' : ` ${initial === 1 ? 1 : aig.input(output)}`;
    writer.line(`${binary ? '' : `${aig.input(output)} `}${aig.outputs[data]}${reset}`);
  }
  for (const { signal } of outputs) writer.line(`${aig.outputs[signal]}`);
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
    for (const [index, symbol] of symbols.entries()) writer.line(`${letter}${index} ${symbol}`);
    comments.push(namespace.comments('#'));
    namespace.warnOfRenaming('AIGER', context.warn);
  }
  if (comments.flat().length > 0) for (const line of ['c', ...comments.flat()]) writer.line(line);
  return writer.finish();
}
