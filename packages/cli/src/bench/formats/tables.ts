import { count } from '../../count.ts';
import { type Comparison, figureOf } from '../comparison.ts';
import { hasFailed, indexRows, type Row } from '../results.ts';

/** What the formats for people show. The columns from `firstNumber` to `lastNumber` hold numbers. */
export interface Table {
  readonly title: string;
  readonly note: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly firstNumber: number;
  readonly lastNumber: number;
}

/** The jobs, then, unless no circuit can be compared, the circuits by columns, the means and the totals. */
export function tablesOf(comparison: Comparison): Table[] {
  const { figures, circuits, compared } = comparison;
  const rows = comparison.rows.map((row) => [
    row.circuit,
    row.column,
    ...figures.map((figure) => formatValue(figureOf(row, figure), figure)),
    hasFailed(row) ? describeFailure(row) : row.verdict,
  ]);
  const leftOut = circuits.map(({ name }) => name).filter((name) => !compared.includes(name));
  const note = leftOut.length > 0 ? `Left out of every mean, as not every column finished: ${leftOut.join(', ')}.` : '';
  const head = ['circuit', 'column', ...figures, 'verdict'];
  const jobs = { title: 'Jobs', note, head, rows, firstNumber: 2, lastNumber: figures.length + 1 };
  if (compared.length === 0) return [jobs];
  const matrices = comparison.columns.length > 1 ? figures.map((figure) => matrixTable(comparison, figure)) : [];
  return [jobs, ...matrices, summaryTable(comparison, 'mean'), summaryTable(comparison, 'total')];
}

/** One figure, with a row for each circuit and a column for each flow, as a paper prints it. */
function matrixTable({ circuits, summary, rows }: Comparison, figure: string): Table {
  const rowOf = indexRows(rows);
  const cell = (row: Row | undefined): string =>
    row && hasFailed(row) ? row.verdict : formatValue(figureOf(row, figure), figure);
  const lines = [
    ...circuits.map(({ name }) => [name, ...summary.map(({ column }) => cell(rowOf(name, column)))]),
    ['geometric mean', ...summary.map(({ figures }) => formatValue(figures[figure]?.mean, figure, true))],
    ['ratio', ...summary.map(({ figures }) => figures[figure]?.meanRatio?.toFixed(3) ?? '-')],
  ];
  const head = ['circuit', ...summary.map(({ column }) => column)];
  return { title: `${figure} by circuit`, note: '', head, rows: lines, firstNumber: 1, lastNumber: summary.length };
}

/** What it takes to run the bench again. */
export function provenanceTables({ riffler, circuits, columns }: Comparison): Table[] {
  if (riffler === undefined) return [];
  const textOnly = { firstNumber: 2, lastNumber: 1 };
  const flows = columns.map(({ name, config }) => [name, JSON.stringify(config ?? {})]);
  const hashes = circuits.map(({ name, sha256 = '' }) => [name, sha256]);
  return [
    { title: 'Flows', note: `Run by riffler ${riffler}.`, head: ['column', 'config'], rows: flows, ...textOnly },
    { title: 'Inputs', note: '', head: ['circuit', 'SHA-256'], rows: hashes, ...textOnly },
  ];
}

function summaryTable(comparison: Comparison, kind: 'mean' | 'total'): Table {
  const { figures, compared, averaged, summary } = comparison;
  const rows = summary.map(({ column, figures: statistics }) => [
    column,
    ...figures.flatMap((figure) => [
      formatValue(statistics[figure]?.[kind], figure, kind === 'mean'),
      statistics[figure]?.[`${kind}Ratio`]?.toFixed(3) ?? '-',
    ]),
    describeVerdicts(comparison.rows.filter((row) => row.column === column)),
  ]);
  const baselines = [...new Set(summary.map(({ baseline }) => baseline))];
  const zeros = figures.filter((figure) => kind === 'mean' && averaged[figure].length < compared.length);
  const ignoring = new Set(comparison.rows.filter((row) => row.ignoredChoices).map(({ column }) => column));
  const note = [
    `Ratios are to ${baselines.join(' or ')}${baselines.length > 1 ? ', whichever has the same target and K' : ''}.`,
    ...zeros.map((figure) => `For ${figure}, only the ${averaged[figure].length} where no column has 0.`),
    ...(ignoring.size > 0 ? [`The mapper ignored the choices that it was given in ${[...ignoring].join(', ')}.`] : []),
  ].join(' ');
  const title = `${kind === 'mean' ? 'Geometric means' : 'Totals'} over ${count(compared.length, 'circuit')}`;
  const head = ['column', ...figures.flatMap((figure) => [figure, 'ratio']), 'verdicts'];
  return { title, note, head, rows, firstNumber: 1, lastNumber: 2 * figures.length };
}

function formatValue(value: number | undefined, figure: string, isMean: boolean = false): string {
  if (value === undefined) return '-';
  return Number.isInteger(value) && !isMean && !/seconds$/i.test(figure) ? String(value) : value.toFixed(2);
}

function describeFailure({ verdict, error = '' }: Row): string {
  return `${verdict.toUpperCase()}: ${error.split('\n')[0]}`;
}

function describeVerdicts(rows: readonly Row[]): string {
  const verdicts = rows.map(({ verdict }) => verdict);
  return [...new Set(verdicts)].map((kind) => `${verdicts.filter((it) => it === kind).length} ${kind}`).join(', ');
}
