import { type Context, ContractError, definePlugin, z } from 'riffler/core';
import { type Design, Network, RifflerError, withLogic } from 'riffler/netlist';
import { bareDesign, logicInPortOrder } from './bare-design.ts';

const format = z.enum(['blif', 'aig', 'aag']);

const options = z.strictObject({
  command: z.string().min(1).describe('The program: a name on the PATH, or a path'),
  args: z
    .array(z.string())
    .default(['{input}', '{output}'])
    .describe('Its arguments, in which {input}, {output} and {k} stand for the two files and the LUT size'),
  input: format.default('blif').describe('The format that the program reads'),
  output: format.default('blif').describe('The format that the program writes'),
  seconds: z.number().positive().max(2_000_000).default(600).describe('The time limit'),
});

export default definePlugin({
  name: 'external',
  summary: 'Runs another program as the optimize, map or refine stage',
  help: `
The program gets the combinational logic alone, as a file with the inputs i0, i1, ... and the outputs o0, o1, ...
Registers and black boxes stay aside. It must write a file with the same ports, by name or else in the same order. The
result is held to the stage's contract and proved like any other. Names of inner nets are lost.

It runs without a shell, in the folder of the config that names it, with TMPDIR set to a folder of its own. That folder
is removed, and the program and its process group are killed, when it ends, at the time limit, or when riffler is
interrupted. A failure, a missing result or the time limit is exit code 3. It needs Node. The file
configs/examples/abc.yaml runs Berkeley ABC.`,
  options,
  apply(hooks, settings) {
    for (const stage of ['optimize', 'map', 'refine'] as const) {
      hooks[stage].tapPromise('external', (design, context) => transform(design, context, settings));
    }
  },
});

async function transform(design: Design, context: Context, settings: z.output<typeof options>): Promise<Design> {
  // There is nothing to compute, and many programs refuse such a file.
  if (design.logic.outputs.length === 0) return withLogic(design, new Network(design.logic.inputCount));
  const { runProgram } = await import('./program.ts');
  const bare = bareDesign(design.logic);
  const [input, output] = [`input.${settings.input}`, `output.${settings.output}`];
  const call = { ...settings, input, output, k: context.target.lutSize, directory: context.directory };
  const written = await runProgram(call, await context.encode(bare, input));
  try {
    return withLogic(design, logicInPortOrder(await context.decode(output, written), bare));
  } catch (error) {
    if (!RifflerError.is(error)) throw error;
    throw new ContractError('external', `cannot use what ${settings.command} wrote: ${error.message}`);
  }
}
