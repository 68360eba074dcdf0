// riffler-abc inside Yosys. ABC checks every answer, and Icarus what Yosys makes of some.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ice40Models, randomBench, simulateVerilog } from '#test/icarus';
import { abc, has, root, scratch } from '#test/tools';

const EXECUTABLE = join(root, 'dist/abc.cjs');
const EXAMPLES = ['uart', 'crc32'].map((name) => readFileSync(join(root, `examples/${name}.v`), 'utf8'));
// The last sum has constant and equal operands, so that its carry chain can be swept.
const TOP = `${EXAMPLES.join('\n')}
  module top (input clk, input [15:0] in, output [55:0] out);
    reg [1:0] age = 0;
    always @(posedge clk) if (age < 3) age <= age + 1;
    wire [55:0] all;
    assign out = age < 3 ? 0 : all;
    uart #(.DIVISOR_WIDTH(6)) serial (.clk(clk), .reset_n(age > 1), .divisor({4'd0, in[15], 1'b1}), .tx_data(in[7:0]),
      .tx_valid(in[8]), .tx_ready(all[0]), .tx(all[1]), .rx(in[9]), .rx_valid(all[2]), .rx_ready(in[10]));
    crc32 check (.clk(clk), .start(age < 2 || &in[14:11]), .valid(in[8] && age > 1), .data(in[7:0]), .checksum(all[34:3]));
    assign all[45:35] = in[9:0] + in[15:6];
    assign all[55:46] = {in[7:4], in[3], in[2:0], 2'b0} + {in[11:8], in[3], 3'b0, in[13:12]};
  endmodule`;

/** Keeps a copy of each folder that Yosys hands over, with the answer in it. */
const KEEPER = `#!/bin/sh\n"${EXECUTABLE}" "$@" && cp -r "$(dirname "$3")" kept-$$\n`;

