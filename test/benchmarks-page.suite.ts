import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, has, root, scratch, shared } from '#test/tools';

const page = ['benchmarks', 'papers'].map((name) => readFileSync(join(root, `docs/${name}.md`), 'utf8')).join('\n');
const commands = page.match(/^ *riffler bench (?:.*\\\n)*.*/gm);

// The last of very many shards has no job, but its circuits, plugins and options are all checked.
const CHECK_ONLY = `riffler() { "${process.execPath}" "${cli}" "$@" --shard 999999/999999; }`;

test.skipIf(!has.shared).each(commands)('the page of benchmarks has a valid command: %s', (command) => {
  const cwd = scratch();
  symlinkSync(join(root, 'configs'), join(cwd, 'configs'));
  symlinkSync(join(root, 'examples'), join(cwd, 'examples'));
  mkdirSync(join(cwd, 'circuits'));
  for (const name of new Set(command.match(/(?<=circuits\/)\w+/g))) {
    expect(page).toContain(`| \`circuits/${name}\``);
    symlinkSync(
      shared('benchmarks', existsSync(shared('benchmarks', name)) ? name : 'mcnc'),
      join(cwd, 'circuits', name),
    );
  }
  const { status, stderr } = spawnSync('bash', ['-c', `${CHECK_ONLY}\n${command}`], { cwd, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
