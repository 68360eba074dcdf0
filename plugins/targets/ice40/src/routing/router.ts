import { ConfigError, type Context, type Routed, type Router, type Routing, type SourceFile } from 'riffler/core';
import { type Design, DesignError, type Location } from 'riffler/netlist';
import type { Options } from '../options.ts';
import type { Program } from './programs.ts';
import { NO_GOAL, routingOf } from './timing-report.ts';

const decoder = new TextDecoder();

/** Place and route by nextpnr, and bitstreams by icepack. */
export function routerFor(options: Options): Router {
  const programs = async (): Promise<Program[]> => {
    if (options.part === undefined || options.package === undefined) {
      throw new ConfigError(
        'place and route needs a part and its package, such as --set ice40.part=up5k --set ice40.package=sg48',
      );
    }
    const { findProgram } = await import('./programs.ts');
    return [await findProgram('nextpnr-ice40', options.nextpnr), await findProgram('icepack', options.nextpnr)];
  };
  return {
    extensions: ['asc', 'bin'],
    always: options.route,
    constraints: options.pins,
    check: async () => void (await programs()),
    route: async (design, pins, context) => route(design, pins, options, await programs(), context),
  };
}

async function route(
  design: Design,
  pins: SourceFile | undefined,
  options: Options,
  [nextpnr, icepack]: readonly Program[],
  context: Context,
): Promise<Routed> {
  const netlist = await context.encode(design, 'netlist.json');
  const files = { 'netlist.json': netlist, ...(pins && { 'pins.pcf': pins.contents }) };
  const args = [
    ...[`--${options.part}`, '--package', `${options.package}`, '--json', 'netlist.json'],
    ...['--asc', 'routed.asc', '--report', 'report.json', '--quiet'],
    // The flow judges the goals, once it has the best of all seeds and candidates.
    ...['--freq', `${options.frequency ?? NO_GOAL}`, '--timing-allow-fail'],
    ...(pins ? ['--pcf', 'pins.pcf'] : []),
    ...(options.latches ? ['--ignore-loops'] : []),
  ];
  if (!pins)
    context.warn('nextpnr chooses the pins, which may harm a board; name a PCF file with --set ice40.pins=<file>');

  let best: { routing: Routing; asc: Uint8Array } | undefined;
  for (let done = 0; done < options.seeds; done++) {
    context.progress(done, options.seeds);
    const seed = options.seed + done;
    const { log, results } = await nextpnr([...args, '--seed', `${seed}`], files, ['routed.asc', 'report.json']);
    if (!results) throw failure('nextpnr', log, pins);
    for (const [, warning] of log.matchAll(/^Warning: (.*)/gm)) {
      if (!NOISE.test(warning)) context.warn(`nextpnr: ${warning}`, placeOf(warning, pins));
    }
    const routing = routingOf(decoder.decode(results[1]), decoder.decode(netlist), seed);
    if (!best || margin(routing) > margin(best.routing)) best = { routing, asc: results[0] };
  }
  if (!best) throw new RangeError('there is always a seed');

  const { log, results } = await icepack(['routed.asc', 'routed.bin'], { 'routed.asc': best.asc }, ['routed.bin']);
  if (!results) throw failure('icepack', log);
  return { routing: best.routing, files: new Map(Object.entries({ asc: best.asc, bin: results[0] })) };
}

/** What riffler says itself, and pins of the board that the design does not use. */
const NOISE = /^Max frequency|^No PCF file|^unmatched constraint/;

/** The speed of the most pressing clock, over its goal if it has one. */
function margin({ clocks: [clock] }: Routing): number {
  return clock ? clock.fmax / (clock.goal ?? 1) : 0;
}

function failure(program: string, log: string, pins?: SourceFile): DesignError {
  const reason = /^ERROR: (.*)/m.exec(log)?.[1] ?? log.trim().slice(-300);
  const port = /^IO '(.*)' is unconstrained/.exec(reason)?.[1];
  if (port === undefined) return new DesignError(`${program} failed: ${reason}`, placeOf(reason, pins));
  return new DesignError(`port ${port} has no pin; add a line "set_io ${port} <pin>"`, pins && { file: pins.path });
}

/** The only lines that nextpnr speaks of are those of the PCF file. */
function placeOf(message: string, pins: SourceFile | undefined): Location | undefined {
  const line = /\bon line (\d+)/.exec(message)?.[1];
  return pins && line !== undefined ? { file: pins.path, line: Number(line) } : undefined;
}
