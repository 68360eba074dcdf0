import type { Context, InputFile } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';
import { roleOf } from '../library.ts';
import { keyOf, lookUp, type Parameters, pinNamed, setAside } from '../records.ts';
import { addBoxes } from './boxes.ts';
import { FlatNetlist, type FlatSymbol } from './flatten.ts';
import { handMapped } from './hand-mapped.ts';
import { loadHierarchy, type ReadOptions } from './hierarchy.ts';
import { LogicReader } from './logic.ts';
import { loopClosers } from './loops.ts';
import { Pads } from './pads.ts';

export async function readXnf(file: InputFile, options: ReadOptions, context: Context): Promise<Design> {
  const top = await loadHierarchy(file, options, context);
  const flat = new FlatNetlist(top, context);
  const pads = new Pads(flat, top.module.implicitClock);
  const logic = new LogicReader(flat, pads);
  const fixed = fixedLogic(flat, options, context);
  const boxed: FlatSymbol[] = [];
  for (const symbol of flat.symbols) {
    const role = roleOf(symbol.type);
    flat.builder.position = symbol.position;
    if (fixed.has(symbol)) boxed.push(symbol);
    else if (role === 'gate') logic.addGate(symbol);
    else if (role === 'storage') logic.addRegister(symbol);
    else if (role !== 'map' && !pads.absorbed.has(symbol)) boxed.push(symbol);
  }
  const boxes = addBoxes(flat, pads, boxed);
  if (flat.pads.length === 0 && flat.symbols.length > 0) {
    context.warn('the netlist has no EXT record and so no ports; a macro is read through the design that uses it', {
      file: file.path,
    });
  }
  const { version, part, notes } = top.module;
  return setAside.set(flat.builder.build(), {
    version,
    part,
    notes,
    unified:
      flat.symbols.length === 0 || flat.symbols.some(({ parameters }) => lookUp(parameters, 'LIBVER') !== undefined),
    pads: pads.kept,
    clockPad: pads.clockPad,
    boxes,
    registers: logic.registerSymbols,
    signals: signalParameters(flat),
  });
}

/** The gates, flip-flops and maps that must stay as they are. */
function fixedLogic(flat: FlatNetlist, { merge }: ReadOptions, { warn }: Context): Set<FlatSymbol> {
  const fixed = merge ? new Set<FlatSymbol>() : handMapped(flat);
  // A register has no pin for the chip-wide reset, which matters only if the design drives it.
  const driven = new Set(
    flat.symbols.flatMap(({ pins }) => pins.flatMap(({ direction, net }) => (direction === 'I' ? [] : net))),
  );
  for (const symbol of flat.symbols) {
    if (roleOf(symbol.type) === 'storage' && driven.has(pinNamed(symbol, 'GR', 'GSR')?.net ?? -1)) fixed.add(symbol);
  }
  for (const gate of loopClosers(
    flat.symbols.filter((symbol) => roleOf(symbol.type) === 'gate' && !fixed.has(symbol)),
  )) {
    warn(
      `symbol ${gate.name} closes a combinational loop, so it is set aside and not mapped`,
      flat.locate(gate.position),
    );
    fixed.add(gate);
  }
  return fixed;
}

function signalParameters({ signals, spellings }: FlatNetlist): Map<string, Parameters> {
  const byNet = new Map<string, string[]>();
  for (const { net, rest } of signals) {
    for (const parameter of rest) if (keyOf(parameter) !== 'PIN') appendTo(byNet, spellings[net], parameter);
  }
  return byNet;
}