function synthesise(command, source = TOP) {
  const cwd = scratch({ 'package.json': '{}', 'top.v': source, keeper: KEEPER });
  chmodSync(join(cwd, 'keeper'), 0o755);
  const script = `scratchpad -set abc.exe ./keeper; scratchpad -set abc9.exe ./keeper; ${command} -top top`;
  const log = execFileSync('yosys', ['-p', `read_verilog top.v; ${script}; write_verilog -noattr netlist.v`], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const folders = readdirSync(cwd).filter((name) => name.startsWith('kept-'));
  return {
    log,
    folders: folders.map((name) => join(cwd, name)),
    netlist: readFileSync(join(cwd, 'netlist.v'), 'utf8'),
  };
}

function expectEquivalent(folder) {
  const said = readdirSync(folder).includes('input.xaig')
    ? abc('read_box input.box; &read output.aig; &verify input.xaig', folder)
    : abc('cec input.blif output.blif', folder);
  expect(said).toMatch(/Networks are equivalent/);
}

const FAMILIES = has.yosys ? execFileSync('yosys', ['-p', 'help'], { encoding: 'utf8' }).match(/\bsynth_\w+/g) : [];
/** It maps to a vendor's cell library, which does not come with Yosys. */
const UNAVAILABLE = ['synth_easic'];
/** These ask for gates or sums of products, which go to the real ABC. */
const WITHOUT_LUTS = ['synth_coolrunner2'];
const FLAGS = { synth_quicklogic: '-abc', synth_xilinx: '-abc9 -flatten', synth_nexus: '-abc9' };
/** These lack start values or asynchronous resets. */
const PLAIN_REGISTERS = ['synth_achronix', 'synth_gatemate', 'synth_machxo2', 'synth_sf2'];
/** A GreenPAK has too few LUTs for any example. */
const SOURCES = {
  synth_greenpak4: 'module top (input [5:0] a, output y); assign y = a[0] ? ^a[3:1] : &a[5:4]; endmodule',
};
const SIMULATED = [
  ['ice40', '-abc9'],
  ['ice40', '-abc9 -dff'],
  ['ice40', ''],
  ['ecp5', '-abc9'],
];

describe.skipIf(!has.yosys || !has.abc)('riffler-abc in Yosys', () => {
  const others = FAMILIES.filter((name) => ![...UNAVAILABLE, 'synth_ice40', 'synth_ecp5'].includes(name));
  test.each(others)('%s', (family) => {
    const prepare = PLAIN_REGISTERS.includes(family)
      ? 'hierarchy -top top; proc; async2sync; setattr -unset init; '
      : '';
    const { log, folders } = synthesise(`${prepare}${family} ${FLAGS[family] ?? ''}`, SOURCES[family]);
    expect(log).toMatch(WITHOUT_LUTS.includes(family) ? /riffler-abc handed this to/ : /ABC: +verdict +proved/);
    expect(folders.length).toBeGreaterThan(0);
    for (const folder of folders) if (!readdirSync(folder).includes('stdcells.genlib')) expectEquivalent(folder);
  });

  test.each([
    ['cpu', 'synth_xilinx -abc9 -dff -flatten'],
    ['speck', 'synth_nexus -abc9'],
    ['spi_bridge', 'synth_ecp5 -abc9'],
  ])('%s through %s', (name, command) => {
    const source = readFileSync(join(root, `examples/${name}.v`), 'utf8').replace(`module ${name}`, 'module top');
    const { log, folders } = synthesise(command, source);
    expect(log).toMatch(/ABC: +verdict +proved/);
    expect(folders.length).toBeGreaterThan(0);
    folders.forEach(expectEquivalent);
  });

  test.skipIf(!has.icarus).each(SIMULATED)('synth_%s %s behaves as its source', (family, flags) => {
    const { log, netlist } = synthesise(`synth_${family} ${flags}`);
    expect(log).toMatch(/ABC: +verdict +proved/);
    const folder = join(ice40Models(), '../..', family);
    const bench = randomBench(16, 56);
    const expected = simulateVerilog({ 'bench.v': bench, 'top.v': TOP });
    expect(expected.join('')).toMatch(/^[01]+$/);
    const models = [`-I${folder}`, join(folder, 'cells_sim.v')];
    expect(simulateVerilog({ 'bench.v': bench, 'top.v': netlist }, models)).toEqual(expected);
  });

  test('the files of the bundled Yosys are answered, and it reads the answers', async () => {
    const { runYosys } = await import('@yowasp/yosys');
    const run = (script, files) => runYosys(['-q', '-p', script], files, { stdout: () => {}, stderr: () => {} });
    const prepare = 'read_verilog top.v; design -save source; scratchpad -set abc9.nocleanup 1; synth_ice40 -top top';
    const plain = 'design -load source; synth -flatten -noabc -top top; abc -lut 4:6 -nocleanup';
    const tree = await run(`${prepare}; ${plain}`, { 'top.v': TOP });
    const folders = Object.entries(tree).filter(([, files]) => files['abc.script']);
    expect(folders.map(([, files]) => 'input.xaig' in files).sort()).toEqual([false, true]);
    for (const [name, { 'output.aig': _aig, 'output.blif': _blif, ...files }] of folders) {
      const text = files['abc.script'];
      const script = (typeof text === 'string' ? text : new TextDecoder().decode(text)).replaceAll(`${name}/`, '');
      const cwd = scratch({ ...files, 'package.json': '{}', 'abc.script': script });
      execFileSync(EXECUTABLE, ['-s', '-f', 'abc.script'], { cwd });
      expectEquivalent(cwd);
      const [reader, file] =
        'input.xaig' in files ? ['read_aiger -xaiger', 'output.aig'] : ['read_blif', 'output.blif'];
      await run(`${reader} ${file}; select -assert-min 50 t:$lut`, { [file]: readFileSync(join(cwd, file)) });
    }
  });
});
