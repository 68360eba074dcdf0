import { DesignBuilder, stateMachine, toAig } from '@riffler/netlist';
import { correspondenceWitness, encodingWitness, retimingWitness } from '@riffler/sequential';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { circuit, refineGates, runTable } from '#test/sequential';

const and = (a, b) => a & b;
const xor = (a, b) => a ^ b;

/** A sequential plugin that gives what `spoil` makes of the result of an honest one. */
const spoiling = (stage, honest, spoil) => ({
  name: 'faulty',
  summary: 'Spoils a result',
  sequential: true,
  apply: (hooks) =>
    hooks[stage].tapPromise('faulty', async (design, { run }) => spoil(await run(stage, honest, design), design)),
});

/** The verdict and whether the witness was refused, or the failure. */
const outcomeOf = (flow) =>
  flow.then(
    ({ report }) =>
      `${report.verdict}${report.warnings.some(({ message }) => /witness that does not hold/.test(message)) ? ', refused' : ''}`,
    (error) => `${error.exitCode} ${/plugin \w+/.exec(error.message)}`,
  );

const everyRegister = (design, change) => ({
  ...design,
  registers: design.registers.map((each) => ({ ...each, ...change(each) })),
});
const otherStart = ({ initial }) => ({ initial: 1 - initial });
const rewitness = (annotation, design, change) =>
  annotation.set(design, { ...annotation.get(design), ...change(annotation.get(design)) });
/** Changes the registers in the witness too, so that only the check of the moves can notice. */
const inBoth = (change) => (design) =>
  rewitness(retimingWitness, everyRegister(design, change), ({ retimed }) => ({
    retimed: everyRegister(retimed, change),
  }));

const GATES = { s: ['p q', and], y: ['s t', xor] };
const FORWARD = circuit(GATES, { p: ['a', 1], q: ['b', 1] }, ['y']);
const BACKWARD = circuit(GATES, { z: ['y', 1] }, ['z']);

test.each([
  ['nothing', FORWARD, (design) => design, 'proved'],
  ['no witness', FORWARD, (design) => retimingWitness.set(design, undefined), 'simulated'],
  ['a malformed witness', FORWARD, (design) => retimingWitness.set(design, {}), 'simulated, refused'],
  [
    'wrong lags',
    FORWARD,
    (design) => rewitness(retimingWitness, design, ({ lags }) => ({ lags: lags.map(() => 0) })),
    'simulated, refused',
  ],
  ['a start value outside the witness', FORWARD, (design) => everyRegister(design, otherStart), '3 plugin faulty'],
  ['a forward start value', FORWARD, inBoth(otherStart), '3 plugin faulty'],
  ['backward start values', BACKWARD, inBoth(() => ({ initial: 0 })), '3 plugin faulty'],
  ['an open start value', FORWARD, inBoth(() => ({ initial: 'any' })), '3 plugin faulty'],
  ['the clock edge', FORWARD, inBoth(() => ({ trigger: 'falling' })), 'simulated, refused'],
])('a retiming spoilt by %s', async (_, source, spoil, due) => {
  expect(await outcomeOf(refineGates(source, [spoiling('refine', 'retime', spoil)]))).toBe(due);
});

test('a true retiming of another circuit proves nothing', async () => {
  const other = circuit({ ...GATES, s: ['p q', xor] }, { p: ['a', 1], q: ['b', 1] }, ['y']);
  const { design } = await refineGates(other, ['retime']);
  expect(await outcomeOf(refineGates(FORWARD, [spoiling('refine', 'retime', () => design)]))).toBe('3 plugin faulty');
});

