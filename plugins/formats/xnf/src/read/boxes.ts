import type { Box, BoxModel, Pin } from 'riffler/netlist';
import { isDedicatedPad, roleOf } from '../library.ts';
import { isInverted, keyOf, lookUp, pinNamed, type SetAside } from '../records.ts';
import type { FlatNetlist, FlatPin, FlatSymbol } from './flatten.ts';
import type { Pads } from './pads.ts';

/** The pins of the tri-state driver that other formats know, by those of an `OBUFT` whose `T` is inverted. */
const TRI_STATE_PINS: Readonly<Record<string, string>> = { I: 'A', T: 'E', O: 'Y' };

/** Makes a box of each symbol. Of the symbols that may share a net, one drives it and the others count as its readers. */
export function addBoxes(flat: FlatNetlist, pads: Pads, symbols: readonly FlatSymbol[]): SetAside['boxes'] {
  const { builder } = flat;
  const driving = drivingPins(flat, pads, symbols);
  const models = new Map<string, Map<string, Pin['direction']>>();
  const kept = symbols.map((symbol) => {
    const pinOf = (pin: FlatPin): Pin => {
      const { name, direction, net } = pin;
      if (!driving.has(pin)) return { name, direction: direction === 'I' ? 'input' : 'inout', signal: pads.read(net) };
      return { name, direction: 'output', signal: pads.driven(net), net: builder.nameOf(pads.driven(net)) };
    };
    const pins = symbol.pins.map(pinOf);
    const box = isPadDriver(symbol, pads, driving) ? triState(pins) : blackBox(symbol, pins);
    builder.position = symbol.position;
    builder.addBox({ name: symbol.name, ...box, location: flat.locate(symbol.position) });
    const directions = models.get(box.model) ?? new Map();
    for (const { name, direction } of box.pins) if (directions.get(name) !== 'output') directions.set(name, direction);
    models.set(box.model, directions);
    return { symbol, pads: symbol.pins.map(({ net }) => pads.portOn(net)) };
  });
  builder.models = [...models].map(([name, directions]): BoxModel => {
    const named = (isOutput: boolean): string[] =>
      [...directions.keys()].filter((pin) => (directions.get(pin) === 'output') === isOutput);
    return { name, inputs: named(false), outputs: named(true) };
  });
  return kept;
}

function drivingPins(flat: FlatNetlist, pads: Pads, symbols: readonly FlatSymbol[]): Set<FlatPin> {
  const shares = ({ type }: FlatSymbol, { direction }: FlatPin): boolean =>
    direction === 'B' || isDedicatedPad(type) || ['tri-state', 'pull'].includes(roleOf(type));
  const drivingIn = (all: readonly FlatSymbol[]): (readonly [FlatSymbol, FlatPin])[] =>
    all.flatMap((symbol) =>
      symbol.pins.filter(({ direction }) => direction !== 'I').map((pin) => [symbol, pin] as const),
    );
  const driven = new Set([
    ...flat.builder.inputs.map(({ signal }) => signal),
    ...flat.constants.map(({ net }) => net),
    ...drivingIn(flat.symbols).flatMap(([symbol, pin]) => (shares(symbol, pin) ? [] : pads.driven(pin.net))),
  ]);
  const isPull = ({ type }: FlatSymbol): number => Number(roleOf(type) === 'pull');
  const driving = new Set<FlatPin>();
  for (const [symbol, pin] of drivingIn(symbols.toSorted((a, b) => isPull(a) - isPull(b)))) {
    const net = pads.driven(pin.net);
    if (!shares(symbol, pin) || !driven.has(net)) driving.add(pin);
    driven.add(net);
  }
  return driving;
}

function isPadDriver(symbol: FlatSymbol, pads: Pads, driving: ReadonlySet<FlatPin>): boolean {
  const [data, enable, output] = Object.keys(TRI_STATE_PINS).map((name) => pinNamed(symbol, name));
  if (symbol.type.toUpperCase() !== 'OBUFT' || symbol.pins.length > 3 || !data || !enable || !output) return false;
  return (
    isInverted(enable) &&
    !isInverted(data) &&
    !isInverted(output) &&
    driving.has(output) &&
    pads.portOn(output.net) !== undefined
  );
}

function triState(pins: readonly Pin[]): Box {
  const renamed = pins.map((pin) => ({ ...pin, name: TRI_STATE_PINS[pin.name.toUpperCase()] }));
  return { model: '$_TBUF_', pins: renamed };
}

function blackBox({ type, parameters, pins: own }: FlatSymbol, pins: readonly Pin[]): Box {
  const given = parameters.map((parameter) => [keyOf(parameter), lookUp([parameter], keyOf(parameter)) ?? ''] as const);
  const inversions = own.filter(isInverted).map(({ name }) => [`${name.toUpperCase()}_INV`, '1'] as const);
  return { model: type.toUpperCase(), pins, parameters: [...given, ...inversions] };
}
