import type { Report } from 'riffler/core';
import { type Content, card, stepPlot, table } from 'riffler/pages';

/** What plugins have asked to have drawn. Names are too long for an axis, so they get a table. */
export function chartCards({ steps }: Report): Content {
  return steps.flatMap(({ plugin, charts = [] }) =>
    charts.map(({ title, xTitle, yTitle, points }) => {
      const numeric = points.flatMap(({ x, y }) => (typeof x === 'number' ? [{ x, y }] : []));
      const isPlot = numeric.length > 0 && numeric.length === points.length;
      const body = isPlot
        ? stepPlot(numeric, xTitle, yTitle)
        : table(
            [xTitle, yTitle],
            points.map(({ x, y }) => [x, y]),
            1,
          );
      return card(title, `From the plugin ${plugin}.`, body, 'half');
    }),
  );
}
