import type { BoxModel } from 'riffler/netlist';
import type { Instance, Model } from './model.ts';

/** An instance of a model that no file declares, with the model that holds it. */
export interface Stranger {
  readonly parent: Model;
  readonly instance: Instance;
}

/** One pin of an undeclared model, over all its instances. */
interface Formal {
  direction?: 'input' | 'output';
  readonly nets: Net[];
}

interface Net {
  driven: boolean;
  /** Whether it has only one connection, so that nothing is known of it. */
  dangling: boolean;
  readonly pins: Formal[];
  /** How many of `pins` have no direction yet. */
  open: number;
}

/**
 * The directions of the pins of undeclared models, from two rules: a net has one driver, and a pin has the same
 * direction on every instance. A pin that only ever dangles is taken for an output.
 */
export function inferModels(strangers: readonly Stranger[]): BoxModel[] {
  const { formals, nets } = connect(strangers);
  const pending = nets.filter(({ driven }) => !driven).concat(nets.filter(({ driven }) => driven));
  const settle = (formal: Formal, direction: 'input' | 'output'): void => {
    formal.direction = direction;
    for (const net of formal.nets) {
      net.open--;
      net.driven ||= direction === 'output';
      pending.push(net);
    }
  };
  // A net without a driver may be a fault, so it is believed only once the driven ones have had their say.
  const waiting: Net[] = [];
  while (pending.length + waiting.length > 0) {
    const net = pending.pop();
    if (!net) {
      const last = waiting.pop()?.pins.find(({ direction }) => !direction);
      if (last) settle(last, 'output');
    } else if (net.driven && net.open > 0) {
      for (const formal of net.pins) if (!formal.direction) settle(formal, 'input');
    } else if (net.open === 1 && !net.dangling) waiting.push(net);
  }
  for (const { parent, instance } of strangers) {
    for (const [pin, net] of instance.pins) {
      const formal = formals.get(instance.model)?.get(pin);
      if (!formal || formal.direction) continue;
      if (formal.nets.every(({ dangling }) => dangling)) formal.direction = 'output';
      else {
        const doubt = `the nets do not show whether its pin ${pin}, on ${parent.netNames[net]}, is an input or an output`;
        const advice = 'declare it with .model, .inputs, .outputs and .blackbox';
        throw parent.error(`model ${instance.model} is not declared, and ${doubt}; ${advice}`, instance.line);
      }
    }
  }
  return [...formals].map(([name, pins]) => {
    const named = (direction: string): string[] =>
      [...pins.keys()].filter((pin) => pins.get(pin)?.direction === direction);
    return { name, inputs: named('input'), outputs: named('output') };
  });
}

function connect(strangers: readonly Stranger[]): { formals: Map<string, Map<string, Formal>>; nets: Net[] } {
  const formals = new Map<string, Map<string, Formal>>();
  const parents = new Map<Model, { nets: Map<number, Net>; uses: Int32Array }>();
  for (const { parent, instance } of strangers) {
    const known = parents.get(parent) ?? { nets: new Map<number, Net>(), uses: countUses(parent) };
    const pins = formals.get(instance.model) ?? new Map<string, Formal>();
    parents.set(parent, known);
    formals.set(instance.model, pins);
    for (const [pin, number] of instance.pins) {
      const formal = pins.get(pin) ?? { nets: [] };
      const dangling = known.uses[number] === 1;
      const net = known.nets.get(number) ?? { driven: parent.isDriven(number), dangling, pins: [], open: 0 };
      pins.set(pin, formal);
      known.nets.set(number, net);
      formal.nets.push(net);
      net.open = net.pins.push(formal);
    }
  }
  return { formals, nets: [...parents.values()].flatMap(({ nets }) => [...nets.values()]) };
}

/** How many output ports, gate inputs, latch inputs and instance pins each net has. */
function countUses(model: Model): Int32Array {
  const uses = new Int32Array(model.netNames.length);
  for (const { net } of model.outputs.values()) uses[net]++;
  for (const item of model.items) {
    const nets =
      item.kind === 'gate' ? item.fanins : item.kind === 'latch' ? [item.data, item.clock] : item.pins.values();
    for (const net of nets) if (net !== undefined) uses[net]++;
  }
  return uses;
}
