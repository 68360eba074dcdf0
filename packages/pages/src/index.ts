// What the HTML report of a run and that of a benchmark share.
export { type Content, html, type Markup } from './markup.ts';
export { card, page, table } from './page.ts';
export { type Bar, barChart, type Point, type Strip, scatterPlot, stepPlot, stripPlot } from './plots.ts';
export { shorten } from './text.ts';
