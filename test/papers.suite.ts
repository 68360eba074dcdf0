import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { has, root, scratch, shared } from '#test/tools';

const benchPapers = (...words) =>
  spawnSync(process.execPath, [join(root, 'scripts/bench-papers.mjs'), ...words], { encoding: 'utf8' });
const squeezed = (text) => text.replace(/ +/g, ' ');

test.skipIf(!has.shared)('the command gives the rows of docs/papers.md, with every result proved', () => {
  const { status, stdout, stderr } = benchPapers(shared('benchmarks'), 'cut-substitution');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const rows = stdout.trim().split('\n').slice(2);
  expect(rows).toHaveLength(2);
  for (const row of rows) expect(squeezed(readFileSync(join(root, 'docs/papers.md'), 'utf8'))).toContain(squeezed(row));
});

test('it names a missing circuit or an unknown paper before it runs anything', () => {
  expect(benchPapers(scratch(), 'flowmap-d')).toMatchObject({ status: 2, stderr: expect.stringMatching(/9sym\.blif/) });
  expect(benchPapers(scratch(), 'flomap')).toMatchObject({ status: 2, stderr: expect.stringMatching(/no paper/) });
});
