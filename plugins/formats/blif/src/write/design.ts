import { arrivalTimes, type Context } from 'riffler/core';
import { ByteWriter, NetNames } from 'riffler/formats';
import { type Design, measure } from 'riffler/netlist';
import { BoxWriter } from './boxes.ts';
import { GateWriter } from './gates.ts';
import { writeList } from './lists.ts';
import { RegisterWriter } from './registers.ts';
import { LATCH_KEYWORDS, VPR_NAMES, withRisingClocks } from './vpr.ts';

export interface Dialect {
  /** Whether the file may hold `.cname`, `.param` and `.attr`. */
  readonly extended: boolean;
  readonly registers: 'latches' | 'cells';
  readonly isForVpr: boolean;
}

export function writeBlif(given: Design, dialect: Dialect, context: Context): Uint8Array {
  const { isForVpr } = dialect;
  const design = isForVpr ? withRisingClocks(given) : given;
  const rules = isForVpr ? VPR_NAMES : NetNames.PLAIN;
  const names = new NetNames(design, rules);
  const { network } = names;
  const registers = new RegisterWriter(design, names, dialect.registers === 'cells' && !isForVpr, context);
  const boxes = new BoxWriter(design, rules);
  // A parameter is part of what a box does, so it is never left out.
  const extended = dialect.extended || design.boxes.some(({ parameters }) => parameters?.length);

  const writer = new ByteWriter(128 * network.nodeCount + 4096);
  writer.line(`.model ${boxes.topName}`);
  writeList(writer, '.inputs', names.inputs);
  writeList(writer, '.outputs', new Set(names.outputs));
  registers.writeRegisters(writer, isForVpr ? LATCH_KEYWORDS : undefined);
  boxes.writeInstances(writer, names, extended);
  const gates = new GateWriter(writer, network, names);
  for (let node = network.inputCount; node < network.nodeCount; node++) gates.write(node);
  registers.writeGates(writer);
  for (const { name, node } of names.aliases) writer.line(`.names ${names.of(node)} ${name}\n1 1`);
  writer.line('.end');
  boxes.writeModels(writer);

  for (const pair of boxes.renamed) names.namespace.renamed.push(pair);
  for (const line of names.namespace.comments('#')) writer.line(line);
  names.namespace.warnOfRenaming('BLIF', context.warn);
  if (!extended && design.boxes.some(({ name, attributes }) => name !== undefined || attributes?.length)) {
    context.warn(
      'plain BLIF has no names or attributes for black boxes, so they are dropped; an .eblif file keeps them',
    );
  }
  if (arrivalTimes.get(design)) context.warn('arrival times are left out of the written BLIF, since VPR refuses them');
  if (isForVpr && extended && !dialect.extended)
    context.warn('VPR reads the parameters of boxes only from an .eblif file');
  if (isForVpr && measure(network).widths.length > context.target.lutSize + 1) {
    context.warn(
      `VPR needs gates that fit its LUTs, and some here have more than ${context.target.lutSize} inputs; map the design`,
    );
  }
  return writer.finish();
}
