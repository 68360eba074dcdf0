// What the other packages see: the public names, and a few that no plugin needs.

export { located } from './errors.ts';
export * from './public.ts';
export { MOST_ROWS } from './state-table.ts';
