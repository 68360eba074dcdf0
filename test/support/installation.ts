// For tests that use riffler as its users do: installed by npm, far from this repository.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { root } from './tools.ts';

// `npm test` passes on its own project and programs, which a user's shell would not have.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(config_local_prefix|package|lifecycle)|VITEST|INIT_CWD|NODE_PATH)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

/** Rejects, with all that was printed, unless the program exits with 0. */
export function execute(cwd, program, ...words) {
  return promisify(execFile)(program, words, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

/** An empty folder, removed after the last test of the file. */
export function lastingScratch() {
  const folder = mkdtempSync(join(tmpdir(), 'riffler-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes `home` a project that has the tarball installed. The tarball is left in `packed`. */
export async function installPacked(home, packed) {
  const { stdout } = await execute(root, 'npm', 'pack', '--silent', '--pack-destination', packed);
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
  await execute(home, 'npm', 'install', '--omit=optional', join(packed, stdout.trim()));
}
