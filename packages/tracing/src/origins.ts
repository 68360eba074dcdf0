import { type SourceMap, sourceMap } from '@riffler/core';
import { type Design, mapSignals, Network, signalNames, toNetwork } from '@riffler/netlist';
import { Matching } from './matching.ts';

/** The result with a `sourceMap` of its own, and with the names that passes have lost on the way. */
export function withOrigins(source: Design, given: SourceMap, result: Design): Design {
  const before = toNetwork(source.logic);
  const network = copyOf(toNetwork(result.logic));
  const matching = new Matching(source, result);
  const locations = [...given.locations];
  const places = new Int32Array(network.nodeCount).fill(-1);
  const aliases = new Map<number, readonly string[]>();
  const taken = new Set([...signalNames(result).inputs, ...network.names.values()]);
  const name = (node: number, wanted: string): void => {
    if (network.isInput(node) || network.names.has(node) || taken.has(wanted)) return;
    network.names.set(node, wanted);
    taken.add(wanted);
  };

  // The flow's proof has shown that a clock or a pin of a box reads what it read in the source.
  for (const [was, is] of provedPins(source, result)) {
    const names = given.aliases.get(before.outputs[was]);
    if (!names) continue;
    const node = network.outputs[is];
    aliases.set(node, [...new Set([...(aliases.get(node) ?? []), ...names])]);
    for (const alias of names) name(node, alias);
  }

  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (!network.isLut(node)) continue;
    const alike = matching.alike(node);
    places[node] = given.places[alike.find((other) => given.places[other] >= 0) ?? -1] ?? -1;
    if (network.names.has(node)) continue;
    const named = alike.find((other) => before.names.has(other) && !taken.has(before.names.get(other) ?? ''));
    if (named !== undefined && matching.proves(node, named)) name(node, before.names.get(named) ?? '');
  }

  // A LUT that computes nothing of the source belongs to what it leads to.
  const owner = (signal: number, _: string, reader: object): number => {
    const node = network.outputs[signal];
    const { location } = reader as { location?: SourceMap['locations'][number] };
    if (places[node] < 0 && location) places[node] = locations.push(location) - 1;
    return signal;
  };
  for (const [at, { signal }] of result.outputs.entries()) {
    const node = network.outputs[signal];
    if (places[node] < 0) places[node] = given.places[before.outputs[source.outputs[at].signal]];
  }
  mapSignals(result, (signal) => signal, owner);
  for (let node = network.nodeCount - 1; node >= network.inputCount; node--) {
    for (const fanin of network.fanins(node)) if (places[fanin] < 0) places[fanin] = places[node];
  }

  // The nodes keep their numbers, so what is known of the logic still holds.
  const annotations = new Map(
    [...result.annotations].map(([key, entry]) => [
      key,
      entry.logic === result.logic ? { ...entry, logic: network } : entry,
    ]),
  );
  return sourceMap.set(
    { ...result, logic: network, annotations },
    { locations, places, aliases, modules: given.modules },
  );
}

/** Pairs of logic outputs, of the source and of the result: the clocks of registers, and the pins of boxes. */
function provedPins(source: Design, result: Design): [was: number, is: number][] {
  const registers = new Map(source.registers.map((register) => [register.name, register]));
  const clocks = result.registers.flatMap(({ name, clock, trigger }): [number, number][] => {
    const was = registers.get(name) ?? registers.get(name.replace(/_n$/, ''));
    // The gate of a latch may have taken in its other controls.
    const isEdge = trigger === 'rising' || trigger === 'falling';
    return isEdge && was?.trigger === trigger && was.clock !== undefined && clock !== undefined
      ? [[was.clock, clock]]
      : [];
  });
  // Boxes keep their order, but cannot be told apart once a pass has dropped some.
  const boxes = result.boxes.length === source.boxes.length ? result.boxes : [];
  const pins = boxes.flatMap((box, index) =>
    box.pins.flatMap(({ direction, signal }, at): [number, number][] =>
      direction === 'output' ? [] : [[source.boxes[index].pins[at].signal, signal]],
    ),
  );
  return [...clocks, ...pins];
}

function copyOf(network: Network): Network {
  const copy = new Network(network.inputCount, network.nodeCount);
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    copy.add(network.fanins(node), network.functionOf(node));
  }
  for (const [node, name] of network.names) copy.names.set(node, name);
  copy.outputs = [...network.outputs];
  return copy;
}
