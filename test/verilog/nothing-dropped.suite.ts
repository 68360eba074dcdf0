// What a source says is kept, or refused with its line.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, synthesize } from 'riffler';
import { describe, expect, test } from 'vitest';
import { textOf } from '#test/circuits';
import { failureOf, read, write } from '#test/formats';
import { simulateVerilog } from '#test/icarus';
import { has, riffler, root, scratch } from '#test/tools';

const caseOf = (path) => ({ path, contents: readFileSync(join(root, 'test/verilog/cases', path), 'utf8') });
const inline = (contents) => ({ path: 'x.v', contents });
const linesOf = ({ warnings }) => warnings.map(({ location, message }) => `${location.line}: ${message}`);
const cellsOf = (json) => Object.values(Object.values(JSON.parse(json).modules).find((it) => it.attributes.top).cells);

describe.skipIf(!has.yosys || !has.icarus).each(['path', 'wasm'])('Yosys (%s)', (yosys) => {
  const run = async (files, config = {}) => {
    const { output = 'out.v' } = config;
    const options = { verilog: { yosys, cycles: 60 } };
    const result = await synthesize(files, { extends: 'fast', strict: true, output, options, ...config });
    return { ...result, text: textOf(result.outputs.get(output)) };
  };
  // What does not depend on the version is tried once.
  const once = yosys === 'path' ? test : Object.assign(() => {}, { each: () => () => {} });

  test.each([
    ['open-drain.v', 'ice40'],
    ['registered-z.v', 'ice40'],
    ['fsm-start-value.v', 'ice40'],
    ['set-over-reset.v', 'lut'],
    ['wired-or.v', 'ice40'],
  ])('%s behaves as its source on %s', async (name, target) => {
    const { report, design } = await run(caseOf(name), { target, verify: 'source' });
    expect(report.sourceSimulation.compared).toBeGreaterThan(0.9 * report.sourceSimulation.values);
    expect(design.boxes.filter(({ model }) => model !== '$_TBUF_')).toEqual([]);
  });

  test('set wins where the source lets it', async () => {
    const bench = `module bench; reg clr = 0, pre = 0; wire q; set_over_reset u (1'b0, clr, pre, 1'b0, q);
      initial begin #1 clr = 1; #1 $write(q); pre = 1; #1 $display(q); end endmodule`;
    const { text } = await run(caseOf('set-over-reset.v'));
    expect(simulateVerilog({ 'bench.v': bench, 'out.v': text })).toEqual(['01']);
  });

  once('a machine without reset or start value runs from the zeros that a device starts with', async () => {
    const { text } = await run(
      inline(`module m (input clk, output last); (* fsm_encoding = "one-hot" *) reg [1:0] s; assign last = s == 2;
        always @(posedge clk) case (s) 0: s <= 1; 1: s <= 2; 2: s <= 0; endcase endmodule`),
    );
    const bench = `module bench; reg clk = 0; wire last; m u (clk, last);
      initial repeat (6) begin #1 clk = 1; #1 clk = 0; $write(last); end endmodule`;
    expect(simulateVerilog({ 'bench.v': bench, 'out.v': text })).toEqual(['010010']);
  });

  test('a constant is a second driver', async () => {
    expect(await failureOf(run(caseOf('constant-second-driver.v')))).toMatch(
      /^1 constant-second-driver\.v:3: net y has two drivers, on lines 2 and 3/,
    );
  });

  once.each([
    ['assign y = 0;\nassign y = 1;', /:3: net y has two drivers, on lines 2 and 3/],
    ['assign y = a;\nassign y = b;', /:3: net y has two drivers, on lines 2 and 3/],
    ["assign y = a ? b : 1'bz;\nassign y = 1;", /:3: net y has two drivers, on lines 2 and 3/],
    ['assign y = a;\nassign a = 0;', /:3: net a has two drivers, on lines 1 and 3/],
    ['assign y = 0;\ninner i (a, y);', /:5: net y has two drivers, on lines 2 and 5/],
    ['reg r; always @(posedge a) r <= b;\nalways @(posedge b) r <= 0; assign y = r;', /:3: net r has two drivers/],
    ["reg m [0:1]; assign y = m[b];\nalways @(posedge a) m[b] <= a ? 1'bz : b;", /:3: a memory cannot hold a z/],
    ["wire w = a ? b : 1'bz; assign y = w;\npad p (w);", /:3: net w has a tri-state driver and an inout pin of p/],
    ["\nassign y = a === 1'bz;", /:3: .*cannot tell a z/],
    ['supply0 g; assign y = g;\nassign g = a;', /:\d: net g has two drivers/],
    ['assign y = a;\npullup (y);', /:3: .*reads no pull-ups/],
    ['reg m [0:1]; assign y = m[a];\ninitial $readmemh("no.hex", m);', /:3: .*no\.hex/],
    ['\n(* DONT_TOUCH = "true" *) inner i (a, y);', /:3: .*DONT_TOUCH is ignored on instance i/],
    ['\n(* keep *) not g (y, a);', /:3: .*keep is ignored on a not gate/],
    ['\nassign y = a ^ (* keep *) b;', /:3: .*keep is ignored on an operator/],
    ['\n(* keep *) reg m [0:1]; always @(posedge a) m[b] <= b; assign y = a;', /:3: .*keep is ignored on memory m/],
    ['\n(* keep *) reg r = 0; always @(posedge a) r <= 0; assign y = r;', /:3: .*bits of r that never change/],
    ['assign y = a;\nprobe p (b);', /:3: .*black box p drives nothing/],
    ['reg r; assign y = r;\nalways @(posedge a, posedge b) if (b) r <= !a; else r <= !r;', /:\d: .*Async reset value/],
  ])('%s is refused, or warned of, with its line', async (body, message) => {
    const text = `module x (input a, b, output y);\n${body}\nendmodule
      module inner (input a, output y); assign y = !a; endmodule
      module pad (inout p); endmodule module probe (input p); endmodule`;
    expect(await failureOf(run(inline(text), { options: { verilog: { yosys, top: 'x' } } }))).toMatch(message);
  });

  test('the file that a RAM names is its contents', async () => {
    const config = { target: 'ice40', output: 'out.json' };
    const { text } = await run([caseOf('ram-init-file.v'), caseOf('ram-init-file.hex')], config);
    const [{ parameters }] = cellsOf(text);
    expect(Number.parseInt(parameters.INIT_0.slice(-48), 2)).toBe(0x0003_0002_0001);
    expect(text).not.toContain('riffler/d');
  });

  once('a missing file is an error', async () => {
    expect(await failureOf(run(caseOf('ram-init-file.v'), { target: 'ice40' }))).toMatch(
      /^1 ram-init-file\.v:2: cannot open ram-init-file\.hex, the INIT_FILE of r/,
    );
  });

  test('keep on logic gives a warning', async () => {
    const { report } = await run(caseOf('keep-instances.v'), { strict: false });
    expect(
      linesOf(report)
        .map((line) => line.split(',')[0])
        .sort(),
    ).toEqual([
      ...['m', 'n', 'o'].map((name) => `3: keep is ignored on wire ${name}`),
      ...[0, 1, 2, 3].map((at) => `4: keep is ignored on instance s${at}`),
    ]);
  });

  test('a marked module gives a warning, and a marked box stays', async () => {
    const text = `(* KEEP_HIERARCHY = "yes" *) module s (input a, output y); assign y = !a; endmodule
      (* keep_hierarchy = "no" *) module t (input a, output y); assign y = !a; endmodule
      module probe (input p); endmodule
      module x (input a, output y, z); s u (a, y); t v (a, z); (* dont_touch *) probe p (a); endmodule`;
    const { report, design } = await run(inline(text), { strict: false });
    expect(linesOf(report)).toEqual([expect.stringMatching(/^4: KEEP_HIERARCHY is ignored on instance u/)]);
    expect(design.boxes.map(({ model }) => model)).toEqual(['probe']);
  });

  test('a box keeps its name and parameters when the top is named', async () => {
    const source = `module b #(parameter W = 1, K = 0) (input [W-1:0] i, output o); endmodule
      module x (input [2:0] a, output y, z); b #(.W(3), .K(-4)) u (a, y); b #(2) v (a[1:0], z); endmodule`;
    const { text } = await run(inline(source), { options: { verilog: { yosys, top: 'x' } } });
    expect(text).toContain(' b #(.K(-4), .W(3)) u (.i({a[2], a[1], a[0]})');
    expect(text).toContain(' b #(.W(2)) v (.i({a[1], a[0]})');
  });

  test("a target's later commands find what its first ones saved, and the drivers of pads", async () => {
    const elaboration = {
      files: {
        'cells.v': 'module PAD (input A, E, output Y); endmodule',
        'rules.v': 'module \\$_TBUF_ (input A, E, output Y); PAD _TECHMAP_REPLACE_ (.A(A), .E(E), .Y(Y)); endmodule',
      },
      primitives: ['read_verilog rules.v', 'design -stash rules', 'read_verilog -lib cells.v'],
      gates: ['techmap -map %rules'],
    };
    const target = definePlugin({
      name: 'own',
      summary: 'LUTs and pads',
      apply: (hooks) => hooks.target.tap('own', () => ({ name: 'own', lutSize: 4, elaboration })),
    });
    const { design } = await run(caseOf('open-drain.v'), { target });
    expect(design.boxes.map(({ model }) => model)).toEqual(['PAD']);
  });

  test('kept registers are neither merged nor removed', async () => {
    const { design } = await run(
      inline(`module x (input c, d, output y, z); (* keep *) reg a, unread; (* syn_preserve = 1 *) reg b;
        always @(posedge c) begin a <= d; b <= d; unread <= !d; end assign y = a, z = b; endmodule`),
      { extends: 'balanced', target: 'ice40' },
    );
    expect(design.registers.map(({ keep }) => keep)).toEqual([true, true, true]);
  });

  once('a kept clock has its name', async () => {
    const { text } = await run(caseOf('clock-alias.v'), { target: 'ice40', output: 'out.json' });
    const { netnames } = JSON.parse(text).modules.clock_alias;
    expect(Object.keys(netnames)).toEqual(expect.arrayContaining(['fast_clk', 'slow_clk', 'gated_clk']));
  });

  test('parameters keep their sign, type and text', async () => {
    expect((await run(caseOf('box-param-sign.v'))).text).toMatch(/\.K\(8'shfd\)[\s\S]*\.K\(32'd4294967280\)/);
    expect((await run(caseOf('json-non-ascii.v'))).text).toContain('.S("\\302\\265s")');
    const { text } = await run(
      inline(`module b #(parameter R = 1.0, T = "", N = 0) (input i, output o); endmodule
        module x (input a, output y); b #(.R(2.5e-9), .T("1.500000"), .N(-4)) u (a, y); endmodule`),
    );
    expect(text).toContain('#(.N(-4), .R(2.5e-9), .T("1.500000"))');
  });

  once('pins have their declared indices', async () => {
    const { text } = await run(caseOf('box-pin-range.v'), { output: 'out.eblif' });
    const pins = /^\.subckt hard (.*)/m.exec(text)[1].split(' ');
    expect(pins.sort()).toEqual(['i[0]=a', 'i[1]=b', 'i[2]=c', 'o[1]=q', 'o[2]=p']);
    expect((await run(caseOf('box-pin-range.v'))).text).toContain('(.i({a, b, c}), .o({p, q}))');
  });

  once('a top without ports is refused', async () => {
    const text = '\nmodule bench; reg a = 0; wire y = !a; endmodule';
    expect(await failureOf(run(inline(text)))).toMatch(/^1 x\.v:2: the top module bench has no ports/);
  });

  once('an import that Yosys cannot read names a converter', async () => {
    expect(await failureOf(run(caseOf('package-import.sv')))).toMatch(/^1 package-import\.sv:5: .*sv2v/);
  });

  once('--verify source finds what the proof cannot', async () => {
    const text = 'module x (input a, b, output reg y); always @(a) y = a ^ b; endmodule';
    expect(await failureOf(run(inline(text), { verify: 'source' }))).toMatch(
      /^3 .*in cycle \d+, y is [01] in the source and [01] in the netlist/,
    );
  });

  once('--verify source sees a pad that only one side drives', async () => {
    const text =
      "module x (input a, inout p);\n// synthesis translate_off\nassign p = a;\n// synthesis translate_on\nassign p = 1'bz;\nendmodule";
    expect(await failureOf(run(inline(text), { verify: 'source' }))).toMatch(/^3 .*p is [01] in the source/);
  });

  once('--verify source only warns where the source takes an x for false', async () => {
    const text = `module x (input c, d, output reg y); reg r;
      always @(posedge c) begin r <= r ^ d; if (r) y <= 1; else y <= 0; end endmodule`;
    const { report } = await run(inline(text), { verify: 'source', strict: false });
    expect(linesOf(report)).toEqual([
      expect.stringContaining('differs from the source at y, where that depends on an x'),
    ]);
  });
});

