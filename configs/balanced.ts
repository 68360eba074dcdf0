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
      // `cut-balance` gives depth, and the passes after it take back most of the ANDs that it adds.
      snapshots: [[['cut-balance', { cuts: 4, again: true }]], ['resubstitute', 'balance', 'rewrite']],
      effort: 10,
      conflicts: 100,
      extras: ['multiplexers'],
    },
  ],
  map: 'priority-cuts',
  refine: ['resynthesize'],
} satisfies Config;
