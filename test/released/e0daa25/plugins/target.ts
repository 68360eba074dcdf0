import { DesignError, definePlugin, measure, type RegisterRules, z } from 'riffler';
import { legalizeRegisters } from 'riffler/algorithms';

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
  summary: 'A fabric of LUTs and plain flip-flops that start at 0',
  options: z.strictObject({
    k: z.int().min(2).max(12).default(4).describe('Inputs of a LUT'),
    luts: z.int().min(1).default(1024).describe('LUTs on the chip'),
  }),
  apply(hooks, { k, luts }) {
    hooks.target.tap('my-target', () => ({
      name: 'my-target',
      lutSize: k,
      registers: REGISTERS,
      fit: (design) => {
        const used = measure(design.logic).nodes;
        if (used > luts) throw new DesignError(`the design needs ${used} LUTs, but the chip has ${luts}`);
        return [{ resource: 'LUTs', used, available: luts }];
      },
    }));
    hooks.legalize.tap('my-target', (design) => legalizeRegisters(design, REGISTERS, 'my-target'));
  },
});
