import type { CommandModule } from 'yargs';
import { BOARDS } from '../init/boards.ts';
import { PLUGIN_KINDS } from '../init/kinds.ts';
import type { Wishes } from '../init/scaffold.ts';
import { print } from '../print.ts';
import { examples } from '../wrap.ts';

export const initCommand: CommandModule<object, Wishes> = {
  command: 'init [folder]',
  describe: 'Start a config, a board project or a plugin package',
  builder: (yargs) =>
    yargs
      .positional('folder', { type: 'string', default: '.', describe: 'Where to write; no file is overwritten' })
      .option('board', {
        type: 'string',
        requiresArg: true,
        describe: `Start a blinking LED for ${[...BOARDS.keys()].join(', ')}`,
      })
      .option('typescript', { type: 'boolean', describe: 'Write the config in TypeScript, not YAML' })
      .option('plugin', {
        type: 'string',
        requiresArg: true,
        describe: `Start a plugin of this kind: ${[...PLUGIN_KINDS.keys()].join(', ')}`,
      })
      .conflicts('plugin', ['board', 'typescript'])
      .epilogue(
        examples(
          ['Start a project for a board', 'init blinky --board icebreaker'],
          ['Start a mapper called greedy', 'init riffler-plugin-greedy --plugin map'],
        ),
      ),
  handler: async (wishes) => {
    const { scaffold } = await import('../init/scaffold.ts');
    await print(await scaffold(wishes));
  },
};
