// What the other packages see: the public names, and a few that no plugin needs.

export { columnBits, columnsEqual, mintermOf } from './decomposition/columns.ts';
export * from './public.ts';
export { WindowProver } from './sweeping/window-prover.ts';
