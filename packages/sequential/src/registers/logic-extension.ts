import { overNodes } from '@riffler/logic';
import {
  Aig,
  GateBuilder,
  isComplemented,
  type Logic,
  literalOf,
  Network,
  nodeOf,
  not,
  TruthTable,
  translate,
} from '@riffler/netlist';

/** A copy of some logic, in the same form, to which gates can be added. Its signals are literals in either form. */
export interface LogicExtension {
  /** What the old logic read as input `signal`. */
  input(signal: number): number;
  /** What the old logic gave as output `signal`. */
  output(signal: number): number;
  gate(table: TruthTable, fanins: readonly number[]): number;
  finish(outputs: readonly number[]): Logic;
}

/** The copy reads the complement of each input in `inverted`, which in a network is a net with the name given. */
export function extendLogic(logic: Logic, inverted: ReadonlyMap<number, string>): LogicExtension {
  return logic.kind === 'aig' ? extendAig(logic, inverted) : extendNetwork(logic, inverted);
}

function extendAig(aig: Aig, inverted: ReadonlyMap<number, string>): LogicExtension {
  const copy = new Aig(aig.inputCount, aig.andCount);
  const gates = new GateBuilder(copy);
  const images = new Int32Array(aig.nodeCount);
  for (let node = 1; node < aig.nodeCount; node++) {
    images[node] = aig.isAnd(node)
      ? copy.and(translate(images, aig.left[node]), translate(images, aig.right[node]))
      : literalOf(node, inverted.has(node - 1));
  }
  for (const [literal, name] of aig.names) copy.names.set(translate(images, literal), name);
  return {
    input: (signal) => images[signal + 1],
    output: (signal) => translate(images, aig.outputs[signal]),
    gate: (table, fanins) => gates.gate(table, fanins),
    finish(outputs): Logic {
      copy.outputs = [...outputs];
      return copy.trim();
    },
  };
}

function extendNetwork(network: Network, inverted: ReadonlyMap<number, string>): LogicExtension {
  const copy = new Network(network.inputCount, network.nodeCount);
  const images = new Int32Array(network.nodeCount);
  for (let node = 0; node < network.nodeCount; node++) {
    if (network.isInput(node)) images[node] = inverted.has(node) ? copy.addInverter(node) : node;
    else {
      const fanins = network.fanins(node).map((fanin) => images[fanin]);
      images[node] = copy.add(fanins, network.functionOf(node));
    }
  }
  for (const [node, name] of [...network.names, ...inverted]) copy.names.set(images[node], name);

  // Registers with the same controls must end up reading the same nets, or they could not share a block.
  const made = new Map<string, number>();
  const gate = (table: TruthTable, fanins: readonly number[]): number => {
    const key = `${table} ${fanins}`;
    const plain = overNodes(fanins, table);
    const literal = made.get(key) ?? literalOf(copy.add(plain.inputs, plain.table));
    made.set(key, literal);
    return literal;
  };
  const inverter = TruthTable.variable(1, 0).not();
  return {
    input: (signal) => literalOf(images[signal]),
    output: (signal) => literalOf(images[network.outputs[signal]]),
    gate,
    finish(outputs): Logic {
      copy.outputs = outputs.map((literal) =>
        nodeOf(isComplemented(literal) ? gate(inverter, [not(literal)]) : literal),
      );
      return copy;
    },
  };
}