describe.skipIf(!has.yosys)('the JSON of a Yosys script', () => {
  const through = (name, script) => {
    const cwd = scratch({ [name]: caseOf(name).contents });
    const yosys = (commands, ...files) =>
      execFileSync('yosys', ['-q', '-p', commands, ...files], { cwd, stdio: 'pipe' });
    yosys(`${script}; write_json gates.json`, name);
    const outcome = riffler(['run', 'gates.json', '--preset', 'fast', '-k', '4', '-o', 'luts.json'], { cwd });
    const cells = (file, type) => cellsOf(readFileSync(join(cwd, file), 'utf8')).filter((cell) => cell.type === type);
    return { ...outcome, yosys, cells };
  };

  test('keeps a port that is all x', () => {
    const { yosys, cells } = through('json-open-port.v', 'synth -flatten -top top -run :fine; techmap; opt -fast');
    expect(cells('luts.json', '$mem_v2')[0].connections.RD_CLK).toEqual(['x']);
    yosys('read_json luts.json; opt');
  });

  test('keeps cells that nothing declares', () => {
    const { yosys, cells } = through('carry-wrapper.v', 'synth_ice40 -top top -run :map_luts');
    const shapes = (file) =>
      cells(file, '$__ICE40_CARRY_WRAPPER').map(({ parameters, connections }) => [
        parameters,
        Object.keys(connections).sort(),
      ]);
    expect(shapes('luts.json')).toEqual(shapes('gates.json'));
    expect(shapes('luts.json')).not.toEqual([]);
    yosys('read_json luts.json; techmap -map +/ice40/cells_map.v');
  });

  test('is refused if its module is not elaborated', () => {
    expect(through('json-abstract.v', 'synth -noabc')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/module t is not elaborated; run hierarchy -top/),
    });
  });
});

