import { readFileSync } from 'node:fs';
import { definePlugin, measure, run, synthesize, toAig } from 'riffler';
import { SatSolver } from 'riffler/algorithms';

const { report } = await run({ extends: 'rasp', input: 'counter.blif', target: 'xc3000', output: 'out/script.xnf' });

const counting = definePlugin({
  name: 'counting',
  summary: 'Runs another pass, and counts its ANDs',
  apply(hooks) {
    hooks.optimize.tapPromise('counting', async (given, context) => {
      const design = await context.run('optimize', 'balance', given);
      context.figure('ands', toAig(design.logic).andCount);
      return design;
    });
  },
});
const adder = { path: 'adder.blif', contents: readFileSync('adder.blif') };
const inMemory = await synthesize(adder, { extends: 'fast', k: 3, optimize: [counting], output: 'luts.blif' });

const exitCodeOf = (flow) => flow.catch((error) => error.exitCode);
console.log(
  JSON.stringify({
    verdicts: [report.verdict, inMemory.report.verdict],
    registers: report.registers,
    luts: measure(inMemory.design.logic).nodes,
    figures: Object.keys(inMemory.report.figures),
    isBlif: new TextDecoder().decode(inMemory.outputs.get('luts.blif')).includes('.model adder'),
    solver: typeof new SatSolver().solve,
    exitCodes: [
      await exitCodeOf(synthesize(adder, { k: 2, depth: 1 })),
      await exitCodeOf(synthesize(adder, { map: 'no-such-mapper' })),
    ],
  }),
);
