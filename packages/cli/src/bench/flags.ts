import type { InferredOptionTypes, Options } from 'yargs';

const one = (describe: string) => ({ type: 'string', requiresArg: true, describe }) as const;
const many = (describe: string) => ({ ...one(describe), array: true }) as const;

export const benchFlags = {
  preset: many('Presets, as a,b'),
  config: { ...many('A config file; repeat for more'), alias: 'c' },
  optimize: many('Optimisation passes, as a,b or "none"; repeat to compare lists'),
  decompose: many('Decomposers, as a,b'),
  map: many('Mappers, as a,b'),
  refine: many('Passes after mapping, as a,b or "none"; repeat to compare lists'),
  depth: many('Bounds on the LUT levels, as 5,any'),
  slack: many('Levels over the optimum, as 0,1'),
  flow: many('Flags of riffler run, as "name: --map x --refine y"; repeat for more'),
  beside: many('A config that joins as a column, whatever the flags above say'),
  target: many('Device families, as a,b'),
  k: many('LUT sizes, as 4,6'),
  set: many('A plugin option for every column, as plugin.option=value'),
  verify: one('prove, source (also simulate the Verilog), simulate or off [default: prove]'),
  baseline: one('The column to compare with [default: the first]'),
  figures: many('What to compare, such as luts,depth,blocks,blockDepth,edges,seconds, or what a plugin measures'),
  output: { ...many('File to write: .txt, .csv, .json, .md or .html'), alias: 'o' },
  format: one('Format of standard output: txt, csv, json, md or html [default: txt]'),
  jobs: one('Jobs to run at once [default: one for each core]'),
  'time-limit': one('Seconds for each job [default: 600]'),
  journal: one('Keep finished jobs in this file, and run only those that it lacks'),
  shard: one('Run only part i/n of the jobs, counted from 1'),
  merge: { type: 'boolean', describe: 'The files are JSON results: join them, and run nothing' },
} as const satisfies Record<string, Options>;

export type BenchFlags = InferredOptionTypes<typeof benchFlags> & { files: string[] };
