import { arrivalTimes, type Context, LutCosts } from 'riffler/core';
import { ByteWriter } from 'riffler/formats';
import { absorbInverters, Timing } from 'riffler/logic';
import {
  Aig,
  type Box,
  type Design,
  DesignError,
  GateBuilder,
  isComplemented,
  literalOf,
  measure,
  type Network,
  nodeOf,
  type TruthTable,
  toAig,
} from 'riffler/netlist';
import { onImplicitClock } from 'riffler/sequential';
import { Graph } from './graph.ts';
import { BOX_ID, BOX_NUMBER, boxLogic, registerClasses, START_VALUES } from './layout.ts';

export function writeXaiger(given: Design, context: Context, levelDelay: number): Uint8Array {
  const design = given.boxes.length === 0 ? onImplicitClock(given, 'XAIGER', context) : given;
  const { inputs, outputs, registers, boxes, logic } = design;
  const hierarchy = boxes.flatMap(describeBox);
  const classes = registerClasses.get(design);
  if (boxes.length > 0 && registers.map(({ name }) => name).join() !== [...(classes?.keys() ?? [])].join()) {
    throw new DesignError(
      'the registers of an XAIGER file with boxes must stay as they are; leave out the pass that changes them',
    );
  }

  const graph = new Graph(logic.inputCount);
  const isMapped = logic.kind === 'network' && measure(logic).widths.length <= context.target.lutSize + 1;
  const { literals, mapping } = isMapped
    ? appendLuts(graph, absorbInverters(logic), new Timing(design, new LutCosts(context.target)))
    : { literals: graph.append(toAig(logic), inputLiterals(graph)), mapping: undefined };
  const [sources, sinks] = [inputs.length + registers.length, outputs.length + registers.length];
  graph.outputs = [...literals.slice(sinks), ...literals.slice(0, sinks)];

  const writer = new ByteWriter();
  const section = (letter: string, bytes: Uint8Array): void => {
    writer.text(letter);
    for (const part of [bytesOf([bytes.length]), bytes]) for (const byte of part) writer.byte(byte);
  };
  graph.write(writer);
  writer.text('c');
  if (boxes.length > 0) section('a', holesOf(design));
  section('h', bytesOf([1, logic.inputCount, literals.length, sources, sinks, boxes.length, ...hierarchy]));
  const times = arrivalTimes.get(design);
  const arrivals = [...inputs, ...registers].map(({ name }) => (times?.get(name) ?? 0) * levelDelay);
  section('i', new Uint8Array(Float32Array.from(arrivals).buffer));
  if (registers.length > 0) {
    const starts = registers.map(({ initial }) => START_VALUES.indexOf(initial === 'any' ? 'unknown' : initial));
    section('r', bytesOf([registers.length, ...registers.map(({ name }) => classes?.get(name) ?? 1)]));
    section('s', bytesOf([registers.length, ...starts]));
  }
  if (mapping) section('m', bytesOf(mapping));
  return writer.finish();
}

function describeBox({ name, model, pins, attributes }: Box): number[] {
  const numbers = [BOX_ID, BOX_NUMBER].map((key) => Number(attributes?.find(([other]) => other === key)?.[1]));
  if (!numbers.every(Number.isInteger)) {
    throw new DesignError(
      `XAIGER cannot hold the box ${name ?? model}, which is in no box library; write BLIF or JSON`,
    );
  }
  const outputs = pins.filter(({ direction }) => direction === 'output').length;
  return [pins.length - outputs, outputs, ...numbers];
}

function inputLiterals({ inputCount }: Graph): number[] {
  return Array.from({ length: inputCount }, (_, input) => literalOf(input + 1));
}

/** Gives each LUT ANDs of its own, from which Yosys works out its table. Returns the outputs and the section "m". */
function appendLuts(graph: Graph, network: Network, timing: Timing): { literals: number[]; mapping: number[] } {
  const arrivals = timing.arrivals(network);
  const outputs = new Set(network.outputs);
  const circuits = new Map<string, Aig>();
  const literals = inputLiterals(graph);
  const mapping = [0, 0];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const fanins = network.fanins(node);
    const table = network.table(node);
    const key = `${fanins.length} ${table.words}`;
    const circuit = circuits.get(key) ?? circuitOf(table);
    circuits.set(key, circuit);
    const [root] = graph.append(
      circuit,
      fanins.map((fanin) => literals[fanin]),
    );
    // For an output that is the complement of a root, Yosys may copy the LUT.
    literals[node] = fanins.length > 1 && isComplemented(root) && outputs.has(node) ? graph.and(root, root) : root;
    if (fanins.length < 2) continue;
    const leaves = fanins.sort((a, b) => arrivals[b] - arrivals[a]).map((fanin) => nodeOf(literals[fanin]));
    mapping.push(nodeOf(literals[node]), leaves.length, ...leaves);
    mapping[0]++;
    mapping[1] = Math.max(mapping[1], leaves.length);
  }
  return { literals: network.outputs.map((node) => literals[node]), mapping };
}

function circuitOf(table: TruthTable): Aig {
  const aig = new Aig(table.variables);
  const inputs = Array.from({ length: table.variables }, (_, input) => aig.input(input));
  aig.outputs = [new GateBuilder(aig).gate(table, inputs)];
  return toAig(aig);
}

/** The logic of the boxes. The outputs of a black one are 0. */
function holesOf(design: Design): Uint8Array {
  const { boxes } = design;
  const models = design.models.map((model) => ({ ...model, logic: boxLogic.get(design)?.get(model.name) }));
  const graph = new Graph(Math.max(0, ...models.map(({ logic }) => logic?.inputCount ?? 0)));
  const outputs = new Map(
    models.map(({ name, logic, outputs }) => [
      name,
      logic ? graph.append(logic, inputLiterals(graph)) : outputs.map(() => Aig.FALSE),
    ]),
  );
  graph.outputs = boxes.flatMap(({ model }) => outputs.get(model) ?? []);
  const writer = new ByteWriter();
  graph.write(writer);
  return writer.finish();
}

function bytesOf(numbers: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * numbers.length));
  for (const [index, number] of numbers.entries()) view.setUint32(4 * index, number);
  return new Uint8Array(view.buffer);
}
