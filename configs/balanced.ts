import type { Config } from 'riffler';

/** Optimises, maps with choices, and refines. */
export default {
  // `collapse` adds ANDs to save LUTs, so it comes after the passes that count ANDs.
  optimize: [
    ['sweep-registers', { only: 'elaborated', levels: 0 }],
    'resubstitute',
    ['sat-sweep', { effort: 10 }],
    ['collapse', { effort: 0.3 }],
  ],
  decompose: [
    'choices',
    // As a snapshot, `cut-balance` costs LUTs only where the mapper needs its depth.
    {
      snapshots: [['balance', 'rewrite'], [['cut-balance', { cuts: 4 }]]],
      effort: 10,
      conflicts: 100,
      extras: ['multiplexers'],
    },
  ],
  map: 'priority-cuts',
  refine: ['resynthesize', 'cut-substitution'],
} satisfies Config;
