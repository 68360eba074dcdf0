// The parts of the page that come from the report alone.
import type { Report } from 'riffler/core';
import { type Content, card, html, type Markup, scatterPlot, table } from 'riffler/pages';

const MOST_LISTED = 100;

const VERDICTS: Readonly<Record<Report['verdict'], readonly [text: string, tone: string]>> = {
  proved: ['proved equivalent', 'good'],
  simulated: ['simulated, not proved', 'hot'],
  skipped: ['not checked', 'soft'],
};

function isPacked({ target }: Report): boolean {
  return target !== 'lut';
}

export function heading(report: Report, times: boolean): Markup {
  const [verdict, tone] = VERDICTS[report.verdict];
  const figures: (false | [string, string | number])[] = [
    ['LUTs', report.luts],
    ['depth', report.depth],
    isPacked(report) && ['blocks', report.blocks],
    isPacked(report) && ['block depth', report.blockDepth],
    ['registers', report.registers],
    report.boxes > 0 && ['black boxes', report.boxes],
    ['inputs / outputs', `${report.inputs} / ${report.outputs}`],
    ...Object.entries(report.figures),
    times && ['time in plugins', `${secondsOf(report).toFixed(2)} s`],
  ];
  return html`<header><h1>${report.design}</h1>
    <p>${report.target}${report.part !== undefined && `, part ${report.part}`}, K = ${report.lutSize}</p>
    <span class="verdict ${tone}">${verdict}</span></header>
    <dl class="cards">${figures.map((it) => it && html`<div><dt>${it[0]}</dt><dd>${it[1]}</dd></div>`)}</dl>`;
}

function secondsOf({ steps, candidates }: Report): number {
  return [...steps, ...candidates.filter(({ selected }) => !selected)].reduce((sum, { seconds }) => sum + seconds, 0);
}

function bar(fraction: number): Markup {
  return html`<span class="bar"><i style="width: ${100 * (fraction || 0)}%"></i></span>`;
}

export function stepsCard({ steps, candidates }: Report, times: boolean): Markup {
  const longest = steps.reduce((most, { seconds }) => Math.max(most, seconds), 0);
  const rows = steps.map(({ stage, plugin, seconds, form, nodes, depth }) => [
    html`<span class="soft">${stage}</span>`,
    plugin,
    form && html`${nodes} <span class="soft">${form === 'aig' ? 'ANDs' : 'nodes'}</span>`,
    depth,
    ...(times ? [seconds.toFixed(3), bar(seconds / longest)] : []),
  ]);
  const head = ['stage', 'plugin', 'size', 'depth', ...(times ? ['seconds', ''] : [])];
  const note = `The design after each plugin${candidates.length > 1 ? ' of the selected candidate' : ''}.`;
  return card('Flow', note, table(head, rows, 2), 'half');
}

/** The plot and the table. */
export function candidatesCards(report: Report, times: boolean): Content[] {
  const { candidates } = report;
  if (candidates.length < 2) return [];
  const [area, depth] = isPacked(report) ? ['blocks', 'block depth'] : ['LUTs', 'depth'];
  const points = candidates.map((it) => ({ x: it.blockDepth, y: it.blocks, label: it.name, marked: it.selected }));
  const rows = candidates.map((it) => [
    it.selected ? html`<b class="hot">${it.name}</b> (selected)` : it.name,
    it.luts,
    it.depth,
    ...(isPacked(report) ? [it.blocks, it.blockDepth] : []),
    it.cost.toFixed(3),
    ...(times ? [it.seconds.toFixed(3)] : []),
  ]);
  const head = ['candidate', 'LUTs', 'depth', ...(isPacked(report) ? [area, depth] : []), 'cost'];
  return [
    card('Area and depth', 'Each candidate. The selected one is ringed.', scatterPlot(points, depth, area)),
    card(
      'Candidates',
      'The selector keeps the least cost.',
      table(times ? [...head, 'seconds'] : head, rows, 1),
      'half',
    ),
  ];
}

export function utilisationCard({ utilisation, part, target }: Report): Content {
  const rows = utilisation.map(({ resource, used, available }) => [
    resource,
    `${used} of ${available}`,
    `${Math.round((100 * used) / available) || 0}%`,
    bar(used / available),
  ]);
  return (
    rows.length > 0 && card('Utilisation', part ?? target, table(['resource', 'used', 'share', ''], rows, 1), 'half')
  );
}

export function doubtsCards({ warnings, unproved }: Report): Content {
  const list = (title: string, items: readonly string[]): Content => {
    const note = items.length > MOST_LISTED ? `The first ${MOST_LISTED} of ${items.length}.` : '';
    const lines = items.slice(0, MOST_LISTED).map((item) => html`<li><code>${item}</code></li>`);
    return items.length > 0 && card(title, note, html`<ul class="tall">${lines}</ul>`, 'full');
  };
  const messages = warnings.map(({ message, location }) =>
    location ? `${[location.file, location.line].filter(Boolean).join(':')}: ${message}` : message,
  );
  return [list('Outputs that were only simulated', unproved), list('Warnings', messages)];
}
