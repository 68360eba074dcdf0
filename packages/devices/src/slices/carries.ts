import { withoutUnread } from '@riffler/logic';
import { type Box, type Design, type Network, TruthTable } from '@riffler/netlist';
import { LOW, type NetFunction, netFunctionOf, netOf, substituteNet } from '../net-functions.ts';
import type { SliceRules } from './rules.ts';

const WIRE = TruthTable.variable(1, 0);

export function wireOf(net: number): NetFunction {
  return { fanins: [net], table: WIRE };
}

/** The net on a pin of a box: `LOW` for an open one. */
export function netOn({ pins }: Box, name: string, network: Network): number {
  const pin = pins.find((candidate) => candidate.name === name);
  if (!pin) return LOW;
  return pin.direction === 'output' ? pin.signal : netOf(network, pin.signal);
}

/** What each pin of a box is given: the function of its LUT if that `isInside` the site, or else just its net. */
export function functionsOn(
  box: Box,
  network: Network,
  isInside: (pin: string, net: number) => boolean,
): (pin: string) => NetFunction {
  return (pin) => {
    const net = netOn(box, pin, network);
    return isInside(pin, net) ? netFunctionOf(network, net) : wireOf(net);
  };
}

/**
 * Gives each site of a carry chain its own copy of the LUTs that it has room for. The site is taken in any case, so a
 * copy costs nothing. `given` is changed. `signals` are the logic outputs that such LUTs drive.
 */
export function moveIntoCarries(
  { boxes }: Design,
  given: Network,
  { carryOf }: SliceRules,
): { network: Network; signals: Set<number> } {
  const signals = new Set<number>();
  for (const box of boxes) {
    for (const { operands, holds } of carryOf(box)?.sites ?? []) {
      for (const { name, signal } of box.pins) if (operands.includes(name)) skipInverter(given, signal);
      const luts = operands.filter((pin) => netOn(box, pin, given) >= given.inputCount);
      const moved = [luts, ...luts.map((pin) => [pin])].find((pins) =>
        holds(functionsOn(box, given, (pin) => pins.includes(pin))),
      );
      for (const { signal } of box.pins.filter(({ name }) => moved?.includes(name))) {
        const node = given.outputs[signal];
        given.outputs[signal] = given.add(given.fanins(node), given.table(node));
        signals.add(signal);
      }
    }
  }
  return { network: withoutUnread(given).network, signals };
}

/** Where a logic output is the inverse of a LUT, gives it a LUT of its own, so that the first need not stay for it. */
function skipInverter(network: Network, signal: number): void {
  const node = network.outputs[signal];
  if (network.faninCount(node) !== 1 || network.isInput(network.fanin(node, 0))) return;
  const source = network.fanin(node, 0);
  const { fanins, table } = substituteNet(netFunctionOf(network, node), source, netFunctionOf(network, source));
  network.outputs[signal] = network.add(fanins, table);
}
