import { pathLines, type Report, STANDARD_STREAM } from '@riffler/core';
import { count } from './count.ts';
import { formatTable } from './table.ts';

/** The few lines that follow a run. */
export function summarise(report: Report, written: readonly string[], seconds: number): string {
  const { stoppedAfter } = report;
  const isMapped = stoppedAfter === undefined || stoppedAfter === 'map' || stoppedAfter === 'refine';
  const size = [`${count(report.luts, isMapped ? 'LUT' : 'gate')}, depth ${report.depth}`];
  if (report.target !== 'lut' && !stoppedAfter)
    size.push(`${count(report.blocks, 'block')}, block depth ${report.blockDepth}`);
  if (report.registers > 0) size.push(count(report.registers, 'register'));
  if (report.boxes > 0) size.push(count(report.boxes, 'black box', 'black boxes'));
  const ignoring = report.steps.filter(({ choices }) => choices === 'ignored').map(({ plugin }) => plugin);
  const facts = [
    ['flow', describeFlow(report)],
    ...(report.lutArea === undefined ? [] : [['library', `area ${report.lutArea}, delay ${report.lutDelay}`]]),
    ...report.utilisation.map(({ resource, used, available }) => [
      resource,
      `${used} of ${available} (${Math.round((100 * used) / available)}%)`,
    ]),
    ...Object.entries(report.figures).map(([name, value]) => [name, String(Number(value.toFixed(3)))]),
    ...timingFacts(report),
    ...(stoppedAfter ? [['stopped', `after ${stoppedAfter}`]] : []),
    ...[...new Set(ignoring)].map((mapper) => ['choices', `ignored by ${mapper}, which saw only one structure`]),
    ['verdict', describeVerdict(report)],
    ...checkFacts(report),
    ['time', `${seconds.toFixed(2)} s`],
    ...written.map((path) => ['wrote', path === STANDARD_STREAM ? 'standard output' : path]),
  ];
  return [
    ...(report.candidates.length > 1 ? [candidateTable(report), ''] : []),
    `${report.design} on ${report.part ?? report.target} (K=${report.lutSize}): ${size.join('; ')}`,
    formatTable(facts, '  '),
  ].join('\n');
}

/** The routed clocks and path if there are any, and else the path that mapping expects to be the slowest. */
function timingFacts({ routing, criticalPath = [] }: Report): string[][] {
  const path = routing?.path ?? criticalPath;
  const length = `${path.at(-1)?.time.toFixed(1)} ${routing ? 'ns' : 'LUT levels'}`;
  return [
    ...(routing ? [['routed', `${count(routing.cells, 'cell')}, seed ${routing.seed}`]] : []),
    ...(routing?.clocks ?? []).map(({ name, fmax, goal }) => [
      'Fmax',
      `${fmax} MHz for ${name}${goal === undefined ? '' : ` (goal ${goal} MHz)`}`,
    ]),
    ...(path.length > 0 ? [['critical path', length], ...pathLines(path, '').map((line) => ['', line])] : []),
  ];
}

/** All that worked on the logic, so that no one plugin is credited with the result of the rest. */
function describeFlow({ preset, steps }: Report): string {
  const passes = steps
    .filter(({ stage, plugin }) => ['optimize', 'decompose', 'map', 'refine'].includes(stage) && plugin !== 'none')
    .map(({ plugin }) => plugin);
  return `${passes.join(', ') || 'no passes'}${preset === undefined ? '' : ` (based on preset ${preset})`}`;
}

function describeVerdict({ verdict, unproved }: Report): string {
  return unproved.length === 0 ? verdict : `${verdict}; ${describeUnproved(unproved)}`;
}

/** Where the proof starts, and what is known of the way from the source to there. */
function checkFacts({ checkedFrom, sourceSimulation }: Report): string[][] {
  if (checkedFrom === undefined) return [];
  if (checkedFrom === 'input') return [['from', 'the input as it was read']];
  if (!sourceSimulation) return [['from', 'the elaborated netlist; --verify source also simulates the source']];
  const { simulator, cycles, compared, values } = sourceSimulation;
  const known = compared < values ? ` (${Math.floor((100 * compared) / values)}% of output values known)` : '';
  return [
    ['from', 'the elaborated netlist'],
    ['source', `agrees in ${simulator} for ${count(cycles, 'cycle')}${known}`],
  ];
}

export function describeUnproved(unproved: readonly string[]): string {
  const some = unproved.slice(0, 3).join(', ') + (unproved.length > 3 ? ', ...' : '');
  return `${count(unproved.length, 'output')} unproved (${some})`;
}

function candidateTable({ candidates }: Report): string {
  const isRouted = candidates.every(({ figures }) => 'fmax' in figures);
  return formatTable([
    ['', 'candidate', 'LUTs', 'depth', 'blocks', 'block depth', ...(isRouted ? ['MHz'] : []), 'cost', 'seconds'],
    ...candidates.map((candidate) => [
      candidate.selected ? '*' : '',
      candidate.name,
      candidate.luts,
      candidate.depth,
      candidate.blocks,
      candidate.blockDepth,
      ...(isRouted ? [candidate.figures.fmax.toFixed(2)] : []),
      candidate.cost.toFixed(3),
      candidate.seconds.toFixed(2),
    ]),
  ]);
}
