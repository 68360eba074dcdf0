import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '#test/tools';
import { findProgram } from './find.ts';

test('a program is looked up as its system would', () => {
  const folder = scratch({ 'text.exe': '' });
  for (const name of ['plain', 'tool.exe', 'script.cmd']) writeFileSync(join(folder, name), '', { mode: 0o755 });
  const onWindows = (name) => findProgram(name, { platform: 'win32', env: { PATH: `nowhere;"${folder}"` } });
  expect(['tool', 'tool.exe', 'script', 'plain', 'yosys'].map(onWindows)).toEqual([
    ...['tool.exe', 'tool.exe', 'script.cmd'].map((name) => join(folder, name)),
    undefined,
    undefined,
  ]);
  const onLinux = (name) => findProgram(name, { platform: 'linux', env: { PATH: `nowhere:${folder}` } });
  expect(['plain', 'tool', 'text.exe'].map(onLinux)).toEqual([join(folder, 'plain'), undefined, undefined]);
});
