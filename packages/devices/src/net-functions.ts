import { type Network, TruthTable } from '@riffler/netlist';

/** A net is the node that drives it, or one of these. */
export const LOW: number = -1;
/** The net that is always 1. */
export const HIGH: number = -2;

/** Whether the net is `LOW` or `HIGH`. */
export function isConstantNet(net: number): boolean {
  return net < 0;
}

/** The net behind a logic output, in a network without wires. */
export function netOf(network: Network, signal: number): number {
  const node = network.outputs[signal];
  if (network.isInput(node) || network.faninCount(node) > 0) return node;
  return network.table(node).get(0) ? HIGH : LOW;
}

/** A function of nets. */
export interface NetFunction {
  readonly fanins: readonly number[];
  readonly table: TruthTable;
}

/** The table of `given` over `nets`, which hold every fanin but the constants and those in `replaced`. */
export function tableOver(
  given: NetFunction,
  nets: readonly number[],
  replaced?: ReadonlyMap<number, NetFunction>,
): TruthTable {
  const inputs = given.fanins.map((fanin) => {
    const inner = replaced?.get(fanin);
    if (inner) return tableOver(inner, nets);
    return isConstantNet(fanin)
      ? TruthTable.constant(nets.length, fanin === HIGH)
      : TruthTable.variable(nets.length, nets.indexOf(fanin));
  });
  return given.table.compose(nets.length, inputs);
}

/** The distinct nets among `nets` that are not constants. */
export function distinctNets(nets: readonly number[]): number[] {
  return [...new Set(nets)].filter((net) => !isConstantNet(net));
}

/** `outer` with the function `inner` in place of its fanin `net`. */
export function substituteNet(outer: NetFunction, net: number, inner: NetFunction): NetFunction {
  const fanins = distinctNets(outer.fanins.flatMap((fanin) => (fanin === net ? inner.fanins : fanin)));
  return { fanins, table: tableOver(outer, fanins, new Map([[net, inner]])) };
}

/** A node's table over its fanins. */
export function netFunctionOf(network: Network, node: number): NetFunction {
  return { fanins: network.fanins(node), table: network.table(node) };
}

/** The LUTs that read each node. */
export function lutReaders(network: Network): number[][] {
  const readers: number[][] = Array.from({ length: network.nodeCount }, () => []);
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    for (const fanin of network.fanins(node)) readers[fanin].push(node);
  }
  return readers;
}
