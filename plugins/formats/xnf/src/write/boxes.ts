import type { Context } from 'riffler/core';
import { boxRefusal, innerReaderCounts } from 'riffler/formats';
import type { Box, Pin } from 'riffler/netlist';
import { type Family, roleOf } from '../library.ts';
import type { XnfPin } from '../records.ts';
import type { Sheet } from './sheet.ts';

export const TRI_STATE: Readonly<Record<'model' | 'data' | 'enable', string>> = {
  model: '$_TBUF_',
  data: 'A',
  enable: 'E',
};

const DIRECTIONS: Readonly<Record<Pin['direction'], XnfPin['direction']>> = { input: 'I', output: 'O', inout: 'B' };

/** How boxes drive the output pads. */
export interface PadDrivers {
  /** The tri-state drivers that are still to be written, by the node that they drive. */
  readonly triStates: ReadonlyMap<number, Box>;
  /** The ports that a symbol of the source drives. */
  readonly drivenPorts: ReadonlySet<string>;
}

export function writeBoxes(sheet: Sheet, family: Family | undefined, context: Context): PadDrivers {
  const { design, network, names, source } = sheet;
  const triStates = new Map<number, Box>();
  const drivenPorts = new Set<string>();
  const pads = new Map([
    ...design.inputs.map(({ name }, at) => [name, names.inputs[at]] as const),
    ...design.outputs.map(({ name }, at) => [name, names.outputs[at]] as const),
  ]);
  const innerReaders = innerReaderCounts(design, network);
  const netOn = ({ direction, signal }: Pin): string =>
    direction === 'output' ? sheet.net(signal) : sheet.netOfSignal(signal);

  design.boxes.forEach((box, index) => {
    const kept = source?.boxes[index];
    const output = box.pins.find(({ direction }) => direction === 'output');
    if (kept) {
      checkFamily(box, family, context);
      sheet.restore(kept.symbol, (_pin, at) => {
        const port = kept.pads[at];
        if (port !== undefined && box.pins[at].direction === 'output') drivenPorts.add(port);
        return (port === undefined ? undefined : pads.get(port)) ?? netOn(box.pins[at]);
      });
    } else if (box.model === TRI_STATE.model) {
      if (output && innerReaders[output.signal] > 0)
        throw boxRefusal(box, 'XNF', 'a tri-state driver may drive only ports');
      if (output) triStates.set(output.signal, box);
    } else {
      checkPrimitive(box, family);
      checkFamily(box, family, context);
      const parameters = (box.parameters ?? []).map(([name, value]) => (value === '' ? name : `${name}=${value}`));
      const pins = box.pins.map(({ name, direction }) => ({
        name,
        direction: DIRECTIONS[direction],
        signal: '',
        rest: [],
      }));
      const symbol = { name: box.name ?? box.model, type: box.model, parameters, pins, body: [] };
      sheet.restore(symbol, (_pin, at) => netOn(box.pins[at]));
    }
  });
  return { triStates, drivenPorts };
}

/** A box from another format must be a Xilinx primitive, in words that XNF can carry. */
function checkPrimitive(box: Box, family: Family | undefined): void {
  if (roleOf(box.model) === 'macro') {
    throw boxRefusal(
      box,
      'XNF',
      `the ${family?.title ?? 'format'} has no such primitive; give its logic, or remove it`,
    );
  }
  const words = [...box.pins.map(({ name }) => name), ...(box.parameters ?? []).flat()];
  const odd = words.find((word) => /[^ -~]|[",]/.test(word));
  if (odd !== undefined) throw boxRefusal(box, 'XNF', `a record cannot hold ${JSON.stringify(odd)}`);
}

/** Logic of another family is refused. Its clock sources and the like only get a warning, as a user can swap them. */
function checkFamily(box: Box, family: Family | undefined, { warn }: Context): void {
  const role = roleOf(box.model);
  if (role === 'macro' || !family?.lacks.test(box.model)) return;
  const lacking = `the ${family.title} has no ${box.model}`;
  if (role === 'cell') throw boxRefusal(box, 'XNF', lacking);
  if (['gate', 'storage', 'map'].includes(role))
    throw boxRefusal(box, 'XNF', `${lacking}; the option xnf.merge maps it afresh`);
  warn(`${lacking}; symbol ${box.name ?? box.model} is written as it is, and needs replacing`, box.location);
}
