import { definePlugin } from 'riffler/core';
import { optionsSchema } from './options.ts';
import { search } from './search.ts';

export default definePlugin({
  name: 'search',
  summary: 'Tries moves again and again, and keeps the cheapest mapping that it meets',
  help: `The preset "search" runs this plugin with a start and moves that suit most designs.

A move is a short flow that ends with LUTs. In each step a large network is cut into parts at random, moves run on the
parts side by side, and the flow's own packer and selector judge the results. A cheaper result is always taken and a
dearer one sometimes, as in Liu and Zhang, "A Parallelized Iterative Improvement Approach to Area Optimization for
LUT-Based Technology Mapping", 2017. Beyond that paper, the best result for a part is blended with the other results
and with the part as it was: between the nets that two networks both compute, it takes the LUTs of whichever needs
fewer. So a move that is worse on the whole still gives what it does better.

Moves that have saved something lately are drawn more often. Where a move gives a
plugin the option seed: "random", each run gets a seed of its own.

The same seed and effort give the same result on any number of cores, and a higher effort goes on from where a lower one
ends. A time limit or Ctrl-C ends the search after the step that is under way. The figure "effort" says how many steps
were taken, which is the effort that repeats the result.

Each step is proved as it is taken, and one that cannot be proved is left out. A checkpoint has no such steps, so its
network is compared with the start by SAT alone. For large arithmetic circuits that may end as "simulated".`,
  options: optionsSchema,
  apply(hooks, options) {
    hooks.map.tapPromise('search', (design, context) => search(design, options, context));
  },
});
