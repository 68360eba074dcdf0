import { DesignBuilder } from '@riffler/netlist';
import { synthesize } from 'riffler';
import { expect, test } from 'vitest';
import { randomDesign } from '#test/circuits';
import { circuit } from '#test/sequential';
import { catalogue } from '../../packages/host/src/catalogue.ts';

const GATES = { n: ['a b q', (a, b, q) => (a & !b) ^ q], y: ['a q', (a, q) => a & !q] };
const plain = circuit(GATES, { q: ['n', 1, { clock: 'c' }] }, ['y']);
const rich = circuit(GATES, { q: ['n', 0, { clock: 'c', enable: 'e', reset: 'r', timing: 'asynchronous' }] }, ['y']);
const boxed = (() => {
  const builder = DesignBuilder.from(plain);
  const signal = builder.freshNet();
  const pins = [
    { name: 'A', direction: 'input', signal: 0 },
    { name: 'B', direction: 'input', signal: 1 },
    { name: 'Z', direction: 'output', signal, net: 'z' },
  ];
  builder.addBox({ name: 'u', model: 'part', pins, parameters: [['MODE', '0110']] });
  builder.addOutput({ name: 'z', signal });
  return builder.build();
})();

const run = (design, output, plugins, config = {}) =>
  synthesize(design, { extends: 'fast', k: 4, jobs: 1, output, plugins, ...config });

/** A copy of a built-in format whose text is spoilt as it leaves the writer. */
async function brokenCopy(name, from, to) {
  const original = (await catalogue.get(name).load()).default;
  const spoil = (bytes) => {
    const text = new TextDecoder().decode(bytes);
    expect(text).toMatch(from);
    return text.replace(from, to);
  };
  const apply = (hooks, options) => {
    const tap = (label, write) => hooks.output.tap(label, (...given) => spoil(write(...given)));
    original.apply({ ...hooks, output: { tap } }, options);
  };
  return { ...original, name: 'copy', apply };
}

test.each([
  ['blif', 'blif', 'a row', plain, /^10 1$|^01 1$/m, '11 1'],
  ['blif', 'blif', 'a start value', plain, 're c 1', 're c 0'],
  ['blif', 'blif', 'a clock edge', plain, ' re ', ' fe '],
  ['blif', 'blif', 'a clock', plain, ' re c', ''],
  ['blif', 'eblif', 'a parameter', boxed, '0110', '0111'],
  ['blif', 'eblif', 'a pin', boxed, 'A=a', 'A=b'],
  ['verilog', 'v', 'an inverter', plain, '~', ''],
  ['verilog', 'v', 'a start value', plain, " = 1'b1;", ';'],
  ['verilog', 'v', 'an enable', rich, 'if (e)', 'if (!e)'],
  ['verilog', 'v', 'the timing of a reset', rich, ', posedge r', ''],
  ['verilog', 'v', 'a parameter', boxed, "4'h6", "5'h6"],
  ['verilog', 'v', 'a pin', boxed, '.B(b)', '.B(a)'],
  ['verilog', 'v', 'its syntax', plain, 'endmodule', ''],
  ['verilog', 'v', 'a gate', plain, /assign y.*/, ''],
  ['yosys-json', 'json', 'a table', plain, /"LUT":"0/, '"LUT":"1'],
  ['yosys-json', 'json', 'a clock edge', plain, '$_DFF_P_', '$_DFF_N_'],
  ['yosys-json', 'json', 'a box', boxed, '"part"', '"other"'],
  ['ahdl', 'tdf', 'an operator', plain, ' & ', ' # '],
  ['ahdl', 'tdf', 'a reset', rich, '.clrn = !', '.clrn = '],
  ['xnf', 'xnf', 'an equation', plain, '~I', 'I'],
  ['xnf', 'xnf', 'a start value', plain, 'INIT=S', 'INIT=R'],
  ['aiger', 'aag', 'a start value', plain, /^(\d+ \d+) 1$/m, '$1'],
  ['bench', 'bench', 'a gate', plain, ' AND(', ' OR('],
  ['eqn', 'eqn', 'an inverter', plain, '!', ''],
])('a copy of %s that writes .%s and spoils %s is caught', async (name, extension, _, design, from, to) => {
  const path = `out.${extension}`;
  await run(design, path, []);
  const copy = await brokenCopy(name, from, to);
  await expect(run(design, path, [copy])).rejects.toMatchObject({
    exitCode: 3,
    message: expect.stringContaining(`copy wrote ${path} wrongly`),
  });
  expect((await run(design, path, [copy], { verify: 'off' })).outputs.has(path)).toBe(true);
});

const stranger = (write) => ({
  name: 'stranger',
  summary: 'Writes a file',
  apply: (hooks) => hooks.output.tapPromise('stranger', async ({ design }, _, context) => write(design, context)),
});

test.each(['out.mine', 'out.v', 'out.json'])(
  'a plugin may write %s in a way that riffler cannot read',
  async (path) => {
    const { outputs, report } = await run(plain, path, [stranger(() => 'my own words')], { strict: true });
    expect([outputs.get(path).length, report.verdict]).toEqual([12, 'proved']);
  },
);

test("a plugin's wrong netlist in a built-in format is caught", async () => {
  const write = async (design, { encode }) => new TextDecoder().decode(await encode(design, 'x.v')).replace('~', '');
  await expect(run(plain, 'out.v', [stranger(write)])).rejects.toMatchObject({ exitCode: 3 });
});

test.each(['ice40', 'ecp5', 'xc7'])('on %s, keep is written on the flip-flop that has it', async (target) => {
  const twins = circuit({}, { p: ['a', 0, { clock: 'c' }], q: ['a', 0, { clock: 'c' }] }, ['p', 'q']);
  const registers = twins.registers.map((register) => ({ ...register, keep: register.name === 'q' }));
  const { outputs } = await synthesize({ ...twins, registers }, { extends: 'fast', target, output: ['o.v', 'o.json'] });
  for (const bytes of outputs.values()) expect(new TextDecoder().decode(bytes).match(/\bkeep\b/g)).toHaveLength(1);
});

// Without care these need SAT, or are refused: the file has other gates or other registers than the result.
test.each(['blif', 'v', 'json', 'tdf', 'xnf'])('random designs pass as .%s on three targets', async (extension) => {
  for (let seed = 0; seed < 12; seed++) {
    const design = randomDesign(seed, {
      inputs: 4,
      gates: 25,
      width: 4,
      registers: 5,
      clocked: true,
      controls: seed % 2 === 0,
    });
    const config = [{ k: 6 }, { target: 'xc4000', k: undefined }, { target: 'flex8000', k: undefined }][seed % 3];
    const { report } = await run(design, `out.${extension}`, [], config);
    expect(report.warnings.filter(({ message }) => /not proved/.test(message))).toEqual([]);
  }
});
