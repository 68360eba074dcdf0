import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from 'riffler';
import { describe, expect, test } from 'vitest';
import { failureOf } from '#test/formats';
import { abc, has, riffler, scratch, shared } from '#test/tools';

const at = (name) => shared('cases', name);
const files = has.shared ? readdirSync(at('')) : [];
// The cases in Verilog are tested under test/verilog, and those with a faulty plugin beside the equivalence plugin.
const cases = files.filter((name) => /(?<!\.ref)\.(blif|eblif|aag|pla|truth|xnf|bench)$/.test(name));

const refused = (pattern) => async (map) => expect(await failureOf(map())).toMatch(pattern);
const written = (pattern) => async (map) => expect((await map()).text).toMatch(pattern);

const FOR_VPR = { options: { blif: { dialect: 'vpr' } } };
const SETTINGS = { 'mapped-gates': { options: { blif: { library: at('mapped-gates.genlib') } } } };

/** What a case asks for besides equivalence with its reference. */
const DEMANDS = {
  'aag-unordered': written(/^\.inputs p q r\n\.outputs res lo hi notq$/m),
  'aiger-constraint': async (map) => expect((await map({}, 'aag')).text).toMatch(/^aag( \d+){3} 0 \d+ 1 1\n/),
  'mode-pad': async (map) => expect((await map({ target: 'xc4000' }, 'xnf')).text).toMatch(/^SYM, mode, MD0/m),
  'param-real': async (map) => expect((await map({}, 'v')).text).toContain('.R(1.5)'),
  'pla-three': written(/ z0\n(0- 1\n-0 1|-0 1\n0- 1)\n/),
  'register-classes': async (map) => expect((await map({ target: 'xc4000', k: 5 })).report.blocks).toBe(201),
  'twin-trees': async (map) =>
    expect((await map({ k: 5, decompose: 'dmig', map: ['chortle-crf', { replicate: false }] })).report.luts).toBe(4),
  'verify-renamed': () =>
    expect(riffler(['verify', at('verify-renamed.ref.blif'), at('verify-renamed.blif')]).stdout).toBe('proved\n'),
  'vpr-no-clock': async (map) => expect((await map(FOR_VPR)).text).toMatch(/^\.latch \S+ \S+ re clock /m),
  'vpr-quote': async (map) => expect((await map(FOR_VPR)).text.replace(/#.*/g, '')).not.toContain('"'),
  xor25: async (map) => expect((await map({ k: 5, map: 'chortle-d' })).report.depth).toBe(2),
  'blackbox-output': written(/\.outputs direct mixed\n\.subckt hardcell .*\.model hardcell\n.*\.blackbox/s),
  'comb-loop': refused(/^1 .*combinational loop: other -> held -> other/),
  crlf: written(/^[^\r]*$/),
  'double-driver': refused(/^1 .*net res has two drivers, on line 4 and line 6/),
  'offset-cover': written(/^(?!.* 0\n)/s),
  'two-clocks': written(/ ra re cka 0\n.* rb re ckb 0\n.* rc fe cka 0\n.* rd ah ckb 0\n/),
  'two-output-cover': refused(/^1 .*:5: a .names block has one output: expected 3 input columns and 1 output column/),
  'undriven-net': async (map) => {
    const { report, text } = await map();
    expect(report.warnings).toMatchObject([{ message: expect.stringContaining('enabel'), location: { line: 4 } }]);
    expect(text).toContain('.names gated\n.end');
    expect(await failureOf(map({ strict: true }))).toMatch(/^1 .*:4: net enabel/);
  },
  'unknown-cell': async (map) => {
    const { text } = await map({ options: { blif: { registers: 'cells' } } });
    expect(text).toContain('.subckt $_DFFE_PP_ D=p C=ck E=en Q=kept');
  },
  'wide-cover': async (map) => expect((await map()).report.lutsBySize.length).toBeLessThanOrEqual(5),
};

describe.skipIf(!has.shared || !has.abc)('the cases', () => {
  test('are there', () => expect(cases.length).toBeGreaterThan(0));

  test.each(cases)('%s has its expected outcome', async (file) => {
    const name = file.replace(/\.\w+$/, '');
    const output = join(scratch(), 'out.blif');
    const map = async (config, extension = 'blif') => {
      const path = output.replace(/blif$/, extension);
      const { report } = await run({
        extends: 'fast',
        k: 4,
        input: at(file),
        output: path,
        ...SETTINGS[name],
        ...config,
      });
      return { report, text: readFileSync(path, 'utf8') };
    };
    const [, reference] = /\bequivalent-to (\S+\.blif)/.exec(readFileSync(at(`${name}.expect`), 'utf8')) ?? [];
    expect(reference ?? DEMANDS[name]).toBeDefined();
    await DEMANDS[name]?.(map);
    if (!reference) return;
    await map();
    // ABC makes ports of the nets on a box, and the reference calls those nets otherwise.
    const byPosition = name === 'blackbox-output' ? '-n' : '';
    expect(abc(`cec ${byPosition} ${at(reference)} ${output}`)).toContain('Networks are equivalent');
  });
});
