// The parts of the page that come from the netlist.
import { barChart, type Content, card, html, table } from 'riffler/pages';
import { drawingOf } from './cells.ts';
import type { Circuit } from './circuit.ts';
import { excerptOf } from './excerpt.ts';
import { drawSchematic } from './schematic.ts';

const MOST_BARS = 48;
/** How many LUTs are listed at each end of a very long path. */
const PATH_END = 100;

export function schematicCard(circuit: Circuit): Content {
  const excerpt = excerptOf(circuit);
  const note = `${excerpt.caption} Each column is a level, and the critical path is orange.`;
  return excerpt.endpoints.length > 0 && card('Schematic', note, drawSchematic(drawingOf(circuit, excerpt)), 'full');
}

export function histogramCards({ luts, levels, network }: Circuit): Content {
  const chart = (title: string, note: string, axis: string, values: readonly number[]): Content => {
    const most = values.reduce((a, b) => Math.max(a, b), 0);
    const span = Math.ceil(most / MOST_BARS);
    const counts = new Array<number>(Math.ceil(most / span)).fill(0);
    for (const value of values) counts[Math.floor((value - 1) / span)]++;
    const bars = counts.map((value, index) => ({ label: String(index * span + 1), value }));
    return card(title, span > 1 ? `${note} A bar sums ${span}.` : note, barChart(bars, axis, 'LUTs'));
  };
  if (luts.length === 0) return undefined;
  const [sizes, depths] = [luts.map((lut) => network.faninCount(lut)), luts.map((lut) => levels[lut])];
  return [
    chart('LUT sizes', 'LUTs by the inputs that they use.', 'inputs', sizes),
    chart('Levels', 'LUTs by their level.', 'level', depths),
  ];
}

export function criticalPathCard({ criticalPath, criticalEnd, network, names, levels, homes }: Circuit): Content {
  if (!criticalEnd) return undefined;
  const rowOf = (node: number): Content[] => {
    const home = homes.get(node);
    const isNamed = network.isInput(node) || network.names.has(node) || names.outputs.includes(names.of(node));
    return [
      levels[node],
      html`<span class="net${!isNamed && ' soft'}">${names.of(node)}</span>`,
      network.isLut(node) ? `LUT${network.faninCount(node)}` : 'start',
      homes.size > 0 && home && `${home.block.name}.${home.slot}`,
    ];
  };
  const hidden = criticalPath.length - 2 * PATH_END;
  const rows = [
    ...criticalPath.slice(0, hidden > 0 ? PATH_END : undefined).map(rowOf),
    ...(hidden > 0 ? [['', `and ${hidden} more`, '', ''], ...criticalPath.slice(-PATH_END).map(rowOf)] : []),
    ['', html`<span class="net">${criticalEnd.name}</span>`, 'end', ''],
  ];
  const note = `A longest path, of depth ${levels[criticalEnd.node]}. Nets in grey have no name in the source.`;
  const body = html`<div class="tall">${table(['level', 'net', 'cell', homes.size > 0 ? 'block' : ''], rows, 0, 0)}</div>`;
  return card('Critical path', note, body, 'half');
}
