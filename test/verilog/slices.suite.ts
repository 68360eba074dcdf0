// The netlists for the ECP5 and the 7-series, simulated with Yosys's models of the primitives.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { synthesize } from 'riffler';
import { describe, expect, test } from 'vitest';
import { textOf } from '#test/circuits';
import { modelsOf, randomBench, simulateVerilog } from '#test/icarus';
import { has, root } from '#test/tools';

const read = (path) => readFileSync(join(root, path), 'utf8');
const examples = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.v'));

/** Yosys has no model of either family's block RAM, nor of the ECP5's multiplier. */
const SIMULABLE = { ecp5: { blockRam: false, dsp: false }, xc7: { blockRam: false, dualOutput: true } };

async function netlistOf(source, target, options, yosys = 'path') {
  const config = {
    extends: 'fast',
    target: [target, options],
    output: 'out.v',
    strict: true,
    options: { verilog: { yosys } },
  };
  const { outputs, report } = await synthesize({ path: 'design.v', contents: source }, config);
  expect(report.verdict).toBe('proved');
  return textOf(outputs.get('out.v'));
}

describe.skipIf(!has.icarus || !has.yosys).each(['ecp5', 'xc7'])('%s', (target) => {
  const traces = (bench, source, netlist) =>
    [netlist, source].map((text) => simulateVerilog({ 'bench.v': bench, 'design.v': text }, [modelsOf(target)]));

  test.each(examples)('%s behaves as its source', async (file) => {
    // The attribute would ask for block RAM whatever the options say.
    const source = read(`examples/${file}`).replace('(* rom_style = "block" *)', '');
    const netlist = await netlistOf(source, target, SIMULABLE[target]);
    const [found, expected] = traces(read(`test/verilog/benches/${file}`), source, netlist);
    expect(found).toEqual(expected);
    if (target === 'xc7' && file === 'cpu.v') expect(netlist).toContain('LUT6_2');
  });

  const BLOCKS = {
    ecp5: ['TRELLIS_DPR16X4', 'CCU2C', 'PFUMX', 'L6MUX21'],
    xc7: ['RAM32M', 'SRL16E', 'SRLC32E', 'DSP48E1', 'CARRY4', 'MUXF7', 'MUXF8'],
  };
  test.each([
    ['registers', 'path'],
    ['arithmetic', 'path'],
    ['add-subtract', 'path'],
    ['hard-blocks', 'path'],
    ['hard-blocks', 'wasm'],
  ])('%s behaves as its source, through Yosys (%s)', async (name, yosys) => {
    const source = read(`test/verilog/designs/${name}.v`);
    const [inputs, outputs] = ['in', 'out'].map(
      (port) => 1 + Number(new RegExp(`\\[(\\d+):0\\] ${port}\\b`).exec(source)[1]),
    );
    const netlist = await netlistOf(source, target, SIMULABLE[target], yosys);
    // The first edges fill the registers that have no start value, and flush what the bench's start left unknown.
    const [found, expected] = traces(
      randomBench(inputs, outputs, name === 'arithmetic' ? 30 : 60),
      source,
      netlist,
    ).map((trace) => trace.slice(24));
    expect(expected.join()).not.toContain('x');
    expect(found).toEqual(expected);
    if (name === 'hard-blocks') expect(BLOCKS[target].filter((model) => !netlist.includes(`${model} `))).toEqual([]);
  });

  test('a sum and a difference of which only one is read share a chain', async () => {
    const source = 'module top (input [7:0] a, b, input s, output [7:0] y); assign y = s ? a - b : a + b; endmodule';
    const cells = (await netlistOf(source, target, {})).match(/^ *(CCU2C|CARRY4)\b/gm);
    expect(cells).toHaveLength(target === 'ecp5' ? 4 : 2);
  });

  test('a one-hot state machine finds its way back from an unused state', async () => {
    const source = `module top (input clk, reset, output reg [3:0] state);
      always @(posedge clk)
        if (reset) state <= 1;
        else case (state)
          1: state <= 2;
          2: state <= 4;
          4: state <= 8;
          default: state <= 1;
        endcase
    endmodule`;
    const bench = `module bench;
      reg clk = 0;
      wire [3:0] state;
      top dut (.clk(clk), .reset(1'b0), .state(state));
      initial begin #1 force dut.state = 4'b0110; #1 clk = 1; #1 release dut.state; #1 $display("%b", state); end
    endmodule`;
    const netlist = await netlistOf(source, target, {});
    expect(simulateVerilog({ 'bench.v': bench, 'design.v': netlist }, [modelsOf(target)])).toEqual(['0001']);
  });

  test.each(['path', 'wasm'])(
    'a large memory and a product take the hard blocks, through Yosys (%s)',
    async (yosys) => {
      const source = `module top (input clk, write, input [9:0] address, input [15:0] in, output [31:0] out);
      reg [15:0] words [0:1023];
      reg [15:0] word;
      always @(posedge clk) if (write) words[address] <= in; else word <= words[address];
      assign out = word * in;
    endmodule`;
      const models = (await netlistOf(source, target, {}, yosys)).match(/^ *(DP16KD|MULT18X18D|RAMB\w+|DSP48E1)\b/gm);
      const expected = target === 'ecp5' ? ['DP16KD', 'MULT18X18D'] : ['DSP48E1', 'RAMB18E1'];
      expect(models.map((model) => model.trim()).sort()).toEqual(expected);
    },
  );
});
