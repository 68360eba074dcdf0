import { invertedRegisters } from 'riffler/core';
import { carryNames } from 'riffler/logic';
import { Aig, type Design, mapSignals, nodeOf, type Register, toAig, translate, withLogic } from 'riffler/netlist';

/** The positions of the registers that are to be kept, or that such a one, a port or a box depends on in any cycle. */
export function neededRegisters(design: Design, aig: Aig): number[] {
  const { registers } = design;
  const pins = new Map<unknown, number[]>(registers.map((register) => [register, []]));
  const reached = new Set<number>(registers.flatMap(({ keep, output }) => (keep ? output + 1 : [])));
  mapSignals(
    design,
    (signal) => signal,
    (signal, _name, owner) => {
      const node = nodeOf(aig.outputs[signal]);
      if (!pins.get(owner)?.push(node)) reached.add(node);
      return signal;
    },
  );
  const byNode = new Map(registers.map((register) => [register.output + 1, register]));
  for (const node of reached) {
    if (aig.isAnd(node)) reached.add(nodeOf(aig.left[node])).add(nodeOf(aig.right[node]));
    else for (const pin of pins.get(byNode.get(node)) ?? []) reached.add(pin);
  }
  return registers.flatMap(({ output }, index) => (reached.has(output + 1) ? index : []));
}

/** The design around `aig`, with only the registers at the positions `kept`. Nothing that stays may read another. */
export function withRegisters(
  design: Design,
  aig: Aig,
  registers: readonly Register[],
  kept: readonly number[],
): Design {
  const images = new Int32Array(aig.nodeCount);
  const outputs: number[] = [];
  let inputCount = 0;
  const boundary = mapSignals(
    { ...design, registers: kept.map((index) => registers[index]) },
    (signal) => {
      images[signal + 1] = aig.input(inputCount);
      return inputCount++;
    },
    (signal) => outputs.push(aig.outputs[signal]) - 1,
  );
  const copy = new Aig(inputCount, aig.andCount);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    images[node] = copy.and(translate(images, aig.left[node]), translate(images, aig.right[node]));
  }
  copy.outputs = outputs.map((literal) => translate(images, literal));
  const needed = neededNodes(aig, outputs);
  carryNames(aig, copy, (literal) => (needed[nodeOf(literal)] ? translate(images, literal) : Aig.FALSE));
  const positions = new Map(kept.map((index, position) => [index, position]));
  const inverted = invertedRegisters.get(design)?.flatMap((index) => positions.get(index) ?? []);
  return invertedRegisters.set(withLogic({ ...design, ...boundary }, toAig(copy)), inverted);
}

/** The other nodes may read a register that is gone, so their names no longer describe them. */
function neededNodes(aig: Aig, outputs: readonly number[]): Uint8Array {
  const needed = new Uint8Array(aig.nodeCount);
  for (const literal of outputs) needed[nodeOf(literal)] = 1;
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    needed[nodeOf(aig.left[node])] |= needed[node];
    needed[nodeOf(aig.right[node])] |= needed[node];
  }
  return needed;
}
