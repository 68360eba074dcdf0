import { definePlugin } from 'riffler/core';
import { readEqn } from './read.ts';
import { asEquations, writeEqn } from './write.ts';

const EQN = { extensions: ['eqn'], content: /^[ \t]*(INORDER|OUTORDER)\s*=/m };

export default definePlugin({
  name: 'eqn',
  summary: 'Reads and writes the Boolean equations of SIS and ABC',
  help: `
From the tightest binding to the loosest, the operators are ! or ~ (or ' after a term), * or & (or nothing), ^, and
+ or |. Without INORDER the inputs are the nets that nothing drives, and without OUTORDER the outputs are those that
nothing reads.

The writer gives one equation for each LUT, and lists the target's blocks in comments. The format has only logic, so
as in RASP the nets of registers and black boxes become further ports, with a warning, and comments describe them.`,
  apply(hooks) {
    hooks.input.tap('eqn', (file, context) => (file.matches(EQN) ? readEqn(file, context) : undefined));
    hooks.output.tap('eqn', ({ design }, file, context) => (file.matches(EQN) ? writeEqn(design, context) : undefined));
    hooks.readBack.tap('eqn', (file, design, context) => ({ found: readEqn(file, context), due: asEquations(design) }));
  },
});