test('registers of two clocks must not move together', async () => {
  const on = (clock) =>
    circuit(GATES, { p: ['a', 1, { clock: 'c' }], q: ['b', 1, { clock }], z: ['a', 0, { clock: 'd' }] }, ['y', 'z']);
  const ordered = (design) => {
    const builder = DesignBuilder.from(design);
    builder.inputs.sort((a, b) => (a.name < b.name ? -1 : 1));
    return builder.build();
  };
  const { design } = await refineGates(ordered(on('c')), ['retime']);
  const spoil = (_, source) => rewitness(retimingWitness, design, () => ({ source }));
  expect(await outcomeOf(refineGates(ordered(on('d')), [spoiling('refine', 'retime', spoil)]))).toBe('3 plugin faulty');
});

const twins = (q) => circuit({ y: ['p q', and], d: ['a b', and] }, { p: ['a'], q }, ['y']);

// The nodes are the constant, the inputs, p, q, and then the gates.
test.each([
  ['a true twin', ['a'], {}, 'proved'],
  ['started otherwise', ['a', 1], {}, 'simulated, refused'],
  ['said to start otherwise', ['a', 1], { starts: [0, 1] }, 'simulated, refused'],
  ['fed other data', ['d'], {}, '3 plugin faulty'],
  ['enabled otherwise', ['a', 0, { enable: 'b' }], {}, '3 plugin faulty'],
  ['replaced without an equality', ['b'], { leaders: undefined }, '3 plugin faulty'],
  ['still read', ['b'], { leaders: undefined, replacements: undefined }, '3 plugin faulty'],
])('a removed register that is %s', async (_, q, changes, due) => {
  const { design } = await runOn(twins(['a']), { optimize: ['sweep-registers'], stopAfter: 'optimize' });
  const spoil = (_, source) => {
    const own = Int32Array.from({ length: toAig(source.logic).nodeCount }, (_, node) => 2 * node);
    const [first, second] = source.registers.map(({ output }) => output + 1);
    const merged = own.with(second, 2 * first);
    const {
      leaders = own,
      replacements = own,
      starts,
    } = { starts: [0, 0], leaders: merged, replacements: merged, ...changes };
    return correspondenceWitness.set(design, { starts, leaders, replacements, kept: [0] });
  };
  expect(await outcomeOf(runOn(twins(q), { optimize: [spoiling('optimize', 'balance', spoil)] }))).toBe(due);
});

const TABLE = '.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b c 0\n1 b a 1\n- c a 1\n';
const ONE_HOT = ['encode-states', { code: 'one-hot' }];

test.each([
  ['nothing', (design) => design, 'proved'],
  ['its start', (design) => everyRegister(design, otherStart), '3 plugin faulty'],
  ['its clock edge', (design) => everyRegister(design, () => ({ trigger: 'falling' })), 'simulated, refused'],
  [
    'wrong codes',
    (design) => rewitness(encodingWitness, design, () => ({ codes: [['100'], ['001'], ['010']] })),
    'simulated, refused',
  ],
  [
    'missing codes',
    (design) => rewitness(encodingWitness, design, () => ({ codes: [['100'], [], []] })),
    'simulated, refused',
  ],
])('a re-encoding spoilt by %s', async (_, spoil, due) => {
  expect(await outcomeOf(runTable(TABLE, { optimize: [spoiling('optimize', ONE_HOT, spoil)] }))).toBe(due);
});

test.each([
  ['another output', TABLE.replace('c a 1', 'c a 0'), undefined],
  ['a row less', TABLE.replace('- c a 1', '0 c a 1\n1 c a 0'), (row) => row.inputs !== '1' || row.from !== 2],
])('a table of its own with %s does not excuse a plugin', async (_, text, keep = () => true) => {
  const { design } = await runTable(text, { optimize: [ONE_HOT] });
  const table = stateMachine.get(design).specification;
  const witness = {
    specification: { ...table, rows: table.rows.filter(keep) },
    codes: [['100'], ['010'], ['001']],
    givenCodes: [['00'], ['10'], ['01']],
  };
  const spoil = () => encodingWitness.set(design, witness);
  expect(await outcomeOf(runTable(TABLE, { optimize: [spoiling('optimize', 'balance', spoil)] }))).toBe(
    '3 plugin faulty',
  );
});
