import { expect, test } from 'vitest';
import { has, riffler, scratch, shared } from '#test/tools';

const model = (inputs, ...lines) => ['.model m', `.inputs ${inputs}`, '.outputs y', ...lines, '.end\n'].join('\n');
const files = {
  'a.blif': model('a b', '.names a b y', '10 1'),
  'swapped.blif': model('b a', '.names b a y', '01 1'),
  'wrong.blif': model('a b', '.names a b y', '1- 1'),
  'more.blif': model('a b c', '.names a b y', '10 1'),
  'nameless.aag': 'aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n',
  'once.blif': model('a', '.latch a y 0'),
  'clocked.blif': model('clock a', '.latch a y re clock 0'),
  'falling.blif': model('clock a', '.latch a y fe clock 0'),
  'twice.blif': model('a', '.latch a p 0', '.latch a q 0', '.names p q y', '11 1'),
  'late.blif': model(
    'a',
    ...Array.from({ length: 40 }, (_, at) => `.latch ${at ? `s${at}` : 'a'} s${at + 1} 0`),
    '.latch s40 y 0',
  ),
  'never.blif': model('a', '.names y'),
};

test.each([
  ['a.blif', 'swapped.blif', 0, /^proved\n$/, /^$/],
  ['nameless.aag', 'a.blif', 0, /^proved\n$/, /input ports .* matched by position/],
  ['a.blif', 'wrong.blif', 4, /^different: output y is 1 instead of 0 for a=1 b=1\n$/, /^$/],
  ['a.blif', 'more.blif', 4, /c has no partner/, /^$/],
  ['once.blif', 'clocked.blif', 0, /^proved\n$/, /rising edge of clock/],
  ['clocked.blif', 'falling.blif', 4, /^different: output y differs in cycle 0 .*clock=1/, /^$/],
  ['once.blif', 'twice.blif', 0, /^proved\n$/, /^$/],
  ['late.blif', 'never.blif', 5, /^undecided: 1 output unproved \(y\)/, /^$/],
])('riffler verify %s %s exits %i', (a, b, status, output, warnings) => {
  const run = riffler(['verify', a, b], { cwd: scratch(files) });
  expect(run.stdout).toMatch(output);
  expect(run.stderr).toMatch(warnings);
  expect(run.status).toBe(status);
});

test.skipIf(!has.shared || !has.yosys)(
  'verify-ice40: the netlists for a device are proved against their source',
  () => {
    const [source, cwd] = [shared('cases/verify-ice40.v'), scratch()];
    const outputs = ['out.json', 'out.v'];
    expect(riffler(['run', source, '--target', 'ice40', '-o', outputs[0], '-o', outputs[1]], { cwd }).status).toBe(0);
    for (const output of outputs) {
      expect(riffler(['verify', source, output], { cwd })).toMatchObject({ status: 0, stdout: 'proved\n' });
    }
  },
  120_000,
);
