import type { CandidateConfig, Config } from 'riffler';

const thorough = {
  optimize: [
    ['sweep-registers', { only: 'elaborated' }],
    'rewrite',
    'resubstitute',
    'sat-sweep',
    'resubstitute',
    ['collapse', { effort: 2 }],
  ],
  decompose: [
    'choices',
    { snapshots: [['balance', ['rewrite', { zeroGain: true }], 'resubstitute'], ['cut-balance']] },
  ],
  map: ['priority-cuts', { cuts: 16, passes: ['depth2', 'flow', 'expand', 'exact', 'flow', 'exact'] }],
  refine: [['shorten', { price: 0.5 }], ['resynthesize', { effort: 2 }], 'cut-substitution'],
} satisfies CandidateConfig;

/** Several candidates. One is `balanced` itself, so the result never costs more than that one's. */
export default {
  extends: 'balanced',
  candidates: [
    { name: 'balanced' },
    { name: 'thorough', ...thorough },
    // `resynthesize` would break up the blocks that `bm-map` and `pddsyn` form.
    { name: 'blocks resynthesised', targets: ['xc4000'], ...thorough, refine: [...thorough.refine, 'pddsyn'] },
    {
      name: 'blocks matched',
      targets: ['xc4000'],
      decompose: 'tree',
      map: ['bm-map', { recover: true, extend: true }],
      refine: ['pddsyn'],
      rounds: 2,
    },
    // Two LUTs of up to four inputs share a block.
    { name: 'paired', targets: ['xc3000'], ...thorough, k: 4 },
    { name: 'split', targets: ['xc3000'], refine: ['pddsyn', 'resynthesize'] },
  ],
} satisfies Config;
