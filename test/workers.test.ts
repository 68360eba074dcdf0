import { expect, test } from 'vitest';
import { candidates, middling, run } from '#test/threads';

test('candidates on two threads give the bytes, warnings and steps of one thread', () => {
  const two = run(candidates("probe('first')", "probe('second')"));
  const one = run(candidates("probe('alone')", "probe('second')"), ['--jobs', '1']);
  expect(two.lines(/^on /).sort()).toEqual(['on main', 'on worker']);
  expect(one.lines(/^on /)).toEqual(['on main', 'on main']);
  expect(two.lines(/^warning/)).toEqual(['warning: first warns', 'warning: all warn', 'warning: second warns']);
  expect(two.lines(/^steps/)).toEqual(['steps probe,tree,priority-cuts true']);
  expect(two.written()).toBe(one.written());
});

test('parts on two threads give the bytes of one thread, and are proved', () => {
  const config = `plugins: [], verify: 'prove', decompose: ['choices', { part: 200, snapshots: [['balance']] }],
    refine: [['resynthesize', { part: 60 }]]`;
  const [two, one] = ['2', '1'].map((jobs) => run(config, ['--jobs', jobs], middling));
  expect(two.stdout + two.stderr).toMatch(/verdict +proved/);
  expect(two.written()).toBe(one.written());
});

test('parts that stay as they are give the same bytes on any thread', () => {
  const cutter = (first) => `optimize: [{
    name: 'cutter',
    summary: '',
    apply: (hooks) => hooks.optimize.tapPromise('cutter', async (design, context) => {
      const partition = new Partition(design, context, { size: 100 });
      const sequenceOf = (at) => [['optimize', probe(at === 0 ? '${first}' : 'second')]];
      return partition.join(await context.runParts(partition.parts.map((part, at) => ({ ...part, sequence: sequenceOf(at) }))));
    }),
  }]`;
  const two = run(cutter('first'), ['--jobs', '2'], middling);
  const one = run(cutter('alone'), ['--jobs', '1'], middling);
  expect(two.written()).toBe(one.written());
});
