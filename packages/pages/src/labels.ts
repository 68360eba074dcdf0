export const CHARACTER_WIDTH: number = 6;
export const LINE_HEIGHT: number = 12;
/** Between a point and its label. */
const GAP = 12;
const POINT_RADIUS = 5;

/** A point of a plot, with the text that names it. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

/** Where a text starts or ends. */
export interface Label {
  readonly x: number;
  readonly y: number;
  readonly anchor: 'start' | 'end';
}

export interface Area {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Gives each label the nearest place that is free of labels and, if it can, of points. The area needs a line for each. */
export function placeLabels(spots: readonly Spot[], area: Area): Label[] {
  const points = spots.map(({ x, y }) => around(x - POINT_RADIUS, 2 * POINT_RADIUS, y));
  const taken: Area[] = [];
  // Labels keep to a grid of lines, so that one always finds a line to itself.
  const lines = Array.from(
    { length: Math.floor((area.bottom - area.top) / LINE_HEIGHT) },
    (_, line) => area.top + line * LINE_HEIGHT,
  );
  return spots.map(({ x, y, text }) => {
    const width = CHARACTER_WIDTH * text.length;
    const places = lines.flatMap((line) => [
      { label: { x: x + GAP, y: line, anchor: 'start' as const }, box: around(x + GAP, width, line) },
      { label: { x: x - GAP, y: line, anchor: 'end' as const }, box: around(x - GAP - width, width, line) },
    ]);
    const cost = ({ label, box }: (typeof places)[number]): number =>
      Math.abs(label.y - y) +
      (points.some((point) => overlap(point, box)) ? 1e3 : 0) +
      (box.left < area.left || box.right > area.right ? 1e4 : 0) +
      (taken.some((other) => overlap(other, box)) ? 1e5 : 0);
    const best = places.reduce((cheapest, place) => (cost(place) < cost(cheapest) ? place : cheapest));
    taken.push(best.box);
    return best.label;
  });
}

function around(left: number, width: number, y: number): Area {
  return { left, right: left + width, top: y - LINE_HEIGHT / 2, bottom: y + LINE_HEIGHT / 2 };
}

function overlap(a: Area, b: Area): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
