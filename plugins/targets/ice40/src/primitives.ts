import { Nets } from '@riffler/blocks';
import { Timing } from '@riffler/logic';
import { type Design, DesignBuilder, mapSignals, type Pin, signalNames, TruthTable, toNetwork } from '@riffler/netlist';
import { formCells } from './cells.ts';
import { checkInstances, type Instances } from './check.ts';
import { HIGH, isConstant, LOW, netOf, tableOver } from './functions.ts';
import { PinChooser } from './pins.ts';
import { flipFlopOf } from './registers.ts';

/** A packed design as boxes alone: `SB_LUT4`, `SB_CARRY`, the `SB_DFF` family, and those that it had. */
export function instantiate(design: Design): Design {
  const instances = makeInstances(design);
  checkInstances(design, instances);
  return instances.design;
}

export function makeInstances(design: Design): Instances {
  const network = toNetwork(design.logic);
  const cells = formCells(new Nets(design, network));
  const builder = new DesignBuilder(design.name);
  const sources = signalNames(design).inputs;
  const names = Array.from({ length: network.nodeCount }, (_, node) => sources[node] ?? network.names.get(node));
  // Net `n` of the builder is node `n`.
  for (const name of names) builder.freshNet(name);
  const constants = [LOW, HIGH].map((net) =>
    builder.addGate(builder.freshNet(), [], TruthTable.constant(0, net === HIGH)),
  );
  const wire = (net: number): number => (isConstant(net) ? constants[Number(net === HIGH)] : net);
  const read = (signal: number): number => wire(netOf(network, signal));
  const input = (name: string, signal: number): Pin => ({ name, direction: 'input', signal });
  const output = (name: string, signal: number): Pin => ({
    name,
    direction: 'output',
    signal,
    net: names[signal] ?? `n${signal}`,
  });

  const boundary = mapSignals(design, (signal) => signal, read);
  const { boxes } = boundary;
  const chooser = new PinChooser(cells, new Timing(design).arrivals(network));
  for (const { table, carry } of cells) {
    if (carry) {
      const pins = [...carry.operands, carry.input].map((net, at) => input(['I0', 'I1', 'CI'][at], wire(net)));
      boxes[carry.box] = { ...design.boxes[carry.box], pins: [...pins, output('CO', carry.output)] };
    }
    if (!table) continue;
    const nets = chooser.pinsOf(table, carry);
    const contents = tableOver(table, nets);
    const bits = Array.from({ length: 16 }, (_, minterm) => Number(contents.get(15 - minterm))).join('');
    const pins = [...nets.map((net, at) => input(`I${at}`, wire(net))), output('O', table.output)];
    boxes[table.box ?? boxes.length] = { model: 'SB_LUT4', pins, parameters: [['LUT_INIT', bits]] };
  }

  builder.inputs = boundary.inputs;
  builder.outputs = boundary.outputs;
  builder.models = [...design.models];
  builder.boxes = boxes;
  let implicitClock: number | undefined;
  for (const register of boundary.registers) {
    if (register.clock === undefined) implicitClock ??= addClock(builder);
    const { model, controls } = flipFlopOf(register);
    const inputs = [['C', register.clock ?? implicitClock ?? 0] as const, ['D', register.data] as const, ...controls];
    builder.addBox({ model, pins: [...inputs.map(([name, net]) => input(name, net)), output('Q', register.output)] });
  }
  // The builder numbers the inputs of its logic in this order.
  const origins: number[] = [];
  mapSignals(
    builder,
    (net) => origins.push(net),
    (net) => net,
  );
  const annotations = new Map([...design.annotations].filter(([, { logic }]) => !logic));
  return { design: { ...builder.build(), annotations }, origins };
}

/** An input for registers that name no clock, as those of AIGER do. */
function addClock(builder: DesignBuilder): number {
  const taken = new Set([...builder.inputs, ...builder.outputs].map((port) => port.name));
  let name = 'clock';
  while (taken.has(name)) name += '_';
  const signal = builder.freshNet(name);
  builder.addInput({ name, signal });
  return signal;
}
