import { type Design, OPEN_STATE, Random, rowsByState, type StateTable, simulate, toAig } from '@riffler/netlist';
import { legalizeRegisters } from '../registers/legalize.ts';
import { BARE_FLIP_FLOPS } from '../registers/one-clock.ts';
import { asynchronousKind, isLatch } from '../registers/rules.ts';
import type { StateCodes } from '../registers/witnesses.ts';

/** A machine with fewer states than its table can hold a state of the table in several codes, but not in any number. */
const MOST_PAIRS = 100_000;

/**
 * The register values that a design has in each state of a table, found by walking both from reset with one input
 * vector for each row. `undefined` if the design is seen not to follow the table.
 */
export function codesAlong(design: Design, table: StateTable): StateCodes | undefined {
  const { inputs, outputs, registers, boxes } = design;
  const fits = inputs.length === table.inputCount && outputs.length === table.outputCount && boxes.length === 0;
  if (!fits || registers.some((register) => isLatch(register) || asynchronousKind(register))) return undefined;
  const bare = legalizeRegisters(design, BARE_FLIP_FLOPS, 'a state table');
  const aig = toAig(bare.logic);
  const random = new Random(1);
  const rows = rowsByState(table);
  const codes: string[][] = table.states.map(() => []);
  const pairs = new Set([`${table.reset} ${registers.map(({ initial }) => Number(initial === 1)).join('')}`]);
  for (const pair of pairs) {
    const [state, code] = [Number.parseInt(pair, 10), pair.split(' ')[1]];
    if (pairs.size > MOST_PAIRS) return undefined;
    codes[state].push(code);
    for (let first = 0; first < rows[state].length; first += 32) {
      const batch = rows[state].slice(first, first + 32);
      const words = Int32Array.from('0'.repeat(inputs.length) + code, (bit) => -Number(bit));
      for (const [lane, row] of batch.entries()) {
        for (const [at, bit] of [...row.inputs].entries())
          words[at] |= (bit === '-' ? random.below(2) : Number(bit)) << lane;
      }
      const values = simulate(aig, words, 1);
      for (const [lane, row] of batch.entries()) {
        const seen = (signal: number): string => String((values[signal] >>> lane) & 1);
        if ([...row.outputs].some((bit, signal) => bit !== '-' && bit !== seen(signal))) return undefined;
        if (row.to !== OPEN_STATE) pairs.add(`${row.to} ${bare.registers.map(({ data }) => seen(data)).join('')}`);
      }
    }
  }
  return codes;
}
