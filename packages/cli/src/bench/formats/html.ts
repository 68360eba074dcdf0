import { type Content, card, html, page, scatterPlot, stripPlot, table } from '@riffler/pages';
import { count } from '../../count.ts';
import { type Comparison, figureOf } from '../comparison.ts';
import { indexRows } from '../results.ts';
import { provenanceTables, type Table, tablesOf } from './tables.ts';

export function writeHtml(comparison: Comparison): string {
  const [jobs, ...others] = tablesOf(comparison).map(tableCard);
  const [means, totals] = others.splice(-2);
  const sources = provenanceTables(comparison).map(({ title, note, head, rows }) => {
    const coded = rows.map(([name, text]) => [name, html`<code>${text}</code>`]);
    return card(title, note, table(head, coded, head.length), 'full');
  });
  const ratios = comparison.figures.map((figure) => ratioCard(comparison, figure));
  const body = html`<h1>riffler bench</h1>
    <p>${count(comparison.circuits.length, 'circuit')}, ${count(comparison.columns.length, 'column')}</p>
    <main class="cards">${[means, tradeOffCard(comparison), ratios, others, totals, jobs, sources]}</main>`;
  return page('riffler bench', body);
}

function tableCard({ title, note, head, rows, firstNumber, lastNumber }: Table): Content {
  const tone = (verdict: string): string =>
    /failed|timeout/i.test(verdict) ? 'bad' : /simulated|skipped/.test(verdict) ? 'hot' : 'good';
  const toned = rows.map((row) =>
    row.map((cell, column) => (column > lastNumber ? html`<span class="${tone(cell)}">${cell}</span>` : cell)),
  );
  return card(title, note, table(head, toned, firstNumber, lastNumber), 'full');
}

function tradeOffCard({ figures: [up, across], summary }: Comparison): Content {
  const points = summary.flatMap(({ column, baseline, figures }) => {
    const [x, y] = [figures[across]?.mean, figures[up]?.mean];
    return x === undefined || y === undefined ? [] : [{ x, y, label: column, marked: column === baseline }];
  });
  const note = 'Geometric means. A baseline is ringed.';
  return points.length > 1 && card(`${up} against ${across}`, note, scatterPlot(points, across, up), 'half');
}

function ratioCard({ rows, averaged, summary }: Comparison, figure: string): Content {
  const rowOf = indexRows(rows);
  const value = (circuit: string, column: string): number => figureOf(rowOf(circuit, column), figure) ?? 1;
  const strips = summary.flatMap(({ column, baseline, figures }) => {
    const mean = figures[figure]?.meanRatio;
    if (mean === undefined || column === baseline) return [];
    const ratios = averaged[figure].map((label) => ({ label, value: value(label, column) / value(label, baseline) }));
    return [{ label: column, ratios, mean }];
  });
  const title = `${figure}, as a ratio to the baseline`;
  const note = 'A dot for each circuit, and a bar at their geometric mean.';
  return strips.length > 0 && card(title, note, stripPlot(strips, title), 'half');
}
