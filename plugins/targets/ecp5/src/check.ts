// The rules of an ECP5 slice and tile, as nextpnr's packer and placer enforce them. It shares no code with the packer.

import type { Block } from 'riffler/core';
import { SliceInspector } from 'riffler/devices';
import type { Box, Design } from 'riffler/netlist';

const LOGIC_SLOTS = { A: 4, B: 4, MA: 3, MB: 3 };
const CARRY_SLOTS = { A: 4, A2: 4, B: 4, B2: 4 };
const SLICES_OF_A_TILE = 4;

export function check(design: Design, blocks: readonly Block[]): string[] {
  const inspector = new SliceInspector(design);
  const tiles = new Map<string, Block[]>();
  for (const block of blocks) {
    const tile = block.group === undefined ? `slice ${block.name}` : `tile ${block.group}`;
    tiles.set(tile, [...(tiles.get(tile) ?? []), block]);
  }
  return [
    ...blocks.flatMap((block) => sliceFaults(inspector, block).map((fault) => `slice ${block.name} ${fault}`)),
    ...[...tiles].flatMap(([tile, slices]) => tileFaults(inspector, slices).map((fault) => `${tile} ${fault}`)),
  ];
}

function sliceFaults(inspector: SliceInspector, block: Block): string[] {
  const { luts, boxes = [] } = block;
  const carry: Box | undefined = inspector.design.boxes[boxes[0]];
  if (boxes.length > 1 || (boxes.length === 1 && carry?.model !== 'CCU2C')) return ['holds boxes other than one CCU2C'];
  // A register takes its own site's LUT or sum. Any other net comes by the site's pin M, unless that is a select.
  const outputs = carry ? ['S0', 'S1'].map((pin) => inspector.nodeOn(carry, pin)) : [luts.A, luts.B];
  const feeds = (site: number, net: number): boolean => net === outputs[site] || [luts.MA, luts.MB][site] === undefined;
  const data = inspector.dataOf(block);
  const isFed = [0, 1].some((first) => data.every((net, at) => feeds((first + at) % 2, net)));
  return [
    ...inspector.slotFaults(block, carry ? CARRY_SLOTS : LOGIC_SLOTS),
    ...(carry ? [0, 1].flatMap((half) => halfFaults(inspector, block, carry, half)) : []),
    ...inspector.multiplexerFaults(block, 'MA', ['A', 'B'], true),
    ...(data.length > 2 ? [`has ${data.length} registers, but room for 2`] : []),
    ...(isFed ? [] : ['has a register that needs a pin M which a multiplexer has taken']),
    ...inspector.sharingFaults(block.registers, ['enable']),
    ...inspector.flipFlopFaults(block, { activeLow: true, startsAsForced: true }),
  ];
}

/** The LUTs in a half of a carry are part of its table. Whether the table is right is checked as it is written. */
function halfFaults(inspector: SliceInspector, { luts }: Block, carry: Box, half: number): string[] {
  const { network, readers } = inspector;
  const slots = half === 0 ? ['A', 'A2'] : ['B', 'B2'];
  const pins = ['A', 'B', 'C', 'D'].flatMap((pin) => inspector.nodeOn(carry, `${pin}${half}`) ?? []);
  const stray = slots.find((slot) => slot in luts && !(pins.includes(luts[slot]) && readers[luts[slot]] === 1));
  if (stray) return [`has a LUT in ${stray} that does not feed that half of its carry alone`];
  const nets = pins.flatMap((node) => (slots.some((slot) => luts[slot] === node) ? network.fanins(node) : node));
  const { size } = new Set(nets.filter((node) => network.isInput(node) || network.faninCount(node) > 0));
  return size > 4 ? [`has ${size} inputs at a half of its carry, which takes 4`] : [];
}

function tileFaults(inspector: SliceInspector, slices: readonly Block[]): string[] {
  const registers = slices.flatMap((slice) => slice.registers);
  const [lowest, upper] = ['MA', 'MB'].map((slot) => slices.flatMap(({ luts }) => luts[slot] ?? []));
  const isOver = (node: number, below: readonly number[]): boolean => {
    const [low, high] = inspector.sidesOf(node) ?? [];
    return low !== high && below.includes(low) && below.includes(high);
  };
  const middle = upper.filter((node) => isOver(node, lowest));
  const sides = upper.flatMap((node) => inspector.sidesOf(node) ?? []);
  return [
    ...(slices.length > SLICES_OF_A_TILE ? [`has ${slices.length} slices, but room for ${SLICES_OF_A_TILE}`] : []),
    ...(upper.every((node) => middle.includes(node) || isOver(node, middle))
      ? []
      : ['has an L6MUX21 that joins neither two PFUMX nor two L6MUX21 of its tile']),
    ...(new Set(sides).size < sides.length ? ['has a multiplexer that is a side of two others'] : []),
    ...inspector.sharingFaults(registers, ['clock', 'set or reset', 'reset mode']),
  ];
}
