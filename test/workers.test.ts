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
