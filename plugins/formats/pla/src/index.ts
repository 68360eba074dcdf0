import { definePlugin } from 'riffler/core';
import { readPla } from './read.ts';

const PLA = { extensions: ['pla'], content: /^[ \t]*\.[io][ \t]+\d/m };

export default definePlugin({
  name: 'pla',
  summary: "Reads Espresso's two-level tables",
  help: `
Reads the types f, fd (the default), fr, fdr, r and dr, with names from .ilb and .ob. Each output becomes one gate.
Don't-cares are not used: an output is 1 exactly on its on-set, or in the types r and dr outside its off-set. A table
whose on-set and off-set overlap is refused, and so is one with multiple-valued variables.`,
  apply(hooks) {
    hooks.input.tap('pla', (file, context) => (file.matches(PLA) ? readPla(file, context) : undefined));
  },
});
