import { type Context, ContractError, type SourceSimulation } from 'riffler/core';
import { type Design, DesignError } from 'riffler/netlist';
import type { Reading } from '../read/elaborate.ts';
import { Bench, type Subject } from './bench.ts';
import { stimuliFor } from './stimuli.ts';
import { Subjects } from './subjects.ts';

/** Simulates the source and `result`, written as Verilog, in Icarus. Throws if they differ where the source is definite. */
export async function simulateSource(reading: Reading, result: Design, context: Context): Promise<SourceSimulation> {
  const { sources, places, options } = reading.session;
  const stimuli = stimuliFor(reading.design, options.cycles, options.seed);
  const bench = new Bench(reading.design, stimuli);
  const subjects = await Subjects.of(reading);
  const traceOf = async (what: string, subject: Subject): Promise<string[]> => {
    const trace = await bench.trace(subject);
    if (Array.isArray(trace) && trace.length === stimuli.length) return trace;
    const said = Array.isArray(trace) ? 'it calls $finish or $stop' : trace.failure.split('\n').slice(0, 3).join('\n');
    const [, path, line] = /(\S+):(\d+): /.exec(said) ?? [];
    const location = sources.locate(path, Number(line)) ?? places.whole;
    throw new DesignError(`Icarus cannot simulate the ${what}: ${sources.restore(said)}`, location);
  };
  const written = new TextDecoder().decode(await context.encode(result, 'netlist.v'));
  const expected = await traceOf('source', subjects.source());
  const found = await traceOf('netlist', subjects.netlist(result, written));

  let strict: string[] | undefined;
  let compared = 0;
  const undefinedInSource = new Set<string>();
  const unknownInNetlist = new Set<string>();
  const steps = [...stimuli.keys()].filter((step) => stimuli[step].isCompared);
  for (const step of steps) {
    for (const [column, name] of bench.outputs.entries()) {
      const [wanted, given] = [expected[step][column], found[step][column]];
      if (wanted === 'x') continue;
      if (wanted === given) {
        compared++;
        continue;
      }
      strict ??= await traceOf('elaborated source', await subjects.strict());
      const isUndriven = (): boolean => strict?.every((line) => line[column] === 'z') ?? false;
      if (strict[step][column] === 'x' || (wanted === 'z' && isUndriven())) undefinedInSource.add(name);
      else if (given === 'x') unknownInNetlist.add(name);
      else {
        const difference = `in cycle ${stimuli[step].cycle}, ${name} is ${wanted} in the source and ${given} in the netlist`;
        const causes = 'look for a race, a sensitivity list that lacks a signal, or a full_case or parallel_case';
        throw new ContractError(
          'verilog',
          `gave a netlist that Icarus finds unlike its source: ${difference}; ${causes}`,
        );
      }
    }
  }
  const warn = (names: ReadonlySet<string>, message: (list: string) => string): void => {
    const list = [...names].slice(0, 3).join(', ') + (names.size > 3 ? ` and ${names.size - 3} more` : '');
    if (names.size > 0) context.warn(message(list), places.whole);
  };
  warn(
    undefinedInSource,
    (list) =>
      `the netlist differs from the source at ${list}, where that depends on an x, an undriven net or a register without a start value`,
  );
  warn(
    unknownInNetlist,
    (list) => `Icarus cannot always tell ${list} in the netlist, which reads a black box or a memory without contents`,
  );
  if (compared === 0)
    context.warn('no output of the source was ever known in Icarus, so nothing was compared', places.whole);
  const cycles = stimuli.at(-1)?.cycle ?? 0;
  return { simulator: 'Icarus', cycles: cycles + 1, values: steps.length * bench.outputs.length, compared };
}
