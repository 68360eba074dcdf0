import { lutsToPack } from 'riffler/blocks';
import { type Context, packing, type RegisterRules } from 'riffler/core';
import { ByteWriter } from 'riffler/formats';
import { type Design, DesignError, measure, toAig, withLogic } from 'riffler/netlist';
import { legalizeRegisters } from 'riffler/sequential';
import { FAMILIES, type Family } from '../library.ts';
import { OWN_MARK } from '../records.ts';
import { writeBoxes } from './boxes.ts';
import { writeLuts, writeRegisters } from './logic.ts';
import { writeMaps } from './maps.ts';
import { writeInputs, writeOutputs } from './pads.ts';
import { Sheet } from './sheet.ts';

const WIDEST_EQUATION = 5;

/** What a `DFF` or `DLAT` can say, whatever the family. */
const XNF_REGISTERS: RegisterRules = {
  latches: true,
  enable: true,
  asynchronous: ['set', 'reset', 'both'],
  synchronous: false,
  activeLow: false,
  initial: 'either',
};

export function writeXnf(given: Design, context: Context): Uint8Array {
  const family = FAMILIES.get(context.target.name);
  const blocks = family && packing.get(given);
  if (!family && packing.get(given)) {
    const families = [...FAMILIES.keys()].join(', ');
    context.warn(`XNF belongs to the targets ${families}, not to ${context.target.name}; it is written as plain logic`);
  }
  const sheet = new Sheet(blocks ? given : asPlainLogic(given, family, context));
  writeInputs(sheet, family?.clockBuffers ?? 0);
  writeOutputs(sheet, writeBoxes(sheet, family, context));
  const { homes, written } = blocks
    ? writeMaps(sheet, family, blocks)
    : { homes: new Map(), written: new Set<number>() };
  writeLuts(sheet, written);
  writeRegisters(sheet, family, homes);
  writeSignals(sheet, context);
  sheet.record('EOF');

  sheet.names.namespace.warnOfRenaming('XNF', context.warn);
  const head = headOf(sheet, family, context);
  const body = sheet.records.finish();
  const file = new Uint8Array(head.length + body.length);
  file.set(head);
  file.set(body, head.length);
  return file;
}

/** Whether a gate has more inputs than an `EQN`, so that all the logic is written as its AIG. */
export function isTooWide({ logic }: Design): boolean {
  return measure(logic).widths.length > WIDEST_EQUATION + 1;
}

/** A design that is not packed for a Xilinx family, with only such registers and gates as XNF has. */
function asPlainLogic(given: Design, family: Family | undefined, { target, warn }: Context): Design {
  const unclocked = given.registers.find(
    ({ trigger, clock }) => trigger === 'asynchronous' || (clock === undefined && /high|low/.test(trigger)),
  );
  if (unclocked) {
    throw new DesignError(
      `register ${unclocked.name} is a latch with no gate, which XNF cannot hold; give it a clock`,
      unclocked.location,
    );
  }
  let design = legalizeRegisters(given, (family && target.registers) ?? XNF_REGISTERS, 'XNF');
  if (isTooWide(design)) {
    warn(
      `an EQN has at most ${WIDEST_EQUATION} inputs, so the logic is written as 2-input gates; map it for a Xilinx target`,
    );
    design = withLogic(design, toAig(design.logic));
  }
  return withLogic(design, lutsToPack(design).network);
}

function writeSignals(sheet: Sheet, { warn }: Context): void {
  const lost: string[] = [];
  for (const [net, parameters] of sheet.source?.signals ?? []) {
    if (sheet.usedNets.has(net.toUpperCase())) sheet.record('SIG', net, ...parameters);
    else lost.push(net);
  }
  if (lost.length === 0) return;
  const others = lost.length > 1 ? ` and ${lost.length - 1} more` : '';
  warn(`the SIG parameters of ${lost[0]}${others} are dropped, as synthesis removed the net; the flag X keeps one`);
}

function headOf({ source, names }: Sheet, family: Family | undefined, { target, warn }: Context): Uint8Array {
  const head = new ByteWriter();
  head.line(`LCANET, ${Math.max(5, source?.version ?? 0)}`);
  for (const note of source?.notes ?? []) head.line(note);
  head.line(`PROG, riffler, 1, "for the target ${target.name.replace(/[^\w-]/g, '_')}"`);
  const part = (family && target.part?.replace(/^xc/i, '').toUpperCase()) ?? source?.part;
  if (part !== undefined) head.line(`PART, ${part}`);
  if (part !== undefined && family?.parts.test(part) === false) {
    warn(`the source's part ${part} is kept, but is no ${family.title}; set the target's option part`);
  }
  for (const [from, to] of names.namespace.changes()) head.line(`USER, ${OWN_MARK}, RENAMED, ${to}, ${from}`);
  return head.finish();
}
