import { DesignError, definePlugin, type RegisterRules, z } from 'riffler';
import {
  blockFaults,
  blockWirings,
  lutsToPack,
  mergeByMatching,
  offerSharingPairs,
  PackingNets,
  placeRegisters,
} from 'riffler/blocks';
import { legalizeRegisters } from 'riffler/sequential';

// A block has two LUTs that read at most PINS nets between them, and one plain flip-flop that starts at 0.
const [LUT_SIZE, PINS] = [4, 6];
const REGISTERS: RegisterRules = {
  latches: false,
  enable: false,
  asynchronous: ['reset'],
  synchronous: false,
  activeLow: false,
  initial: 'zero',
};

export default definePlugin({
  name: 'my-target',
  summary: 'A fabric whose blocks hold two LUTs and a flip-flop',
  options: z.strictObject({ blocks: z.int().min(1).default(1024).describe('Blocks on the chip') }),
  apply(hooks, { blocks: available }) {
    hooks.target.tap('my-target', () => ({
      name: 'my-target',
      lutSize: LUT_SIZE,
      registers: REGISTERS,
      // This holds every packer to the rules, the one below included.
      check: (design, blocks) =>
        blockFaults(blockWirings(design, blocks), REGISTERS, function* ({ tables, registers }) {
          if (tables.size > 2 || registers.length > 1) yield 'holds more than two LUTs and a flip-flop';
          if (new Set([...tables.values()].flatMap(({ inputs }) => inputs)).size > PINS)
            yield `reads more than ${PINS} nets`;
        }),
      fit: (_design, { length: used }) => {
        if (used > available) throw new DesignError(`the design needs ${used} blocks, but the chip has ${available}`);
        return [{ resource: 'blocks', used, available }];
      },
    }));

    hooks.legalize.tap('my-target', (design) => legalizeRegisters(design, REGISTERS, 'my-target'));

    hooks.pack.tap('my-target', (design) => {
      const nets = new PackingNets(design, lutsToPack(design).network);
      const reads = (lut: number): number[] => nets.network.fanins(lut);
      const pairs = mergeByMatching(nets.startingBlocks([], 'A'), {
        candidates: (blocks, offer) => {
          const lone = blocks.flatMap(({ luts }, at) => ('B' in luts ? [] : [[at, reads(luts.A)] as const]));
          offerSharingPairs(new Map(lone), { lutInputs: LUT_SIZE, pins: PINS, minShared: 0, reach: 16 }, offer);
        },
        merge: ({ luts: { A } }, { luts: { A: B } }) =>
          new Set([...reads(A), ...reads(B)]).size <= PINS ? { luts: { A, B }, registers: [] } : undefined,
        preference: () => 0,
      });
      return nets.packed(
        placeRegisters(nets, pairs, ({ registers }) => registers.length <= 1),
        'block',
      );
    });
  },
});
