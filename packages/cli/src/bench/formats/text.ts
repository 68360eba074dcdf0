import { printable } from '@riffler/netlist';
import { aligned, linesOf } from '../../table.ts';
import type { Comparison } from '../comparison.ts';
import { provenanceTables, type Table, tablesOf } from './tables.ts';

export function writeText(comparison: Comparison, isFile: boolean): string {
  const blocks = [...tablesOf(comparison), ...(isFile ? provenanceTables(comparison) : [])].map((table) => {
    return [
      table.title,
      linesOf(cellsOf(table, oneLine), '  '),
      ...(table.note ? [`  ${oneLine(table.note)}`] : []),
    ].join('\n');
  });
  return `${blocks.join('\n\n')}\n`;
}

export function writeMarkdown(comparison: Comparison): string {
  const literal = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
  const blocks = [...tablesOf(comparison), ...provenanceTables(comparison)].flatMap((table) => {
    const [head, ...rows] = cellsOf(table, literal);
    const rule = head.map(({ length }, column) => (isNumber(table, column) ? ':' : '-').padStart(length, '-'));
    const lines = [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`);
    return [`### ${table.title}`, lines.join('\n'), ...(table.note ? [literal(table.note)] : [])];
  });
  return `${blocks.join('\n\n')}\n`;
}

function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]/g, ' ');
}

function isNumber({ firstNumber, lastNumber }: Table, column: number): boolean {
  return column >= firstNumber && column <= lastNumber;
}

function cellsOf(table: Table, quote: (text: string) => string): string[][] {
  const rows = [table.head, ...table.rows].map((cells) => cells.map(quote));
  return aligned(rows, (column) => isNumber(table, column), '-:'.length);
}
