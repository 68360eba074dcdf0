import type { Behaviour, Target } from '@riffler/core';
import {
  type Box,
  type Design,
  DesignBuilder,
  DesignError,
  type Register,
  TruthTable,
  toNetwork,
} from '@riffler/netlist';
import { HIGH, LOW } from './net-functions.ts';

/** A function of nets that drives a net. */
export interface Gate {
  readonly output: number;
  readonly fanins: readonly number[];
  readonly table: TruthTable;
}

/**
 * What a box does, in terms of nets. `pins` has the net on each connected pin. An open input is `LOW`, and an open
 * output or an inner signal gets a `fresh` net.
 */
export function wireUp(
  { gates = [], register }: Behaviour,
  pins: ReadonlyMap<string, number>,
  fresh: () => number,
): { gates: Gate[]; register?: Omit<Register, 'name'> } {
  const nets = new Map(pins);
  for (const { output } of register ? [...gates, register] : gates) if (!nets.has(output)) nets.set(output, fresh());
  const on = (pin: string): number => nets.get(pin) ?? LOW;
  const control = <Rest>({ pin, ...rest }: Rest & { pin: string }): Omit<Rest, 'pin'> & { signal: number } => ({
    ...rest,
    signal: on(pin),
  });
  return {
    gates: gates.map(({ output, inputs, table }) => ({ output: on(output), fanins: inputs.map(on), table })),
    register: register && {
      output: on(register.output),
      data: on(register.data),
      clock: on(register.clock),
      trigger: register.trigger,
      initial: register.initial,
      ...(register.enable && { enable: control(register.enable) }),
      ...(register.set && { set: control(register.set) }),
      ...(register.reset && { reset: control(register.reset) }),
    },
  };
}

/** The register without the controls that are tied off, as a primitive's unused pins are. */
export function withoutIdleControls<Given extends Omit<Register, 'name'>>(register: Given): Given {
  const { enable, set, reset, ...bare } = register;
  return {
    ...bare,
    ...(enable && enable.signal !== (enable.activeLow ? LOW : HIGH) && { enable }),
    ...(set && set.signal !== (set.activeLow ? HIGH : LOW) && { set }),
    ...(reset && reset.signal !== (reset.activeLow ? HIGH : LOW) && { reset }),
  } as Given;
}

/**
 * The design with logic and registers in place of each box whose behaviour is known. The other boxes keep their order.
 * The new registers follow the design's own in the order of their boxes, are named after the nets that they drive, and
 * lack the controls that are tied off. A loop through the boxes is a `DesignError`.
 */
export function expandPrimitives(design: Design, behaviourOf: NonNullable<Target['behaviourOf']>): Design {
  const behaviours = design.boxes.map((box) => behaviourOf(box));
  if (!behaviours.some(Boolean)) return design;
  const network = toNetwork(design.logic);
  const builder = DesignBuilder.from({ ...design, logic: network });
  const [low, high] = [false, true].map((value) =>
    builder.addGate(builder.freshNet(), [], TruthTable.constant(0, value)),
  );
  const netOn = ({ signal }: Box['pins'][number]): number => {
    if (network.isInput(signal) || network.faninCount(signal) > 0) return signal;
    return network.table(signal).get(0) ? HIGH : LOW;
  };
  const wire = (net: number): number => (net === LOW ? low : net === HIGH ? high : net);
  builder.boxes = builder.boxes.filter((box, index) => {
    const behaviour = behaviours[index];
    if (!behaviour) return true;
    const wired = wireUp(behaviour, new Map(box.pins.map((pin) => [pin.name, netOn(pin)])), () => builder.freshNet());
    for (const { output, fanins, table } of wired.gates) builder.addGate(output, fanins.map(wire), table);
    if (!wired.register) return false;
    const { output, data, clock = LOW, enable, set, reset, trigger, initial } = withoutIdleControls(wired.register);
    builder.addRegister({
      name: builder.nameOf(output) ?? box.name ?? `${box.model}${index}`,
      output,
      data: wire(data),
      clock: wire(clock),
      trigger,
      initial,
      ...(enable && { enable: { ...enable, signal: wire(enable.signal) } }),
      ...(set && { set: { ...set, signal: wire(set.signal) } }),
      ...(reset && { reset: { ...reset, signal: wire(reset.signal) } }),
      ...(box.location && { location: box.location }),
    });
    return false;
  });
  const left = new Set(builder.boxes.map(({ model }) => model));
  builder.models = builder.models.filter(({ name }) => left.has(name));
  try {
    return builder.build();
  } catch (error) {
    throw error instanceof RangeError ? new DesignError(error.message) : error;
  }
}
