import type { Config, PluginUse } from 'riffler';
import area, { asWritten } from './area.ts';

const free = { preserveLevels: false };
const restless = { ...free, zeroGain: true };
const seed = 'random';
const { map } = area;
// A move may not change registers, so the pass that does so runs before the search.
const [sweepRegisters, ...optimize] = area.optimize;
const round = { optimize, decompose: area.decompose, map, refine: area.refine };

const annealing: PluginUse = ['resynthesize', { effort: 2, work: 150, seed }];

/** Starts from `area`, and goes on improving for as many steps as `--effort` says. */
export default {
  depth: 'any',
  optimize: [sweepRegisters],
  decompose: 'none',
  map: [
    'search',
    {
      start: [round, round],
      rivals: [{ ...asWritten, optimize: asWritten.optimize.slice(1), map }],
      moves: [
        { name: 'anneal', refine: [annealing] },
        {
          name: 'windows',
          refine: [['anneal', { budget: 200, squeeze: 2000, seed }], annealing],
        },
        {
          name: 'remap',
          decompose: [
            'choices',
            {
              snapshots: [
                ['balance', ['rewrite', restless], ['resubstitute', free]],
                [
                  ['refactor', restless],
                  ['resubstitute', restless],
                ],
              ],
              chained: false,
              effort: 10,
              conflicts: 100,
              extras: ['multiplexers', 'wide-gates'],
            },
          ],
          map,
          refine: [annealing],
        },
        {
          name: 'collapse',
          optimize: [
            ['collapse', free],
            ['resubstitute', free],
          ],
          map,
          refine: [annealing],
        },
      ],
    },
  ],
  refine: [],
  select: { blocks: 1, depth: 0.001 },
} satisfies Config;
