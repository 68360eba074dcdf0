import type { Config } from 'riffler';

/** Maps the structure as given. */
export default {
  optimize: [],
  decompose: 'tree',
  // The second pass for depth and the pass for area flow gain little from long lists.
  map: ['priority-cuts', { cuts: [10, 3, 4, 8] }],
  refine: [],
} satisfies Config;
