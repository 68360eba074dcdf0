// What a result looks like once a format has held it, for the read-back to expect.
import type { Design, NameRules, Port } from '@riffler/netlist';
import { modulePorts } from '../writing/buses.ts';
import { NetNames } from '../writing/net-names.ts';

/** With every register on the implicit clock. The writer has refused several clocks, and warned of the loss. */
export function withoutClocks(design: Design): Design {
  const registers = design.registers.map(({ clock: _clock, ...register }) => ({
    ...register,
    trigger: 'rising' as const,
  }));
  return { ...design, registers };
}

/** With an output that is listed twice, under one name and on one net, listed once. */
export function withoutRepeatedOutputs(design: Design, rules: NameRules): Design {
  if (new Set(design.outputs.map(({ name }) => name)).size === design.outputs.length) return design;
  const names = new NetNames(design, rules).outputs;
  const seen = new Set<string>();
  return { ...design, outputs: design.outputs.filter((_, index) => seen.size < seen.add(names[index]).size) };
}

/** With the ports in the order of a module's, in which buses are regrouped. */
export function inModuleOrder(design: Design): Design {
  const bits = modulePorts(design).flatMap((port) => port.bits);
  const side = (key: 'input' | 'output'): Port[] =>
    bits.flatMap((bit) => (bit[key] === undefined ? [] : { name: bit.name, signal: bit[key] }));
  return { ...design, inputs: side('input'), outputs: side('output') };
}

/** With the outputs in the order of pads, where a bidirectional one stands among the inputs. */
export function inPadOrder(design: Design): Design {
  const places = new Map(design.inputs.flatMap(({ name, bidirectional }, at) => (bidirectional ? [[name, at]] : [])));
  const placeOf = ({ name, bidirectional }: Port): number =>
    (bidirectional ? places.get(name) : undefined) ?? design.inputs.length;
  return { ...design, outputs: design.outputs.toSorted((a, b) => placeOf(a) - placeOf(b)) };
}
