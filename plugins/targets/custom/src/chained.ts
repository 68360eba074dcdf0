import {
  BlockMatcher,
  type BlockShape,
  type BlockWiring,
  type ChainedBlock,
  multiplexerOf,
  packChainedBlocks,
} from 'riffler/blocks';
import type { Design, Network } from 'riffler/netlist';
import type { Architecture, ChainedDescription, RegisterDescription } from './description.ts';

/** Two LUTs into a third, H, or into a multiplexer, M. F is the larger. */
export function chainedArchitecture(
  block: ChainedDescription,
  { count = 2, controlSets }: RegisterDescription,
): Architecture {
  const [f, g] = [Math.max(...block.luts), Math.min(...block.luts)];
  const shape: BlockShape =
    block.family === 'lut-tree'
      ? { family: 'lut-tree', f, g, outsidePin: block.outsidePin }
      : { family: 'lut-mux', f, g, invertibleSelect: true };
  const device: ChainedBlock = {
    shape,
    outputs: block.outputs,
    holdsRegisters: (nets, { registers }) =>
      registers.length <= count &&
      new Set(registers.map((index) => nets.registers[index].registerClass)).size <= controlSets,
  };
  const hasSelect = shape.family === 'lut-mux' || shape.outsidePin;
  const rootBits = shape.family === 'lut-mux' ? 0 : hasSelect ? 8 : 4;
  return {
    // A Shannon expansion takes any function of one input more than the smaller LUT.
    lutSize: Math.max(f, hasSelect ? g + 1 : 0),
    lutBits: 2 ** f + (g > 1 ? 2 ** g : 0) + rootBits,
    registerCount: count,
    chainedSlots: [shape.family === 'lut-mux' ? 'M' : 'H'],
    block: new BlockMatcher(shape),
    pack(design, lutSize, progress): Design {
      const { nets, blocks } = packChainedBlocks(
        design,
        device,
        { alpha: 1, prefer: 'delay', regroup: lutSize >= f },
        progress,
      );
      return nets.packed(blocks, 'block');
    },
    faults: (network, wiring) => faults(device, network, wiring),
  };
}

function* faults({ shape, outputs }: ChainedBlock, network: Network, wiring: BlockWiring): Generator<string> {
  const { block, tables, readOutside } = wiring;
  const root = shape.family === 'lut-mux' ? 'M' : 'H';
  const widths = new Map([['F', shape.f], ...(shape.g > 1 ? [['G', shape.g] as const] : []), [root, 3]]);
  for (const [slot, { inputs }] of tables) {
    const width = widths.get(slot);
    if (width === undefined) yield `uses the unknown slot ${slot}`;
    else if (inputs.length > width) yield `has more than ${width} inputs on ${slot}`;
  }
  const { F, G, M } = block.luts;
  const feeders = ['F', 'G'].flatMap((slot) => tables.get(slot) ?? []);
  if (shape.family === 'lut-tree') {
    const outside = tables.get('H')?.inputs.filter((net) => net !== F && net !== G) ?? [];
    if (outside.length + feeders.length > 2 + Number(shape.outsidePin)) {
      yield 'has more outside inputs on H than its pin and its free LUTs can carry';
    }
  } else if (M !== undefined && !multiplexerOf(network, { F, G, M }, shape)) {
    yield 'has an M that is not a multiplexer of F and G';
  }
  const routed = [...readOutside, ...feeders.flatMap(({ inputs }) => inputs)];
  if ([...tables.values()].filter(({ output }) => routed.includes(output)).length > outputs) {
    yield `needs more unregistered outputs than its ${outputs}`;
  }
}
