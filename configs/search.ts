import type { Config } from 'riffler';
import area from './area.ts';

const free = { preserveLevels: false };
const restless = { ...free, zeroGain: true };
const seed = 'random';
const { map } = area;
const polish = ['resynthesize', { effort: 2, seed }];

/** A move that offers the mapper other structures beside the present one. */
const remapping = (name: string, snapshots: unknown[]) => ({
  name,
  decompose: ['choices', { snapshots, effort: 10, conflicts: 100 }],
  map,
  refine: [polish],
});

const round = { optimize: area.optimize, decompose: area.decompose, map, refine: area.refine };

/** Starts from `area`, and goes on improving for as many steps as `--effort` says. */
export default {
  depth: 'any',
  optimize: [],
  decompose: 'none',
  map: [
    'search',
    {
      start: [round, round],
      moves: [
        {
          name: 'anneal',
          refine: [
            ['anneal', { seed }],
            ['resynthesize', { seed }],
          ],
        },
        remapping('rewrite', [['balance', ['rewrite', restless], ['resubstitute', free]]]),
        remapping('refactor', [
          [
            ['refactor', restless],
            ['resubstitute', restless],
          ],
        ]),
        { name: 'resynthesize', refine: [['resynthesize', { effort: 3, seed }]] },
      ],
    },
  ],
  refine: [],
  select: { blocks: 1, depth: 0.001 },
} satisfies Config;
