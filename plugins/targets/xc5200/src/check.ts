import { type BlockWiring, blockFaults, blockWirings, multiplexerOf } from 'riffler/blocks';
import type { Block } from 'riffler/core';
import { type Design, type Network, type Register, toNetwork } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';
import { PAIR, REGISTERS } from './device.ts';

export function check(design: Design, blocks: readonly Block[]): string[] {
  const network = toNetwork(design.logic);
  const pairs = blockWirings(design, blocks);
  const clbs = new Map<string, BlockWiring[]>();
  for (const pair of pairs) appendTo(clbs, pair.block.group ?? pair.block.name, pair);
  return [
    ...blockFaults(pairs, REGISTERS, (pair) => pairFaults(network, pair)),
    ...[...clbs].flatMap(([name, members]) => [...clbFaults(members)].map((fault) => `CLB ${name} ${fault}`)),
  ];
}

function* pairFaults(network: Network, { block, tables, registers }: BlockWiring): Generator<string> {
  for (const [slot, { inputs }] of tables) {
    if (!['F', 'G', 'M'].includes(slot)) yield `uses the unknown slot ${slot}`;
    else if (slot !== 'M' && inputs.length > 4) yield `has more than 4 inputs on ${slot}`;
  }
  if (registers.length > 2) yield 'has more than 2 registers';
  const { F, G, M } = block.luts;
  if (M === undefined) return;
  if (!multiplexerOf(network, { F, G, M }, PAIR)) yield 'has an M that is not a multiplexer of F and G';
  if (registers.filter(({ data }) => data !== M).length > 1) yield 'has no direct input left for its second register';
}

function* clbFaults(pairs: readonly BlockWiring[]): Generator<string> {
  if (pairs.length > 2) yield 'has more than 4 logic cells';
  const differ = (pin: (register: Register) => number | undefined): boolean =>
    new Set(pairs.flatMap(({ registers }) => registers.flatMap((register) => pin(register) ?? []))).size > 1;
  if (differ(({ clock }) => clock ?? -1)) yield 'has registers on different clocks';
  if (differ(({ enable }) => enable?.signal)) yield 'has registers with different enables';
  if (differ(({ reset }) => reset?.signal)) yield 'has registers with different clears';
}
