import type { Design } from 'riffler/netlist';
import type { Reading } from '../read/elaborate.ts';
import { PAD_DRIVER } from '../read/rtlil/resolution.ts';
import { FLAT, literal } from '../read/script.ts';
import { HEADROOM } from '../read/sources.ts';
import { runYosys } from '../read/yosys.ts';
import { identifier } from '../write/identifiers.ts';
import type { Subject } from './bench.ts';

/** The source is simulated as Yosys read it. */
const AS_SYNTHESIS = '`timescale 1ns / 1ps\n`define SYNTHESIS 1\n`define YOSYS 1\n';

const TRI_STATES = ['\\$_TBUF_ ', PAD_DRIVER]
  .map((name) => `module ${name} (input A, E, output Y); assign Y = E ? A : 1'bz; endmodule\n`)
  .join('');

/** The forms of one design that can be simulated. Each has the target's primitives, as the models that Yosys has. */
export class Subjects {
  private readonly reading: Reading;
  private readonly models: Omit<Subject, 'header' | 'systemVerilog'>;

  private constructor(reading: Reading, models: Subjects['models']) {
    this.reading = reading;
    this.models = models;
  }

  static async of(reading: Reading): Promise<Subjects> {
    const { job, options } = reading.session;
    const { primitives = [], files: own = {} } = job.elaboration;
    const named = primitives.flatMap((command) => command.split(' ').filter((word) => /\.s?v$/.test(word)));
    const local = (path: string): string => path.replace(/^\+/, 'models');
    const files = new Map(Object.entries(own));
    const wanted = new Set(named.filter((path) => path.startsWith('+/')));
    for (const path of wanted) {
      const { results } = await runYosys(options.yosys, [`write_file model.v ${path}`], new Map(), ['model.v']);
      // Icarus 11 does not know default values of ports.
      const text = results?.[0].replace(/^`ifndef NO_\w*DEFAULT\w*/gm, '`ifdef RIFFLER_NEVER') ?? '';
      files.set(local(path), text);
      for (const [, name] of text.matchAll(/^`include "([\w.]+)"/gm)) wanted.add(path.replace(/[^/]*$/, name));
    }
    return new Subjects(reading, { files, paths: named.map(local) });
  }

  source(): Subject {
    const { session, design } = this.reading;
    const { sources, top = design.name, parameters } = session.job;
    const files = new Map([...session.files, ...this.models.files]).set('synthesis.v', AS_SYNTHESIS);
    // Unlike Yosys, Icarus looks for a data file only from the working directory.
    for (const [path, text] of session.sources.copies) files.set(HEADROOM.replace(/[^/]+/g, '..') + path, text);
    const overrides = Object.entries(parameters).map(([name, value]) => `.${name}(${literal(value)})`);
    return {
      header: identifier(top) + (overrides.length > 0 ? ` #(${overrides.join(', ')})` : ''),
      files,
      paths: [...this.models.paths, 'synthesis.v', ...sources.map(({ path }) => path)],
      systemVerilog: sources.some(({ systemVerilog }) => systemVerilog),
    };
  }

  netlist({ name }: Design, text: string): Subject {
    const { files, paths } = this.models;
    return {
      header: identifier(name),
      files: new Map(files).set('netlist.v', text),
      paths: [...paths, 'netlist.v'],
      systemVerilog: false,
    };
  }

  /** The source in a form that passes on every `x`, where an `if` or a `case` would take one for false. */
  async strict(): Promise<Subject> {
    const { session, flat } = this.reading;
    const commands = [
      `read_rtlil ${FLAT}`,
      'proc_dlatch',
      'proc_dff',
      'proc_clean',
      'rename -top riffler$strict',
      'memory_collect',
    ];
    commands.push('memory_map', 'techmap t:$pmux', 'opt_clean', 'write_verilog -noattr strict.v');
    const { results } = await session.run(commands, ['strict.v'], { [FLAT]: flat });
    // The source is there for its black boxes.
    const source = this.source();
    const files = new Map(source.files).set('strict.v', TRI_STATES + results[0]);
    return { ...source, header: 'riffler$strict', files, paths: ['strict.v', ...source.paths] };
  }
}
