import { expect, test } from 'vitest';
import { candidates, run, small } from '#test/threads';

test('a plugin runs its sequences on two threads', () => {
  const { lines, status } = run(`decompose: { name: 'snapshots', summary: '', apply(hooks) {
    hooks.decompose.tapPromise('snapshots', async (design, { runEach }) => {
      const sequence = (role) => [['optimize', probe(role)], ['decompose', 'tree'], ['decompose', 'tree']];
      const designs = await runEach([sequence('first'), sequence('second'), []], design);
      return designs[2] === design && designs[1];
    });
  } }`);
  expect(lines(/^on /).sort()).toEqual(['on main', 'on worker']);
  expect(lines(/^steps/)).toEqual(['steps probe,tree,tree,probe,tree,tree,snapshots,priority-cuts true']);
  expect(status).toBe(0);
});

test.each([
  ['an error', undefined, 'refuse', 1, /error: f:2: second refuses\n$/],
  ['an exception', undefined, 'throw', 3, /error: plugin probe failed in optimize: .*\n {2}thrown in .*probe\.mjs/],
  ['the earlier of two errors', 'refuse', 'throw', 1, /error: f:2: first refuses\n$/],
])('%s keeps its exit code and message', (_, first, second, status, message) => {
  const result = run(candidates(`probe('first', ${JSON.stringify(first)})`, `probe('second', '${second}')`));
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
});

test.each(['exit', 'annotate'])('what a worker cannot finish is done in the calling thread: %s', (act) => {
  const { lines, status } = run(candidates("probe('first')", `probe('second', '${act}')`));
  expect(lines(/^on main/)).toHaveLength(2);
  expect(status).toBe(0);
});

test('a plugin object keeps its own candidate in the calling thread, and no other', () => {
  const object = "{ name: 'object', summary: '', apply: (hooks) => hooks.optimize.tap('object', (design) => design) }";
  const { lines } = run(candidates("probe('second')", `${object}, probe('first')`));
  expect(lines(/^on /).sort()).toEqual(['on main', 'on worker']);
  expect(lines(/^warning/)[0]).toBe('warning: second warns');
});

test('a small design starts no worker', () => {
  const counting = `{ name: 'count', summary: '', apply() { process.once('worker', () => console.error('started')); } }`;
  const config = `${candidates('', '')}, plugins: [${counting}]`;
  expect(run(config, undefined, small).lines(/started/)).toEqual([]);
  expect(run(config).lines(/started/)).toEqual(['started']);
});

// `meet` ends only once the worker has come to it, so that the worker has done the proof that it was offered before.
const provingEarly = (optimize, tamper = '') => `verify: 'prove', decompose: 'and-or',
  optimize: ['balance', 'balance', ${optimize}],
  refine: [{ name: 'meet', summary: '', apply: (hooks) => hooks.refine.tapPromise('meet', async (design, { runEach }) => {
    const sequence = (role) => [['optimize', probe(role)], ['optimize', probe('other')], ['optimize', probe('other')]];
    await runEach([sequence('first'), sequence('second')], globalThis.given);
    ${tamper};
    return design;
  }) }],
  plugins: [{ name: 'settled', summary: '', apply(hooks) {
    hooks.legalize.tap('settled', (design) => (globalThis.given = design));
    hooks.verify.tap('settled', (_source, _result, { steps }) => {
      console.error('settled', steps.filter((step) => step.settled).map(({ plugin }) => plugin).join());
    });
  } }]`;
const optimizer = (name, body) =>
  `{ name: '${name}', summary: '', apply: (hooks) => hooks.optimize.tap('${name}', (design) => {
    const logic = toAig(toNetwork(design.logic));
    ${body};
    return withLogic(design, logic);
  }) }`;

test('another thread proves the steps before the mapper', () => {
  const { lines, stdout } = run(provingEarly(optimizer('copy', '')));
  expect(lines(/^settled/)[0]).toMatch(/^settled balance,.*copy/);
  expect(stdout).toMatch(/verdict +proved/);
});

test('a wrong step before the mapper is not settled, and takes the blame', () => {
  const { lines, stderr, status } = run(provingEarly(optimizer('wrong', 'logic.outputs[0] ^= 1')));
  expect(lines(/^settled/)).toEqual(['settled ']);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/plugin wrong changed the function/)]);
});

test('a step that is changed after another thread has proved it is proved again', () => {
  const { lines, status } = run(provingEarly(optimizer('copy', 'globalThis.kept = logic'), 'kept.outputs[0] ^= 1'));
  expect(lines(/^settled/)[0]).toMatch(/^settled balance(?!.*copy)/);
  expect(status).toBe(3);
});

test('a hint that cannot be sent leaves the proof to the calling thread', () => {
  const hinting = optimizer('hint', "design = new Annotation('hint', 'design').set(design, Symbol())");
  expect(run(provingEarly(hinting)).stdout).toMatch(/verdict +proved/);
});

// Like the probe, the first job holds its thread until the second has run.
const JOBS = `
import { existsSync, writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
export default { name: 'jobs', summary: '', apply(hooks) {
  hooks.optimize.tapPromise('jobs', async (design, { runJobs }) => {
    const results = await runJobs([0, 1].map((turn) => ({ turn, logic: design.logic })));
    console.error('jobs', ...results.map(({ turn }) => turn), ...results.map(({ thread }) => thread).sort());
    return design;
  });
  hooks.job.tap('jobs', ({ turn, logic }, { warn }) => {
    if (turn === 1) writeFileSync('second', '');
    for (let wait = 0; !existsSync('second') && wait < 10_000; wait++) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
    warn('job ' + turn + ' sees ' + logic.isInput(0));
    return { turn, thread: isMainThread ? 'main' : 'worker' };
  });
} };`;

test("a plugin's own jobs share the threads, and their results and warnings come in order", () => {
  const { lines } = run("optimize: ['./jobs.mjs']", undefined, small, { 'jobs.mjs': JOBS });
  expect(lines(/^jobs/)).toEqual(['jobs 0 1 main worker']);
  expect(lines(/^warning/)).toEqual(['warning: job 0 sees true', 'warning: job 1 sees true']);
});

test('jobs without a tap to do them are a broken contract', () => {
  const { stderr, status } = run(`optimize: [{ name: 'idle', summary: '',
    apply: (hooks) => hooks.optimize.tapPromise('idle', (_, { runJobs }) => runJobs([1, 2])) }]`);
  expect([status, stderr]).toEqual([3, expect.stringContaining('idle called runJobs, but does not tap job')]);
});
