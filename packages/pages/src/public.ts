// What `import ... from 'riffler/pages'` gives. Every name here is a promise to users.
export { type Content, html, type Markup } from './markup.ts';
export { card, page, table } from './page.ts';
export { type Bar, barChart, type Point, type Strip, scatterPlot, stepPlot, stripPlot } from './plots.ts';
export { abbreviate } from './text.ts';
