import { type Design, DesignBuilder, mapSignals, signalNames, withLogic } from '@riffler/netlist';
import { namespaceOf, withAnnotationsOf } from '../registers/rebuilding.ts';
import { PINNED } from './classes.ts';
import type { RetimingGraph } from './graph.ts';
import type { Placement } from './placement.ts';

/** The retimed design, and for each of its nodes the vertex that it is, or -1 for a register that was placed. */
export function rebuild(graph: RetimingGraph, placement: Placement): { design: Design; origins: Int32Array } {
  const { design, network, classes, host } = graph;
  const { lags, nets } = placement;
  const builder = new DesignBuilder(design.name);
  // A LUT that has moved gives its signal in another cycle, so it loses the name.
  for (let node = 0; node < host; node++) builder.freshNet(lags[node] === 0 ? network.names.get(node) : undefined);
  const hostNets = new Map(graph.hostSignals.map((signal, pin) => [signal, nets[graph.firstEdge[host] + pin]]));
  const netOf = (signal: number): number => hostNets.get(signal) ?? classes.driverOf(signal);
  const { registers, ...boundary } = mapSignals(design, (signal) => signal, netOf);
  Object.assign(builder, boundary, { models: [...design.models] });
  builder.registers = registers.filter(
    ({ output }, index) => classes.live[output] && classes.classOf[index] === PINNED,
  );

  const names = registerNames(graph, placement);
  for (const [number, { data, token, original }] of placement.registers.entries()) {
    const { set, reset, location: _, ...example } = registers[classes.registerAt[classes.examples[token >> 1].output]];
    const forcing = set ?? reset;
    const location = original === undefined ? undefined : registers[original].location;
    builder.addRegister({
      ...example,
      name: names[number],
      output: builder.freshNet(),
      data,
      initial: token & 1 ? 1 : 0,
      ...(forcing && (token & 1 ? { set: forcing } : { reset: forcing })),
      ...(location && { location }),
    });
  }

  const gates = gateOrder(graph, nets);
  for (const gate of gates) {
    builder.addGate(
      gate,
      [...nets.subarray(graph.firstEdge[gate], graph.firstEdge[gate + 1])],
      network.functionOf(gate),
    );
  }
  const drivers: number[] = [];
  mapSignals(
    builder,
    (net) => drivers.push(net < host ? net : -1),
    (net) => net,
  );
  return { design: withAnnotationsOf(design, builder.build()), origins: Int32Array.from([...drivers, ...gates]) };
}

/** The constants and the LUTs, each after those that it now reads directly, which is the order that the builder keeps. */
function gateOrder(graph: RetimingGraph, nets: Int32Array): number[] {
  const { network, host, sink } = graph;
  const waiting = new Int32Array(host + 1);
  for (const [edge, net] of nets.entries()) if (net < host && !network.isInput(net)) waiting[sink[edge]]++;
  const order: number[] = [];
  for (let node = network.inputCount; node < host; node++) {
    if (graph.classes.live[node] && !network.isWire(node) && waiting[node] === 0) order.push(node);
  }
  for (const gate of order) {
    for (const edge of graph.fanouts[gate]) {
      if (nets[edge] === gate && sink[edge] !== host && --waiting[sink[edge]] === 0) order.push(sink[edge]);
    }
  }
  return order;
}

/** A register keeps its name as long as it holds the same signal. A new one is named after the net that feeds it. */
function registerNames({ design, network }: RetimingGraph, { registers }: Placement): string[] {
  const namespace = namespaceOf(withLogic(design, network));
  const { inputs } = signalNames(design);
  const kept = new Set<number>();
  return registers.map(({ original, source }) => {
    if (original === undefined || kept.has(original)) {
      return namespace.fresh(`${inputs[source] ?? network.names.get(source) ?? 'retimed'}_q`);
    }
    kept.add(original);
    return design.registers[original].name;
  });
}
