import { type Aig, type Design, literalOf, type Network, translate } from 'riffler/netlist';
import type { Correspondence } from '../correspondence.ts';
import { inputsOfSecond, pairUp } from '../miter.ts';
import { GateTable } from './gate-table.ts';

/**
 * A miter of two networks in which the gates that both have are inputs. What is left is what a writer has added, such
 * as the multiplexers of enables. If its pairs are equal so are the designs, but a difference shows nothing.
 */
export function miterOfDifferences(
  first: Design & { logic: Network },
  second: Design & { logic: Network },
  match: Correspondence & { readonly registers: readonly number[] },
): Aig {
  const { inputCount } = first.logic;
  const table = new GateTable(inputCount, first.logic.nodeCount + second.logic.nodeCount);
  const ownInputs = Array.from({ length: inputCount }, (_, input) => literalOf(input + 1));
  const otherInputs = inputsOfSecond(first, second, match);
  const these = table.add(first.logic, ownInputs, 1);
  const those = table.add(second.logic, otherInputs, 2);
  const { aig, images } = table.unshared([...these, ...those]);
  const [a, b] = [these, those].map((literals) => literals.map((literal) => translate(images, literal)));
  pairUp(
    aig,
    match,
    { design: first, inputs: ownInputs, outputs: a },
    { design: second, inputs: otherInputs, outputs: b },
  );
  return aig;
}
