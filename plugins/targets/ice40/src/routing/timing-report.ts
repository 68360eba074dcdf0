import type { PathStep, Routing } from 'riffler/core';

/** nextpnr gives every clock a goal. This one, in MHz, marks the clocks that the user gave none. */
export const NO_GOAL: number = 0.97;

/** The parts of nextpnr's `--report` that are read. */
interface TimingReport {
  readonly utilization: Readonly<Record<string, { readonly used: number }>>;
  readonly fmax?: Readonly<Record<string, { readonly achieved: number; readonly constraint: number }>>;
  readonly critical_paths?: readonly {
    readonly from: string;
    readonly to: string;
    readonly path: readonly Segment[];
  }[];
}

/** A way through a cell, or with a `net` the route to the next one. */
interface Segment {
  readonly delay: number;
  readonly net?: string;
  readonly to: { readonly cell: string; readonly port: string };
}

interface Cell {
  readonly type: string;
  readonly attributes: { readonly src?: string };
  readonly port_directions: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly (number | string)[]>>;
}

interface Module {
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<
    Record<string, { readonly bits: readonly (number | string)[]; readonly offset?: number }>
  >;
}

/** What nextpnr's report says, in the names and lines of the `netlist` that it was given. Both are JSON. */
export function routingOf(report: string, netlist: string, seed: number): Routing {
  const { utilization, fmax = {}, critical_paths: paths = [] }: TimingReport = JSON.parse(report);
  const round = (value: number): number => Number(value.toFixed(2));
  const clocks = Object.entries(fmax).map(([net, { achieved, constraint }]) => ({
    net,
    fmax: round(achieved),
    ...(round(constraint) !== NO_GOAL && { goal: givenGoal(constraint) }),
  }));
  clocks.sort((a, b) => Number('goal' in b) - Number('goal' in a) || a.fmax / (a.goal ?? 1) - b.fmax / (b.goal ?? 1));
  const isOwn = (edge: string): boolean => edge.replace(/^\w+edge /, '') === clocks[0]?.net;
  const length = ({ path }: (typeof paths)[number]): number => path.reduce((sum, { delay }) => sum + delay, 0);
  const [slowest] = paths.filter(({ from, to }) => isOwn(from) && isOwn(to)).sort((a, b) => length(b) - length(a));
  const [module] = Object.values<Module>(JSON.parse(netlist).modules);
  return {
    seed,
    cells: utilization.ICESTORM_LC.used,
    clocks: clocks.map(({ net, ...speeds }) => ({ name: givenName(net), ...speeds })),
    path: slowest ? stepsOf(slowest.path, module) : [],
  };
}

/** nextpnr keeps a period in whole picoseconds, so 48 MHz comes back as 48.0008. */
function givenGoal(megahertz: number): number {
  const roundings = [2, 3, 4, 5].map((digits) => Number(megahertz.toPrecision(digits)));
  return roundings.find((goal) => Math.abs(1e6 / goal - 1e6 / megahertz) < 1) ?? megahertz;
}

/** The name of a net without what nextpnr adds for pads and global buffers. */
function givenName(net: string): string {
  return net.replace(/(\$SB_IO_(IN|OUT)|_\$glb_\w+)+$/, '');
}

function stepsOf(segments: readonly Segment[], { cells, netnames }: Module): PathStep[] {
  const bits = new Map<string, number | string>();
  const names = new Map<number | string, string>();
  for (const [wire, { bits: wireBits, offset = 0 }] of Object.entries(netnames)) {
    wireBits.forEach((bit, at) => {
      const name = wireBits.length > 1 || offset !== 0 ? `${wire}[${offset + at}]` : wire;
      bits.set(name, bit);
      // The others are numbers that riffler made up.
      if (!names.has(bit) && !/^(n\d+$|box\d+\.)/.test(name)) names.set(bit, name);
    });
  }
  const outputsOf = (cell: Cell): (number | string)[] =>
    Object.entries(cell.connections).flatMap(([port, on]) => (cell.port_directions[port] === 'output' ? on : []));
  const drivers = new Map(Object.values(cells).flatMap((cell) => outputsOf(cell).map((bit) => [bit, cell] as const)));
  const step = (name: string | undefined, cell: string, time: number, owner: Cell | undefined): PathStep => {
    const [, file, line] = /^(.*):(\d+)$/s.exec(owner?.attributes.src ?? '') ?? [];
    return {
      ...(name !== undefined && { name }),
      cell,
      time: Number(time.toFixed(2)),
      ...(file !== undefined && { location: { file, line: Number(line) } }),
    };
  };

  const steps: PathStep[] = [];
  let time = 0;
  for (const { net, delay } of segments) {
    const bit = bits.get(givenName(net ?? '')) ?? 'x';
    const driver = drivers.get(bit);
    if (driver) steps.push(step(names.get(bit), kindOf(driver), time, driver));
    time += delay;
  }
  // A logic cell is named after its LUT, or after its flip-flop if it has no LUT.
  const { cell: packed, port } = segments[segments.length - 1].to;
  const named: Cell | undefined = cells[packed.replace(/_(LC|DFFLC|RAM|DSP)$/, '')];
  const isFed = ({ connections }: Cell): boolean => connections.D?.[0] === named?.connections.O[0];
  const end = named?.type === 'SB_LUT4' ? (Object.values(cells).find(isFed) ?? named) : named;
  const pin = { CEN: 'enable', SR: 'reset' }[port] ?? 'data';
  const register = end?.connections.Q && names.get(end.connections.Q[0]);
  return [...steps, step(register ? `${register}.${pin}` : `${end?.type ?? packed}.${port}`, 'end', time, end)];
}

function kindOf({ type }: Cell): string {
  return type === 'SB_LUT4' ? 'LUT' : type.startsWith('SB_DFF') ? 'register' : type;
}
