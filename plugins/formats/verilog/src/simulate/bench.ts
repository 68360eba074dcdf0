import { ConfigError } from 'riffler/core';
import { type ModulePort, modulePorts } from 'riffler/formats';
import type { Design } from 'riffler/netlist';
import { runAmong } from '../read/program.ts';
import type { Stimulus } from './stimuli.ts';

/** Verilog that Icarus is to simulate. */
export interface Subject {
  /** The top module, with any parameters, as an instance of it begins. */
  readonly header: string;
  readonly files: ReadonlyMap<string, string>;
  /** Those of the files to compile, in order. */
  readonly paths: readonly string[];
  readonly systemVerilog: boolean;
}

/** Ends a simulation that loops without any time passing. */
const MOST_SECONDS = 1800;

/** Drives any module with a design's ports. Each pad is driven weakly, so that it shows who else drives it. */
export class Bench {
  /** The names of the columns of a trace. */
  readonly outputs: readonly string[];
  private readonly ports: readonly ModulePort[];
  private readonly design: Design;
  private readonly stimuli: readonly Stimulus[];

  constructor(design: Design, stimuli: readonly Stimulus[]) {
    this.design = design;
    this.stimuli = stimuli;
    this.ports = modulePorts(design);
    const observed = this.ports.filter(({ direction }) => direction !== 'input');
    this.outputs = observed.flatMap(({ bits }) => bits.map(({ name }) => name).reverse());
  }

  /** A line of output values for each stimulus, or what Icarus said if it failed. */
  async trace({ header, files, paths, systemVerilog }: Subject): Promise<string[] | { failure: string }> {
    const all = new Map(files)
      .set('bench.v', this.text(header))
      .set('stimuli.txt', this.stimuli.map(({ values }) => `0${values}\n`).join(''));
    const flags = [systemVerilog ? '-g2012' : '-g2005', '-grelative-include', '-s', 'riffler$bench', '-o', 'bench.vvp'];
    const run = async (command: string, args: string[], result: string): Promise<string | { failure: string }> => {
      const outcome = await runAmong(all, command, args, [result], MOST_SECONDS);
      if ('obstacle' in outcome) throw new ConfigError(`--verify source needs Icarus Verilog, but ${outcome.obstacle}`);
      return outcome.results?.[0] ?? { failure: outcome.log.trim() };
    };
    const program = await run('iverilog', [...flags, 'bench.v', ...paths], 'bench.vvp');
    if (typeof program !== 'string') return program;
    all.set('bench.vvp', program).set('trace.txt', '');
    const trace = await run('vvp', ['-n', 'bench.vvp'], 'trace.txt');
    return typeof trace === 'string' ? trace.split(/\r?\n/).slice(0, -1) : trace;
  }

  private text(header: string): string {
    const { ports, stimuli } = this;
    const { inputs } = this.design;
    const columns = new Map(inputs.map(({ signal }, position) => [signal, position + 1]));
    const wires = ports.flatMap(({ direction, bits }, at) => [
      `wire [${bits.length - 1}:0] port${at};`,
      ...bits.flatMap(({ input }, position) => {
        const strength = direction === 'inout' ? ' (weak0, weak1)' : '';
        return input === undefined ? [] : `assign${strength} port${at}[${position}] = now[${columns.get(input)}];`;
      }),
    ]);
    const observed = ports.flatMap(({ direction }, at) => (direction === 'input' ? [] : `port${at}`));
    // A step is long enough for the delays that sources put on their registers.
    return `\`timescale 1us / 1ns
module riffler$bench;
  reg [0:${inputs.length}] stimuli [0:${stimuli.length - 1}];
  reg [0:${inputs.length}] now;
  integer step, trace;
  ${wires.join('\n  ')}
  ${header} subject (${ports.map((_, at) => `port${at}`).join(', ')});
  initial begin
    $readmemb("stimuli.txt", stimuli);
    trace = $fopen("trace.txt");
    for (step = 0; step < ${stimuli.length}; step = step + 1) begin
      now = stimuli[step];
      #1 $fdisplay(trace, "%b", {${[...observed, "1'b0"].join(', ')}});
    end
    $finish;
  end
endmodule
`;
  }
}
