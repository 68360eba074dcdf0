import {
  Aig,
  type Design,
  GateBuilder,
  literalOf,
  type Network,
  type NodeFunction,
  nodeOf,
  type TruthTable,
  translate,
} from '@riffler/netlist';
import type { Correspondence } from '../correspondence.ts';
import { inputsOfSecond, pairUp } from '../miter.ts';

/** A wider sum of products is known by its cubes, and not by its table. */
const WIDEST_TABLE = 8;
const BOTH_SIDES = 3;

interface Gate {
  readonly fanins: readonly number[];
  readonly rule: NodeFunction;
  /** A bit for each design that has it. */
  sides: number;
}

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
  const table = new GateTable(inputCount);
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

/** Gives one literal to the gates that have the same function of the same nets, in whatever order. */
class GateTable {
  /** By node, after the constant and the inputs. */
  private readonly gates: Gate[] = [];
  private readonly nodes: Map<string, number> = new Map();
  private readonly firstGate: number;

  constructor(inputCount: number) {
    this.firstGate = inputCount + 1;
  }

  /** Returns the literals of the network's outputs. */
  add(network: Network, inputs: readonly number[], side: number): number[] {
    const literals = new Int32Array(network.nodeCount);
    literals.set(inputs);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const fanins: number[] = [];
      for (let index = 0; index < network.faninCount(node); index++) fanins.push(literals[network.fanin(node, index)]);
      const isWide = fanins.length > WIDEST_TABLE && !network.hasTable(node);
      const rule = isWide ? network.sumOfProducts(node) : network.table(node);
      literals[node] =
        'words' in rule
          ? this.addTable(fanins, rule, side)
          : this.find(`${fanins} ${rule.complemented} ${rule.entries.join('')}`, fanins, rule, side);
    }
    return network.outputs.map((node) => literals[node]);
  }

  /** The gates that only one design has, as far as `roots` reach them, and the literal there of each node. */
  unshared(roots: readonly number[]): { aig: Aig; images: Int32Array } {
    const { gates, firstGate } = this;
    const needed = new Uint8Array(firstGate + gates.length);
    for (const literal of roots) needed[nodeOf(literal)] = 1;
    const images = new Int32Array(needed.length).map((_, node) => literalOf(node));
    let inputCount = firstGate - 1;
    for (let node = needed.length - 1; node >= firstGate; node--) {
      if (!needed[node]) continue;
      const { fanins, sides } = gates[node - firstGate];
      if (sides === BOTH_SIDES) images[node] = literalOf(++inputCount);
      else for (const fanin of fanins) needed[nodeOf(fanin)] = 1;
    }
    const aig = new Aig(inputCount);
    const builder = new GateBuilder(aig);
    for (const [at, { fanins, rule, sides }] of gates.entries()) {
      if (!needed[firstGate + at] || sides === BOTH_SIDES) continue;
      images[firstGate + at] = builder.gate(
        rule,
        fanins.map((fanin) => translate(images, fanin)),
      );
    }
    return { aig, images };
  }

  private addTable(fanins: readonly number[], given: TruthTable, side: number): number {
    let table = given;
    for (const [variable, fanin] of fanins.entries()) {
      if (nodeOf(fanin) === 0) table = table.cofactor(variable, fanin === Aig.TRUE);
      else if (fanin & 1) table = table.flip(variable);
    }
    const order = table.support().sort((a, b) => fanins[a] - fanins[b]);
    if (order.length <= 1) return (order.length === 0 ? Aig.FALSE : fanins[order[0]] & ~1) ^ (table.words[0] & 1);
    const rule = table.select(order);
    const nets = order.map((variable) => fanins[variable] & ~1);
    return this.find(`${nets} ${rule.words.join()}`, nets, rule, side);
  }

  private find(key: string, fanins: readonly number[], rule: NodeFunction, side: number): number {
    let at = this.nodes.get(key);
    if (at === undefined) {
      at = this.gates.push({ fanins, rule, sides: 0 }) - 1;
      this.nodes.set(key, at);
    }
    this.gates[at].sides |= side;
    return literalOf(this.firstGate + at);
  }
}
