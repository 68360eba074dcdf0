import { type BlockWiring, blockFaults, wiringOf } from '@riffler/blocks';
import { ConfigError, definePlugin, packing, z } from '@riffler/core';
import { toNetwork } from '@riffler/netlist';
import { legalizeRegisters } from '@riffler/sequential';
import { chainedArchitecture } from './chained.ts';
import { clusterArchitecture } from './cluster.ts';
import { blockOption, registersOption } from './description.ts';

export default definePlugin({
  name: 'custom',
  summary: 'A logic block that the config describes',
  help: `"block" is one of three families. The first two are PLB1 and PLB2 of Cong and Hwang, "Boolean Matching for
LUT-Based Logic Blocks With Applications to Architecture Evaluation and Technology Mapping", 2001.

{ family: lut-tree, luts: [4, 4], outsidePin: true, outputs: 2 }
  Two LUTs of up to 6 inputs feed a third, H, which may have a pin of its own. A LUT of 1 input is a wire.
{ family: lut-mux, luts: [4, 4], outputs: 2 }
  Two LUTs feed a multiplexer, M, whose select comes from outside and can be inverted.
{ family: cluster, luts: 10, lutSize: 6, inputs: 40, fracturable: { inputs: 5 } }
  LUTs behind a full crossbar, which takes that many signals from outside; clocks and controls do not count. A
  fracturable LUT can be two with an input less each, which read at most fracturable.inputs signals between them.

In the first two, "outputs" of the three results can leave unregistered. They are packed by the steps of the target
xc4000, and blocks that a mapper has formed are kept. In a cluster, LUTs are paired by a matching and then gathered as
in Betz and Rose, "Cluster-Based Logic Blocks for FPGAs", 1997, with no regard to timing.

"registers" has count (in a block; by default 2, or in a cluster one for each LUT or half LUT), controlSets (different
combinations of clock, edge and controls in a block: 1), and what a register offers: enable (true), asynchronous
([set, reset]; "both" allows the two at once), synchronous (false), activeLow (false), latches (false) and initial
(either; or zero, or control). A register takes a result of its block or a signal from outside.

The report's figure lutBits is the number of blocks times the bits of the truth tables in one.`,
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
        return blockFaults(wiringOf(design, blocks), registers, (wiring) => [
          ...device.faults(network, wiring),
          ...registerFaults(wiring),
        ]);
      },
    }));
    hooks.legalize.tap('custom', (design) => legalizeRegisters(design, registers, 'the custom block'));
    hooks.pack.tap('custom', (design, { figure }) => {
      const packed = device.pack(design, lutSize);
      figure('lutBits', device.lutBits * (packing.get(packed)?.length ?? 0));
      return packed;
    });
  },
});
