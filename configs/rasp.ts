import type { Config } from 'riffler';

/**
 * RASP's flow with two additions. FlowMap, CutMap and FlowSYN compete under the selector, as in Cong, Peck and Ding,
 * "RASP: A General Logic Synthesis System for SRAM-based FPGAs", 1996. But AIG passes first stand in for SIS, and the
 * packers keep `xc4000.regroup` and `xc3000.fgm`, which the paper lacks. `papers/rasp` is the paper's flow alone.
 */
export default {
  optimize: ['balance', 'resubstitute', 'rewrite', 'refactor', 'balance', 'resubstitute', 'rewrite', 'balance'],
  decompose: 'dmig',
  map: 'flowmap',
  refine: ['mp-pack', 'flowpack'],
  candidates: [{ name: 'flowmap' }, { name: 'cutmap', map: 'cutmap' }, { name: 'flowsyn', map: 'flowsyn' }],
  select: { blocks: 1, depth: 1.2 },
} satisfies Config;