test('checks keep their empty ports, and are dropped for a device', async () => {
  const { runYosys } = await import('@yowasp/yosys');
  const script = 'read_verilog -sv t.v; synth -flatten -noabc -top t; write_json gates.json';
  const files = await runYosys(['-q', '-p', script], { 't.v': caseOf('json-print.v').contents });
  const typesOn = async (target) => {
    const { outputs } = await synthesize(
      { path: 'gates.json', contents: files['gates.json'] },
      { extends: 'fast', target, output: 'o.json' },
    );
    return cellsOf(textOf(outputs.get('o.json'))).filter(({ type }) => /print|check/.test(type));
  };
  expect((await typesOn('lut')).find(({ type }) => type === '$check').connections.ARGS).toEqual([]);
  expect(await typesOn('ice40')).toEqual([]);
});

test('a bare number with a dot in extended BLIF is a real', async () => {
  const { path, contents } = caseOf('param-real.eblif');
  expect((await write((await read(path, contents)).design, 'o.v')).text).toContain('.R(1.5)');
});

test.skipIf(!has.yosys)(
  'an unusable temporary folder leaves the Yosys from npm, and the summary says where the proof starts',
  () => {
    const cwd = scratch({ 'x.v': 'module x (input a, output y); assign y = !a; endmodule' });
    const env = { ...process.env, TMPDIR: join(cwd, 'x.v') };
    const { status, stdout, stderr } = riffler(['run', 'x.v', '--preset', 'fast'], { cwd, env });
    expect([status, stdout + stderr]).toEqual([0, expect.stringMatching(/from +the elaborated netlist/)]);
    expect(riffler(['run', 'x.v', '--set', 'verilog.yosys=path'], { cwd, env }).stderr).toMatch(
      /temporary folder .* cannot be used/,
    );
  },
);
