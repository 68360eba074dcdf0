import { arrivalTimes, type Context } from '@riffler/core';
import { ByteWriter, NetNames } from '@riffler/formats';
import type { Design } from '@riffler/netlist';
import { BoxWriter } from './boxes.ts';
import { GateWriter } from './gates.ts';
import { writeList } from './lists.ts';
import { RegisterWriter } from './registers.ts';

export interface Dialect {
  /** Whether the file may hold `.cname`, `.param` and `.attr`. */
  readonly extended: boolean;
  readonly registers: 'latches' | 'cells';
}

export function writeBlif(design: Design, dialect: Dialect, context: Context): Uint8Array {
  const names = new NetNames(design);
  const { network } = names;
  const registers = new RegisterWriter(design, names, dialect.registers === 'cells', context);
  const boxes = new BoxWriter(design);
  // A parameter is part of what a box does, so it is never left out.
  const extended = dialect.extended || design.boxes.some(({ parameters }) => parameters?.length);

  const writer = new ByteWriter(128 * network.nodeCount + 4096);
  writer.line(`.model ${boxes.topName}`);
  writeList(writer, '.inputs', names.inputs);
  writeList(writer, '.outputs', new Set(names.outputs));
  registers.writeRegisters(writer);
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
  return writer.finish();
}
