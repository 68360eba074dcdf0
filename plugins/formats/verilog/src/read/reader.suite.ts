import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Random, synthesize } from 'riffler';
import { describe, expect, test } from 'vitest';
import { functionsOf } from '#test/circuits';
import { failureOf, read } from '#test/formats';
import { mutate } from '#test/mutation';
import { eventually, isRunning } from '#test/processes';
import { has, riffler, root, scratch } from '#test/tools';

describe.each(['path', 'wasm'])('Yosys (%s)', (yosys) => {
  const it = test.skipIf(yosys === 'path' && !has.yosys);
  const run = (files, options = {}, config = {}) =>
    synthesize(
      Object.entries(files).map(([path, contents]) => ({ path, contents })),
      { extends: 'fast', options: { verilog: { yosys, ...options } }, ...config },
    );
  /** The value of outputs that are all constant, from the most significant. */
  const constantOf = ({ design }) => functionsOf(design.logic).reverse().join('');

  it('takes several files, includes, data files, defines and parameters, under any names', async () => {
    const files = {
      'my rtl; shell ls/"tôp".v': `\`include "a b.vh"
        \`define NAME "deep.vh"
        \`include \`NAME
        module top #(parameter N = 0, parameter FILE = "none.hex", parameter signed [7:0] S = 0) (output [15:0] y);
          reg [3:0] rom [0:1];
          initial $readmemh(FILE, rom);
          wire [3:0] low;
          leaf #(N) leaf (low);
          assign y = {S < 0, \`NEAR, \`DEEP, \`GIVEN, rom[1], S[3:0], low};
        endmodule`,
      'my rtl; shell ls/a b.vh': "`define NEAR 1'b1",
      'inc/deep.vh': "`define DEEP 1'b0",
      'data/rom.hex': '0\nc',
      '-p #leaf.sv': Buffer.from(
        '\ufeffmodule leaf #(parameter N = 1) (output logic [3:0] y);\r\nalways_comb y = N;\r\nendmodule',
        'utf16le',
      ),
    };
    const options = {
      top: 'top',
      includes: ['inc'],
      defines: { GIVEN: "1'b1" },
      parameters: { N: 5, S: -2, FILE: 'data/rom.hex' },
    };
    const input = ['my rtl; shell ls/"tôp".v', '-p #leaf.sv'];
    expect(constantOf(await run(files, options, { input }))).toBe('1101' + '1100' + '1110' + '0101');
  });

  it('finds the top module by itself, and takes any name for it as data', async () => {
    const odd = '#a;b*;';
    const text = `module \\${odd} #(parameter N = 0) (output y); inner #(N) inner (y); endmodule
      module inner #(parameter N = 0) (output y); assign y = N; endmodule`;
    const result = await run({ 'a.v': text }, { parameters: { N: 1 } });
    expect([result.design.name, constantOf(result)]).toEqual([odd, '1']);
    expect(await failureOf(run({ 'a.v': 'module a; endmodule' }, { top: 'a; shell false' }))).toMatch(
      /^1 a\.v: Module `a; shell false' not found/,
    );
  });

  it.each([
    ['assign y = a +;', /^1 rtl\/x\.v:2: syntax error.*\n {4}assign y = a \+;/],
    ['missing u (a, y);', /^1 rtl\/x\.v:2: Module `missing' referenced/],
    [
      '`include "gone.vh"',
      /^1 rtl\/x\.v:2: Can't open include file `gone\.vh'; name its folder with --set verilog\.includes/,
    ],
    ['always @(posedge a) $finish;', /^1 rtl\/x\.v:2: System task `\$finish'.*`ifndef SYNTHESIS/],
    ['always_ff @(posedge a) y <= b;', /^1 rtl\/x\.v:2: syntax error.*name the file \.sv/],
    ['wire w; assign w = ~a; assign w = a & b; assign y = w;', /^1 rtl\/x\.v:\d: net [wy] has two drivers/],
    ['wire w; nand (w, a, y); nand (y, b, w);', /^1 rtl\/x\.v:[12]: combinational loop/],
    ['wire w = a & ~w; assign y = w;', /^1 rtl\/x\.v:2: combinational loop/],
  ])('refuses %s with file and line', async (line, message) => {
    const text = `module x (input a, b, output y);\n${line}\nendmodule`;
    expect(await failureOf(run({ 'rtl/x.v': text }))).toMatch(message);
  });

  it('reads packages before the files that use them, and says nothing of a $display', async () => {
    const files = {
      'a.sv': 'module a (input c, output [1:0] y); assign y = p::N; always @(posedge c) $display("tick"); endmodule',
      'p.sv': 'package p; localparam N = 2; endpackage',
    };
    const { design } = await run(files, {}, { input: Object.keys(files), strict: true });
    expect(functionsOf(design.logic)).toEqual(['0', '3']);
  });

  it("gets a task's inout argument right, or refuses it", async () => {
    const text = `module x (input a, output reg y); // no task has this inout
      task flip(inout v); v = !v; endtask
      always @* begin y = a; flip(y); end
    endmodule`;
    const outcome = await run({ 'x.v': text }).then(({ design }) => functionsOf(design.logic).join(), String);
    expect(outcome).toMatch(yosys === 'wasm' ? /^1$/ : /^1$|x\.v:2: the installed Yosys loses .*verilog\.yosys=wasm/);
  });

  it('says what to do about an import', async () => {
    const text = 'package p; localparam N = 2; endpackage\nmodule a import p::*; (output y); endmodule';
    expect(await failureOf(run({ 'a.sv': text }))).toMatch(
      /^1 a\.sv:2: syntax error.*write its names as package::name/,
    );
  });

  it('refuses what a device cannot hold where it was written', async () => {
    const text = `module x (input g, d, output q);
      keeper k (g, d, q);
    endmodule
    module keeper (input g, d, output reg q);
      always @* if (g) q = d;
    endmodule`;
    expect(await failureOf(run({ 'x.v': text }, {}, { target: 'xc4000' }))).toMatch(/^1 x\.v:5: register q is a latch/);
  });

  it('passes on warnings with their lines', async () => {
    const { report } = await run({ 'x.v': 'module x (input a, output y);\nwire w;\nassign y = a ^ w;\nendmodule' });
    expect(report.warnings).toMatchObject([
      { message: expect.stringMatching(/w is used but has no driver/), location: { line: 2 } },
    ]);
  });
});

test.skipIf(!has.yosys)('a mutated source gives a design or a located error', async () => {
  const sample = readFileSync(join(root, 'test/verilog/designs/tri-states.v'));
  const random = new Random(1);
  const outcomes = new Set();
  for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 25); round++) {
    const mutant = mutate(sample, random);
    const { error } = await read('mutant.v', mutant).catch((error) => ({ error }));
    outcomes.add(error ? 'refused' : 'read');
    if (!error) continue;
    const shown = `${error.message}\n${mutant.toString('latin1')}`;
    expect(error, shown).toMatchObject({ exitCode: 1, location: { file: 'mutant.v' } });
    expect(error.message, shown).not.toMatch(/undefined|NaN|riffler\/d/);
  }
  expect(outcomes.size).toBe(2);
});

test('with no yosys on the PATH, the one from npm is used', () => {
  const { status, stdout } = riffler(['run', 'examples/crc32.v', '--preset', 'fast', '--json'], {
    cwd: root,
    env: { PATH: '' },
  });
  expect([status, JSON.parse(stdout).registers]).toEqual([0, 45]);
});

test('an interrupt leaves neither Yosys nor its folder behind', async () => {
  const folder = scratch();
  const script = `#!/bin/sh\necho $$ "$PWD" > "${folder}/note"\nkill -s INT $PPID\nexec sleep 600\n`;
  writeFileSync(join(folder, 'yosys'), script, { mode: 0o755 });
  const env = { PATH: folder + delimiter + process.env.PATH, TMPDIR: folder };
  expect(riffler(['run', 'examples/uart.v'], { cwd: root, env }).signal).toBe('SIGINT');
  const [, pid, workspace] = /(\d+) .*\/(riffler-[^/]+)\//.exec(readFileSync(join(folder, 'note'), 'utf8'));
  await eventually(() => expect([isRunning(pid), existsSync(join(folder, workspace))]).toEqual([false, false]));
});
