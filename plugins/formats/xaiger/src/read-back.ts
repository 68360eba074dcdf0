import type { InputFile, ReadBack } from 'riffler/core';
import { withoutClocks } from 'riffler/formats';
import type { Design } from 'riffler/netlist';
import type { BoxType } from './box-library.ts';
import { BOX_ID } from './layout.ts';
import { readXaiger } from './read.ts';

/** The file has no names and no box library, so it takes both from the design that it was made of. */
export async function readBack(file: InputFile, design: Design): Promise<ReadBack> {
  const due = design.boxes.length === 0 ? withoutClocks(design) : design;
  const types = new Map<number, BoxType>();
  for (const { model, pins, attributes = [] } of design.boxes) {
    const outputs = pins.filter(({ direction }) => direction === 'output').length;
    const type = { name: model, isWhite: false, inputs: pins.length - outputs, outputs, delays: [] };
    types.set(Number(new Map(attributes).get(BOX_ID)), type);
  }
  const read = await readXaiger(file, { boxTypes: async () => types, levelDelay: 1, wireDelay: 0 });
  const named = <Item extends { name: string }>(items: readonly Item[], like: readonly Item[]): Item[] =>
    items.map((item, index) => ({ ...item, name: like[index]?.name ?? item.name }));
  const found = {
    ...read,
    inputs: named(read.inputs, due.inputs),
    outputs: named(read.outputs, due.outputs),
    registers: named(read.registers, due.registers),
  };
  return { found, due };
}
