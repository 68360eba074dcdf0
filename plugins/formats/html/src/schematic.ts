import type { Block } from 'riffler/core';
import { abbreviate, type Content, html, type Markup } from 'riffler/pages';
import type { Cell, Drawing } from './cells.ts';
import { arrange, type Tile } from './layout.ts';

const PAGE_WIDTH = 1150;
const CELL_WIDTH = 84;
/** Sources and endpoints reach this much further out, to have room for their names. */
const OVERHANG = 40;
const LEAST_PITCH = 124;
const MOST_PITCH = 260;
const CAPTION_HEIGHT = 16;
const GAP = 6;
const HEIGHTS: Readonly<Record<Cell['kind'], number>> = { source: 16, lut: 26, via: 0, endpoint: 16 };

/** A block's LUTs, each in the column of its level, or else one cell alone. */
interface Group extends Tile {
  readonly block: Block | undefined;
  readonly rows: ReadonlyMap<Cell, number>;
}

/** The middle of a cell's left side. */
type Places = (cell: Cell) => { readonly x: number; readonly y: number };

export function drawSchematic(drawing: Drawing): Markup {
  const { cells, critical } = drawing;
  const owners = [...new Set(cells.map((cell) => cell.block ?? cell))];
  const ownerOf = new Map(cells.map((cell) => [cell, owners.indexOf(cell.block ?? cell)]));
  const indexOf = (cell: Cell): number => ownerOf.get(cell) ?? 0;
  const groups = owners.map((_, index) => groupOf(cells.filter((cell) => indexOf(cell) === index)));
  const links = cells.flatMap((cell) => cell.inputs.map((input) => [indexOf(input ?? cell), indexOf(cell)] as const));
  const tops = arrange(groups, links);

  const lastColumn = Math.max(...groups.map(({ last }) => last));
  const pitch = Math.max(LEAST_PITCH, Math.min((PAGE_WIDTH - CELL_WIDTH - 2 * OVERHANG) / lastColumn, MOST_PITCH));
  const placeOf: Places = (cell) => {
    const row = groups[indexOf(cell)].rows.get(cell) ?? 0;
    const top = tops[indexOf(cell)] + (cell.block ? CAPTION_HEIGHT : 0) + row * (HEIGHTS.lut + GAP);
    return { x: cell.column * pitch, y: top + HEIGHTS[cell.kind] / 2 };
  };
  const width = lastColumn * pitch + CELL_WIDTH + 2 * OVERHANG + 4;
  const height = Math.max(...groups.map((group, index) => tops[index] + group.height)) + 4;
  return html`<div class="scroll"><svg class="schematic" viewBox="${-OVERHANG - 2} -2 ${width} ${height}"
    style="max-width: ${width}px; min-width: ${0.7 * width}px" role="img" aria-label="Schematic">
    ${groups.map((group, index) => drawBlock(group, tops[index], pitch))}${drawWires(drawing, placeOf)}
    ${cells.map((cell) => cell.kind !== 'via' && drawCell(cell, placeOf, critical.includes(cell)))}</svg></div>`;
}

/** LUTs before a block's last column get a row each, so that no wire within the block runs behind one. */
function groupOf(cells: readonly Cell[]): Group {
  const [{ block, kind }] = cells;
  const columns = cells.map(({ column }) => column);
  const [first, last] = [Math.min(...columns), Math.max(...columns)];
  const [early, late] = [cells.filter(({ column }) => column < last), cells.filter(({ column }) => column === last)];
  const count = Math.max(early.length, late.length);
  const rows = new Map(
    [early, late].flatMap((some) => some.map((cell, row) => [cell, row + (count - some.length) / 2] as const)),
  );
  return { block, rows, first, last, height: count * (HEIGHTS[kind] + GAP) + (block ? CAPTION_HEIGHT + GAP : 0) };
}

function drawBlock({ block, first, last, height }: Group, top: number, pitch: number): Content {
  if (!block) return undefined;
  const registers = block.registers.length > 0 ? ` + ${block.registers.length} FF` : '';
  return html`<g class="block"><title>${block.name}${block.group !== undefined && ` in ${block.group}`}</title>
    <rect x="${first * pitch - GAP}" y="${top}" width="${(last - first) * pitch + CELL_WIDTH + 2 * GAP}"
    height="${height - GAP}" rx="7"/>
    <text x="${first * pitch}" y="${top + 12}">${abbreviate(block.name, 8)}${registers}</text></g>`;
}

/** Each LUT's pins are in the order of their drivers' heights, so that its own wires do not cross. */
function drawWires({ cells, critical }: Drawing, placeOf: Places): Content {
  const wires = cells.flatMap((cell) => {
    const to = placeOf(cell);
    return cell.inputs
      .toSorted((a, b) => placeOf(a ?? cell).y - placeOf(b ?? cell).y)
      .map((input, pin) => {
        const y = to.y + HEIGHTS[cell.kind] * ((pin + 1) / (cell.inputs.length + 1) - 0.5);
        if (!input) return { critical: false, path: html`M${to.x} ${y}h-9` };
        const from = placeOf(input);
        const bend = to.x - (to.x - from.x - CELL_WIDTH) / (2 * (cell.column - input.column));
        const start = 2 * bend - to.x;
        const curve = html`M${from.x + CELL_WIDTH} ${from.y}H${start}C${bend} ${from.y} ${bend} ${y} ${to.x} ${y}`;
        return {
          critical: critical.includes(cell) && critical[critical.indexOf(cell) - 1] === input,
          path: html`${curve}${cell.kind === 'via' && `h${CELL_WIDTH}`}`,
        };
      });
  });
  return [false, true].map((isCritical) => {
    const paths = wires.filter((wire) => wire.critical === isCritical).map(({ path }) => path);
    return html`<path class="${isCritical && 'critical'}" d="${paths}"/>`;
  });
}

function drawCell(cell: Cell, placeOf: Places, critical: boolean): Markup {
  const { kind, name, slot } = cell;
  const { x, y } = placeOf(cell);
  const left = kind === 'source' ? x - OVERHANG : x;
  const [width, characters, radius] = kind === 'lut' ? [CELL_WIDTH, 12, 4] : [CELL_WIDTH + OVERHANG, 18, 8];
  const label = slot ? html`<tspan>${slot}</tspan> ${abbreviate(name, characters - 2)}` : abbreviate(name, characters);
  return html`<g class="${kind}${critical && ' critical'}"><title>${name}</title>
    <rect x="${left}" y="${y - HEIGHTS[kind] / 2}" width="${width}" height="${HEIGHTS[kind]}" rx="${radius}"/>
    <text x="${left + width / 2}" y="${y + 3.5}">${label}</text></g>`;
}
