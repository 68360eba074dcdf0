import type { Config } from 'riffler';

/** Optimises, maps with choices, and refines. */
export default {
  optimize: [
    ['sweep-registers', { only: 'elaborated', levels: 0 }],
    ['sat-sweep', { effort: 10 }],
    ['collapse', { effort: 0.3 }],
  ],
  decompose: [
    'choices',
    {
      // `cut-balance` gives depth, and the passes after it take back many of the ANDs that it adds. The extras look at the
      // last snapshot, so that one stays close to the design.
      snapshots: [[['cut-balance', { cuts: 4 }], 'resubstitute', 'balance', 'rewrite'], ['balance']],
      chained: false,
      effort: 10,
      conflicts: 100,
      extras: ['multiplexers', ['wide-gates', { operands: 4 }], ['prefix', { share: 0.25 }]],
    },
  ],
  map: ['priority-cuts', { splitFrom: 500_000 }],
  refine: ['resynthesize'],
} satisfies Config;
