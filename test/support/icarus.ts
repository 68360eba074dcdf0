// Simulation of Verilog in Icarus.
import { execFileSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram, scratch } from './tools.ts';

/** The models of the iCE40's primitives that come with Yosys. */
export const ice40Models = () => join(dirname(realpathSync(findProgram('yosys'))), '../share/yosys/ice40/cells_sim.v');

/** The same for the target `ecp5` or `xc7`. */
export const modelsOf = (target) => join(ice40Models(), '../..', target === 'xc7' ? 'xilinx' : target, 'cells_sim.v');

/** The lines that the module `bench` prints. `files` are by name, and `libraries` are paths. */
export function simulateVerilog(files, libraries = []) {
  const cwd = scratch(files);
  const sources = [...Object.keys(files).filter((name) => name.endsWith('.v')), ...libraries];
  const run = (program, words) => execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' });
  run('iverilog', ['-DNO_ICE40_DEFAULT_ASSIGNMENTS', '-DNO_INCLUDES', '-s', 'bench', '-o', 'bench.vvp', ...sources]);
  return run('vvp', ['-n', 'bench.vvp']).trimEnd().split('\n');
}

/** A bench that gives the module `top (clk, in, out)` random inputs, and prints its outputs after each change. */
export function randomBench(inputs, outputs, cycles = 300) {
  return `module bench;
    reg clk = 0;
    reg [${inputs - 1}:0] in = 0;
    wire [${outputs - 1}:0] out;
    integer seed = 1;
    top dut (.clk(clk), .in(in), .out(out));
    initial repeat (${2 * cycles}) begin
      #1 in = {${new Array(Math.ceil(inputs / 32)).fill('$random(seed)')}};
      #1 $display("%b", out);
      clk = !clk;
      #1 $display("%b", out);
    end
  endmodule`;
}
