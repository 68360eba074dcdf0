import { type BlockWiring, blockFaults, blockWirings } from 'riffler/blocks';
import { ConfigError, definePlugin, packing, z } from 'riffler/core';
import { toNetwork } from 'riffler/netlist';
import { legalizeRegisters } from 'riffler/sequential';
import { chainedArchitecture } from './chained.ts';
import { clusterArchitecture } from './cluster.ts';
import { blockOption, registersOption } from './description.ts';

export default definePlugin({
  name: 'custom',
  summary: 'A logic block that the config describes',
  help: `
Describe a logic block of your own with the option "block". There are three families. The first two are PLB1 and PLB2
of Cong and Hwang, "Boolean Matching for LUT-Based Logic Blocks With Applications to Architecture Evaluation and
Technology Mapping", 2001.

{ family: lut-tree, luts: [4, 4], outsidePin: true, outputs: 2 }
  Two LUTs of up to 6 inputs feed a third, H. With "outsidePin", H also has an input of its own. A LUT of 1 input is a
  wire.
{ family: lut-mux, luts: [4, 4], outputs: 2 }
  Two LUTs feed a multiplexer, M. Its select comes from outside the block and can be inverted.
{ family: cluster, luts: 10, lutSize: 6, inputs: 40, fracturable: { inputs: 5 } }
  Several LUTs sit behind a full crossbar, which takes "inputs" signals from outside; clocks and controls do not
  count. A fracturable LUT can act as two LUTs with one input less each, if they read at most fracturable.inputs
  signals between them.

In the first two families, "outputs" says how many of the three results can leave the block without a register. These
blocks are packed by the steps of the target xc4000, and blocks that a mapper has formed are kept. In a cluster, LUTs
are paired by a matching. They are then gathered as in Betz and Rose, "Cluster-Based Logic Blocks for FPGAs", 1997,
with no regard to timing.

The option "registers" describes the block's registers. Each takes a result of its block or a signal from outside.
- "count" is how many a block has. The default is 2, or in a cluster one for each LUT or half LUT.
- "controlSets" is how many different combinations of clock, edge and controls a block may use. The default is 1.
- "asynchronous" lists the asynchronous controls. The default is [set, reset], and "both" allows the two at once.
- "enable", "synchronous", "activeLow" and "latches" say whether a register offers those. Only "enable" is true by
  default.
- "initial" says what a register can start at: "either" value (the default), only "zero", or what its "control" gives.

The report's figure lutBits is the number of blocks times the bits of the truth tables in one block.`,
  options: z.strictObject({
    block: blockOption,
    registers: registersOption,
    k: z.int().min(2).optional().describe('Inputs of a LUT; without it, the most at which every function fits'),
  }),
  apply(hooks, { block, registers, k }) {
    const device =
      block.family === 'cluster' ? clusterArchitecture(block, registers) : chainedArchitecture(block, registers);
    const lutSize = k ?? device.lutSize;
    if (lutSize > device.lutSize) {
      throw new ConfigError(
        `custom: k is ${k}, but this block holds every function only up to ${device.lutSize} inputs`,
      );
    }
    function* registerFaults(wiring: BlockWiring): Generator<string> {
      if (wiring.registers.length > device.registerCount) yield `has more registers than its ${device.registerCount}`;
      const sets = wiring.registers.map(({ clock, trigger, enable, set, reset }) =>
        [
          clock,
          trigger,
          ...[enable, set, reset].flatMap((pin) => [pin?.signal, pin?.activeLow]),
          set?.timing,
          reset?.timing,
        ].join(),
      );
      if (new Set(sets).size > registers.controlSets) yield `has more control sets than its ${registers.controlSets}`;
    }
    hooks.target.tap('custom', () => ({
      name: 'custom',
      lutSize,
      registers,
      chainedSlots: device.chainedSlots,
      block: device.block,
      lutBits: device.lutBits,
      check(design, blocks) {
        const network = toNetwork(design.logic);
        return blockFaults(blockWirings(design, blocks), registers, (wiring) => [
          ...device.faults(network, wiring),
          ...registerFaults(wiring),
        ]);
      },
    }));
    hooks.legalize.tap('custom', (design) => legalizeRegisters(design, registers, 'the custom block'));
    hooks.pack.tap('custom', (design, { figure, progress }) => {
      const packed = device.pack(design, lutSize, progress);
      figure('lutBits', device.lutBits * (packing.get(packed)?.length ?? 0));
      return packed;
    });
  },
});
