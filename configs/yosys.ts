import type { Config } from 'riffler';

/** What `riffler-abc` runs, unless a project chooses its own flow. Yosys's own time leaves room for more effort. */
export default {
  extends: 'balanced',
  map: ['priority-cuts', { price: 1.5 }],
  refine: [['resynthesize', { effort: 2 }]],
} satisfies Config;
