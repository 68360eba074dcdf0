import { definePlugin, z } from 'riffler';

export default definePlugin({
  name: 'my-observer',
  summary: 'Tells which plugins were slow',
  options: z.strictObject({ seconds: z.number().min(0).default(0.1).describe('The least time worth telling') }),
  apply(hooks, options) {
    hooks.stageEnd.tap('my-observer', ({ stage, plugin, seconds }) => {
      // Standard output is kept for results.
      if (seconds >= options.seconds) console.error(`${stage}: ${plugin} took ${seconds.toFixed(3)} s`);
    });
  },
});
