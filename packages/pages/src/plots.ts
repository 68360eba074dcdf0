import { CHARACTER_WIDTH, LINE_HEIGHT, placeLabels } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';
import { abbreviate } from './text.ts';

const WIDTH = 360;
const HEIGHT = 200;
const FOOT = 36;
const [LEFT, RIGHT, TOP, BOTTOM] = [48, WIDTH - 8, 14, HEIGHT - FOOT];

/** A named point of a scatter plot. A marked one is ringed. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  readonly marked: boolean;
}

/** A value with its name. */
export interface Bar {
  readonly label: string;
  readonly value: number;
}

/** Ratios around 1, with their mean. */
export interface Strip {
  readonly label: string;
  readonly ratios: readonly Bar[];
  readonly mean: number;
}

interface Axis {
  readonly ticks: readonly number[];
  place(value: number): number;
}

/** Round ticks between `low` and `high`, which lie at the positions `from` and `to`. */
function axisOf(low: number, high: number, from: number, to: number, whole: boolean): Axis {
  const rough = Math.max((high - low) / 5, whole ? 1 : 0);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const ticks: number[] = [];
  for (let index = Math.max(0, Math.ceil(low / step)); index * step <= high; index++) ticks.push(index * step);
  return { ticks, place: (value) => from + ((value - low) / (high - low)) * (to - from) };
}

function axisAround(values: readonly number[], from: number, to: number): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const whole = values.every(Number.isInteger);
  const margin = Math.max(0.2 * (high - low), whole || high === low ? 1 : 0);
  return axisOf(low - margin, high + margin, from, to, whole);
}

/** All of a round number's digits, and none of the error in its product. */
function tickText(tick: number): string {
  return String(Number(tick.toPrecision(10)));
}

/** Round ratios for a logarithmic axis that reaches from `1 / most` to `most`. */
function ratioTicks(most: number): number[] {
  if (most < 2) {
    const step = [0.5, 0.2, 0.1, 0.05].find((size) => 1 - size >= 1 / most) ?? 0.02;
    return [-2, -1, 0, 1, 2].map((steps) => 1 + steps * step).filter((tick) => tick >= 1 / most && tick <= most);
  }
  const step = most < 10 ? 2 : most < 25 ? 5 : 10 ** Math.max(1, Math.floor(Math.log10(most) / 2));
  return [-2, -1, 0, 1, 2].map((steps) => step ** steps).filter((tick) => tick >= 1 / most && tick <= most);
}

function frame(y: Axis, xTitle: string, yTitle: string, marks: Content, height: number = HEIGHT): Markup {
  const grid = y.ticks.map((tick) => {
    const at = y.place(tick);
    return html`<line x1="${LEFT}" x2="${RIGHT}" y1="${at}" y2="${at}"/>
      <text class="end" x="${LEFT - 5}" y="${at + 4}">${tickText(tick)}</text>`;
  });
  return html`<svg class="plot" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${yTitle} by ${xTitle}">${grid}
    <text x="${(LEFT + RIGHT) / 2}" y="${height - 3}">${xTitle}</text>
    <text transform="translate(9 ${(TOP + height - FOOT) / 2}) rotate(-90)">${yTitle}</text>${marks}</svg>`;
}

/** Every point is named. Where labels would cover each other, they move apart and keep a line to their points. */
export function scatterPlot(points: readonly Point[], xTitle: string, yTitle: string): Markup {
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const height = Math.max(HEIGHT, TOP + FOOT + LINE_HEIGHT * (points.length + 1));
  const [x, y] = [axisAround(xs, LEFT, RIGHT), axisAround(ys, height - FOOT, TOP)];
  const spots = points.map((point) => ({
    x: x.place(point.x),
    y: y.place(point.y),
    text: abbreviate(point.label, 22),
  }));
  const labels = placeLabels(spots, { left: LEFT, right: WIDTH, top: TOP, bottom: height - FOOT });
  const leaders = labels.map(({ x: endX, y: endY }, index) => {
    const spot = spots[index];
    return (
      Math.abs(endY - spot.y) > 2 && html`<line class="base" x1="${spot.x}" y1="${spot.y}" x2="${endX}" y2="${endY}"/>`
    );
  });
  const marks = points.map((point, index) => {
    const [{ x: cx, y: cy, text }, label] = [spots[index], labels[index]];
    return html`<g><title>${point.label}: ${xTitle} ${point.x}, ${yTitle} ${point.y}</title>
      <circle class="${point.marked && 'marked'}" cx="${cx}" cy="${cy}" r="4.5"/>
      ${point.marked && html`<circle class="ring" cx="${cx}" cy="${cy}" r="8"/>`}
      <text class="label ${label.anchor}" x="${label.x}" y="${label.y + 4}">${text}</text></g>`;
  });
  const ticks = x.ticks.map(
    (tick) => html`<text x="${x.place(tick)}" y="${height - FOOT + 15}">${tickText(tick)}</text>`,
  );
  return frame(y, xTitle, yTitle, [ticks, leaders, marks], height);
}

