import { fanoutCounts } from 'riffler/netlist';
import { isDedicatedPad } from '../library.ts';
import { OWN_MARK, type Pad, pinNamed, type XnfSymbol } from '../records.ts';
import { type PadDrivers, TRI_STATE } from './boxes.ts';
import type { Sheet } from './sheet.ts';

/** Writes the input side of every pad, and tells the sheet the nets behind them. The first few clocks get a `BUFG`. */
export function writeInputs(sheet: Sheet, clockBuffers: number): void {
  const { design, network, names, source } = sheet;
  const readers = fanoutCounts(network);
  // A symbol of the source that reads the pad itself needs no buffer.
  const portNodes = new Map(design.inputs.map(({ name }, node) => [name, node]));
  for (const { symbol, pads } of source?.boxes ?? []) {
    for (const [at, pad] of pads.entries()) {
      const node = pad === undefined ? undefined : portNodes.get(pad);
      if (
        node !== undefined &&
        (symbol.pins[at].direction === 'I' || /^PULL/i.test(symbol.type) || isDedicatedPad(symbol.type))
      )
        readers[node]--;
    }
  }
  const clockPins = new Int32Array(network.nodeCount);
  for (const { clock } of design.registers) if (clock !== undefined) clockPins[network.outputs[clock]]++;

  let spare = source ? 0 : clockBuffers;
  if (design.registers.some(({ clock }) => clock === undefined)) {
    const [name, kept] = source?.clockPad ?? ['clock'];
    const pad = names.fresh(name);
    sheet.record('USER', OWN_MARK, 'CLOCK', pad);
    sheet.record('EXT', pad, 'I', ...(kept?.rest ?? []));
    sheet.clock = writeInputBuffer(sheet, pad, kept, 'BUFG');
    spare--;
  }
  design.inputs.forEach(({ name, bidirectional }, node) => {
    const pad = names.inputs[node];
    const kept = source?.pads.get(name);
    sheet.record('EXT', pad, kept?.direction ?? (bidirectional ? 'B' : 'I'), ...(kept?.rest ?? []));
    if (kept && !kept.inputBuffer && readers[node] <= 0) return;
    const isGlobal = !bidirectional && clockPins[node] > 0 && clockPins[node] === readers[node] && spare-- > 0;
    sheet.innerNets.set(node, writeInputBuffer(sheet, pad, kept, isGlobal ? 'BUFG' : 'IBUF'));
  });
}

function writeInputBuffer(sheet: Sheet, pad: string, kept: Pad | undefined, type: string): string {
  const symbol = kept?.inputBuffer;
  const inner = sheet.names.fresh((symbol && pinNamed(symbol, 'O')?.signal) ?? `${pad}_in`);
  writeBuffer(sheet, symbol, type, pad, pad, inner);
  return inner;
}

function writeBuffer(
  sheet: Sheet,
  kept: XnfSymbol | undefined,
  type: string,
  pad: string,
  from: string,
  to: string,
): void {
  if (kept) sheet.restore(kept, ({ direction }) => (direction === 'I' ? from : to));
  else sheet.symbol(sheet.freshName(`${pad}_${type}`), type, [], [['I', from]], ['O', to]);
}

export function writeOutputs(sheet: Sheet, drivers: PadDrivers): void {
  const { design, network, names, source } = sheet;
  const inputPads = new Set(names.inputs);
  design.outputs.forEach(({ name, signal }, index) => {
    const pad = names.outputs[index];
    const kept = source?.pads.get(name);
    const triState = drivers.triStates.get(network.outputs[signal]);
    if (!inputPads.has(pad)) sheet.record('EXT', pad, kept?.direction ?? (triState ? 'T' : 'O'), ...(kept?.rest ?? []));
    if (triState) {
      const [data, enable] = [TRI_STATE.data, TRI_STATE.enable].map((pin) => {
        const found = triState.pins.find((candidate) => candidate.name === pin);
        return found && sheet.netOfSignal(found.signal);
      });
      sheet.symbol(
        sheet.freshName(`${pad}_OBUFT`),
        'OBUFT',
        [],
        [
          ['I', data],
          ['T', enable, true],
        ],
        ['O', pad],
      );
    } else if (kept?.outputBuffer || !drivers.drivenPorts.has(name)) {
      writeBuffer(sheet, kept?.outputBuffer, 'OBUF', pad, sheet.netOfSignal(signal), pad);
    }
  });
}
