import { definePlugin } from 'riffler/core';
import { withoutClocks } from 'riffler/formats';
import { readAiger } from './read.ts';
import { writeAiger } from './write.ts';

export default definePlugin({
  name: 'aiger',
  summary: 'Reads and writes and-inverter graphs: binary .aig and ASCII .aag',
  help: `
AIGER 1.9, with symbols and reset values. Bad-state, constraint, justice and fairness literals are read as further
outputs. They go back to their sections when AIGER is written; any other format has them as plain outputs, with a warning.

AIGER has one implicit clock. The writer turns enables and synchronous controls into logic, and refuses black boxes,
latches, asynchronous controls, and registers on different clocks or edges.`,
  apply(hooks) {
    hooks.input.tap('aiger', (file) =>
      file.matches({ extensions: ['aig', 'aag'], content: /^\s*a[ai]g[ \t]+\d/ }) ? readAiger(file) : undefined,
    );
    hooks.output.tap('aiger', ({ design }, file, context) => {
      if (!file.matches({ extensions: ['aig', 'aag'] })) return undefined;
      return writeAiger(design, file.matches({ extensions: ['aig'] }), context);
    });
    hooks.readBack.tap('aiger', (file, design) => ({ found: readAiger(file), due: withoutClocks(design) }));
  },
});