/** A value that holds from each point until the next. */
export function stepPlot(points: readonly Pick<Point, 'x' | 'y'>[], xTitle: string, yTitle: string): Markup {
  const x = axisOf(0, 1.03 * Math.max(1, ...points.map((point) => point.x)), LEFT, RIGHT, true);
  const y = axisAround(
    points.map((point) => point.y),
    BOTTOM,
    TOP,
  );
  const moves = points.map(
    (point, index) => html`${index === 0 ? 'M' : 'H'}${x.place(point.x)}${index === 0 ? ' ' : 'V'}${y.place(point.y)}`,
  );
  const ticks = x.ticks.map((tick) => html`<text x="${x.place(tick)}" y="${BOTTOM + 15}">${tickText(tick)}</text>`);
  return frame(y, xTitle, yTitle, [ticks, html`<path class="course" d="${moves}"/>`]);
}

/** One bar for each value, as SVG. */
export function barChart(bars: readonly Bar[], xTitle: string, yTitle: string): Markup {
  const y = axisOf(0, 1.05 * Math.max(1, ...bars.map(({ value }) => value)), BOTTOM, TOP, true);
  const pitch = (RIGHT - LEFT) / bars.length;
  const width = Math.min(0.74 * pitch, 44);
  const labelled = Math.ceil((CHARACTER_WIDTH * (2 + (bars.at(-1)?.label.length ?? 0))) / pitch);
  const marks = bars.map(({ label, value }, index) => {
    const [middle, top] = [LEFT + (index + 0.5) * pitch, y.place(value)];
    return html`<rect x="${middle - width / 2}" y="${top}" width="${width}" height="${BOTTOM - top}" rx="2">
      <title>${xTitle} ${label}: ${value}</title></rect>
      ${bars.length <= 10 && html`<text class="label" x="${middle}" y="${top - 4}">${value}</text>`}
      ${index % labelled === 0 && html`<text x="${middle}" y="${BOTTOM + 15}">${label}</text>`}`;
  });
  return frame(y, xTitle, yTitle, marks);
}

/** One line of dots for each strip, on a logarithmic axis with 1 in its middle. */
export function stripPlot(strips: readonly Strip[], title: string): Markup {
  const [left, right, pitch] = [126, WIDTH - 52, 24];
  const logarithms = strips.flatMap(({ ratios }) => ratios.map(({ value }) => Math.abs(Math.log(value))));
  const reach = logarithms.reduce((most, value) => Math.max(most, value), 0.05);
  const place = (ratio: number): number => left + ((Math.log(ratio) / reach + 1) / 2) * (right - left);
  const bottom = pitch * strips.length + 4;
  const grid = ratioTicks(Math.exp(reach)).map((ratio) => {
    return html`<line class="${ratio === 1 && 'base'}" x1="${place(ratio)}" x2="${place(ratio)}" y2="${bottom}"/>
      <text x="${place(ratio)}" y="${bottom + 14}">${tickText(ratio)}</text>`;
  });
  const lines = strips.map(({ label, ratios, mean }, index) => {
    const dots = ratios.map(
      (dot) => html`<circle class="faint" cx="${place(dot.value)}" r="3.5">
        <title>${dot.label}: ${dot.value.toFixed(3)}</title></circle>`,
    );
    return html`<g transform="translate(0 ${pitch * index + 14})">
      <text class="label start" y="4">${abbreviate(label, 19)}<title>${label}</title></text>${dots}
      <rect class="marked" x="${place(mean) - 1.25}" y="-8" width="2.5" height="16"/>
      <text class="label end" x="${WIDTH}" y="4">${mean.toFixed(3)}</text></g>`;
  });
  return html`<svg class="plot" viewBox="0 0 ${WIDTH} ${bottom + 20}" role="img" aria-label="${title}">
    ${grid}${lines}</svg>`;
}
