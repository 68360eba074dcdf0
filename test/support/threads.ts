// Runs the command line with plugins that tell which thread they are on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomDesign } from './circuits.ts';
import { write } from './formats.ts';
import { riffler, scratch } from './tools.ts';

const blifOf = async (gates, outputs = 2) => {
  const design = randomDesign(1, { inputs: 32, gates, outputs, registers: 1 });
  return (await write(design, 'a.blif')).bytes;
};
export const [small, large] = [await blifOf(50), await blifOf(10_000)];
export const middling = await blifOf(500, 40);

// `first` holds its thread until `second` has run, so a flow with both ends only if they run on two threads.
const PROBE = `
import { existsSync, writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { Annotation, DesignError, definePlugin, z } from 'riffler';
export default definePlugin({
  name: 'probe',
  summary: '',
  options: z.object({ role: z.string(), act: z.string().optional() }),
  apply(hooks, { role, act }) {
    hooks.optimize.tap('probe', (design, context) => {
      if (role === 'second') writeFileSync('second', '');
      for (let wait = 0; role === 'first' && !existsSync('second') && wait < 10_000; wait++) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      }
      context.warn(role + ' warns');
      context.warn('all warn');
      context.progress(isMainThread ? 0 : 1, 7);
      if (act === 'refuse') throw new DesignError(role + ' refuses', { file: 'f', line: 2 });
      if (act === 'throw') null.x;
      if (act === 'exit' && !isMainThread) process.exit(9);
      return act === 'annotate' ? new Annotation('f', 'design').set(design, () => 1) : design;
    });
  },
});`;

// Prints what an observer and a verifier in the calling thread are given.
const WATCHER = `{
  name: 'watcher',
  summary: '',
  apply(hooks) {
    hooks.progress.tap('watcher', ({ done, total }) => total === 7 && console.error(done ? 'on worker' : 'on main'));
    hooks.verify.tap('watcher', (source, result, { steps }) => {
      const names = steps.flatMap((step) => [...step.inner, step]).map(({ plugin }) => plugin);
      const cover = structuralCover.get(result);
      const intact = result.logic instanceof Network && result.inputs === source.inputs && cover.subject === steps.at(-2).design.logic;
      console.error('steps', names.join(), intact);
    });
  },
}`;

export function run(config, words = ['--jobs', '2'], input = large, files = {}) {
  const cwd = scratch({
    ...files,
    'in.blif': input,
    'probe.mjs': PROBE,
    'riffler.config.mjs': `import { Annotation, Network, structuralCover, toAig, toNetwork, withLogic } from 'riffler';
      import { Partition } from 'riffler/partition';
      const probe = (role, act) => ['./probe.mjs', { role, act }];
      export default { extends: 'fast', verify: 'simulate', plugins: [${WATCHER}], ${config} };`,
  });
  const result = riffler(['run', 'in.blif', '-o', 'out.blif', ...words], { cwd });
  const lines = (pattern) => result.stderr.split('\n').filter((line) => pattern.test(line));
  return { ...result, lines, written: () => readFileSync(join(cwd, 'out.blif'), 'utf8') };
}

export const candidates = (first, second) => `candidates: [{ optimize: [${first}], k: 3 }, { optimize: [${second}] }]`;
