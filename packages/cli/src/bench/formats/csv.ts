import { type Comparison, figureOf } from '../comparison.ts';

/** One record for each job, with every figure, as RFC 4180 has it. */
export function writeCsv({ rows, riffler, circuits, columns }: Comparison): string {
  const figures = [...new Set(rows.flatMap((row) => Object.keys(row.figures)))];
  const hashes = new Map(circuits.map(({ name, sha256 }) => [name, sha256]));
  const configs = new Map(columns.map(({ name, config }) => [name, JSON.stringify(config)]));
  const ifKnown = (...fields: (string | undefined)[]): (string | undefined)[] => (riffler === undefined ? [] : fields);
  const records = [
    ['circuit', 'column', 'verdict', ...figures, 'error', ...ifKnown('riffler', 'sha256', 'config')],
    ...rows.map((row) => [
      row.circuit,
      row.column,
      row.verdict,
      ...figures.map((it) => figureOf(row, it)),
      row.error,
      ...ifKnown(riffler, hashes.get(row.circuit), configs.get(row.column)),
    ]),
  ];
  return records.map((record) => `${record.map(field).join(',')}\r\n`).join('');
}

function field(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  // An apostrophe keeps a spreadsheet from taking text for a formula. Some split at semicolons or tabs, even in quotes.
  const text = value.replace(/(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
