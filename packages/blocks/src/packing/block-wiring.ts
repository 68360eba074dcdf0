import type { Block, RegisterRules } from '@riffler/core';
import { type Design, type Register, toNetwork } from '@riffler/netlist';
import { registerFault } from '@riffler/sequential';

/** A finished block as a checker or a writer sees it. A net is the node that drives it, looked up through wires. */
export interface BlockWiring {
  readonly block: Block;
  /** By slot. */
  readonly tables: ReadonlyMap<string, { readonly output: number; readonly inputs: readonly number[] }>;
  /** Their signals are nets. */
  readonly registers: readonly Register[];
  /** The distinct nets that the registers take from elsewhere than the block's tables. */
  readonly directInputs: readonly number[];
  /** The block's nets that are read by another block, a port, a box, or a register's clock or control. */
  readonly readOutside: readonly number[];
}

const NOBODY = -1;
const MANY = -2;

/** Works out each block's wiring from the design alone. It shares nothing with packers, so that it can judge them. */
export function blockWirings(design: Design, blocks: readonly Block[]): BlockWiring[] {
  const network = toNetwork(design.logic);
  const sources = new Int32Array(network.nodeCount);
  for (let node = 0; node < sources.length; node++)
    sources[node] = network.isWire(node) ? sources[network.fanin(node, 0)] : node;
  const netOf = (signal: number): number => sources[network.outputs[signal]];
  const rewire = (register: Register): Register => ({
    ...register,
    data: netOf(register.data),
    ...(register.clock !== undefined && { clock: netOf(register.clock) }),
    ...Object.fromEntries(
      (['enable', 'set', 'reset'] as const).flatMap((pin) => {
        const control = register[pin];
        return control ? [[pin, { ...control, signal: netOf(control.signal) }]] : [];
      }),
    ),
  });

  /** The one block that reads each net. */
  const readBy = new Int32Array(network.nodeCount).fill(NOBODY);
  const dataSignals = new Set(design.registers.map(({ data }) => data));
  for (const signal of network.outputs.keys()) if (!dataSignals.has(signal)) readBy[netOf(signal)] = MANY;
  const contents = blocks.map((block, index) => {
    const tables = new Map(
      Object.entries(block.luts).map(([slot, output]) => {
        const inputs = [...new Set(network.fanins(output).map((fanin) => sources[fanin]))];
        return [slot, { output, inputs }];
      }),
    );
    const registers = block.registers.map((position) => rewire(design.registers[position]));
    for (const net of [...[...tables.values()].flatMap(({ inputs }) => inputs), ...registers.map(({ data }) => data)]) {
      readBy[net] = readBy[net] === NOBODY || readBy[net] === index ? index : MANY;
    }
    return { block, tables, registers };
  });
  return contents.map(({ block, tables, registers }, index) => {
    const luts = Object.values(block.luts);
    const driven = [...luts, ...registers.map(({ output }) => output)];
    return {
      block,
      tables,
      registers,
      directInputs: [...new Set(registers.map(({ data }) => data))].filter((net) => !luts.includes(net)),
      readOutside: driven.filter((net) => readBy[net] !== NOBODY && readBy[net] !== index),
    };
  });
}

/** The sentences of `Target.check`: registers that break `rules`, and the `faults` of each block, which follow its name. */
export function blockFaults(
  wirings: readonly BlockWiring[],
  rules: RegisterRules,
  faults: (wiring: BlockWiring) => Iterable<string>,
): string[] {
  return wirings.flatMap((wiring) => {
    const unfit = wiring.registers.flatMap((register) => {
      const fault = registerFault(register, rules);
      return fault ? `holds the register ${register.name}, which ${fault}` : [];
    });
    return [...unfit, ...faults(wiring)].map((fault) => `block ${wiring.block.name} ${fault}`);
  });
}
