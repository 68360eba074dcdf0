import type { Plugin } from '@riffler/core';

export interface Entry {
  readonly kind: 'format' | 'optimize' | 'decompose' | 'map' | 'refine' | 'target' | 'verify';
  readonly load: () => Promise<{ default: Plugin }>;
  /** For a format: the extensions that make a flow load it. For a target: those of its router. */
  readonly extensions: readonly string[];
}

function entry(kind: Entry['kind'], load: Entry['load'], ...extensions: string[]): Entry {
  return { kind, load, extensions };
}

/** The built-in plugins. Each is loaded only when a flow uses it. */
export const catalogue: ReadonlyMap<string, Entry> = new Map([
  ['aiger', entry('format', () => import('../../../plugins/formats/aiger/src/index.ts'), 'aig', 'aag')],
  ['xaiger', entry('format', () => import('../../../plugins/formats/xaiger/src/index.ts'), 'xaig')],
  ['bench', entry('format', () => import('../../../plugins/formats/bench/src/index.ts'), 'bench')],
  ['blif', entry('format', () => import('../../../plugins/formats/blif/src/index.ts'), 'blif', 'eblif')],
  ['eqn', entry('format', () => import('../../../plugins/formats/eqn/src/index.ts'), 'eqn')],
  ['kiss', entry('format', () => import('../../../plugins/formats/kiss/src/index.ts'), 'kiss', 'kiss2')],
  ['pla', entry('format', () => import('../../../plugins/formats/pla/src/index.ts'), 'pla')],
  ['truth', entry('format', () => import('../../../plugins/formats/truth/src/index.ts'), 'truth')],
  ['pack-json', entry('format', () => import('../../../plugins/formats/pack-json/src/index.ts'), 'pack.json')],
  ['xnf', entry('format', () => import('../../../plugins/formats/xnf/src/index.ts'), 'xnf', 'xff', 'xtf')],
  ['ahdl', entry('format', () => import('../../../plugins/formats/ahdl/src/index.ts'), 'tdf')],
  ['verilog', entry('format', () => import('../../../plugins/formats/verilog/src/index.ts'), 'v', 'sv', 'vh', 'svh')],
  ['yosys-json', entry('format', () => import('../../../plugins/formats/yosys-json/src/index.ts'), 'json')],
  ['html', entry('format', () => import('../../../plugins/formats/html/src/index.ts'), 'html', 'htm')],
  ['dot', entry('format', () => import('../../../plugins/formats/dot/src/index.ts'), 'dot', 'gv')],

  ['balance', entry('optimize', () => import('../../../plugins/optimize/balance/src/index.ts'))],
  ['rewrite', entry('optimize', () => import('../../../plugins/optimize/rewrite/src/index.ts'))],
  ['refactor', entry('optimize', () => import('../../../plugins/optimize/refactor/src/index.ts'))],
  ['resubstitute', entry('optimize', () => import('../../../plugins/optimize/resubstitute/src/index.ts'))],
  ['cut-balance', entry('optimize', () => import('../../../plugins/optimize/cut-balance/src/index.ts'))],
  ['sat-sweep', entry('optimize', () => import('../../../plugins/optimize/sat-sweep/src/index.ts'))],
  ['sweep-boxes', entry('optimize', () => import('../../../plugins/optimize/sweep-boxes/src/index.ts'))],
  ['sweep-registers', entry('optimize', () => import('../../../plugins/optimize/sweep-registers/src/index.ts'))],
  ['minimize-states', entry('optimize', () => import('../../../plugins/optimize/minimize-states/src/index.ts'))],
  ['encode-states', entry('optimize', () => import('../../../plugins/optimize/encode-states/src/index.ts'))],
  ['share', entry('optimize', () => import('../../../plugins/optimize/share/src/index.ts'))],
  ['counters', entry('optimize', () => import('../../../plugins/optimize/counters/src/index.ts'))],
  ['collapse', entry('optimize', () => import('../../../plugins/optimize/collapse/src/index.ts'))],

  ['tree', entry('decompose', () => import('../../../plugins/decompose/tree/src/index.ts'))],
  ['choices', entry('decompose', () => import('../../../plugins/decompose/choices/src/index.ts'))],
  ['multiplexers', entry('decompose', () => import('../../../plugins/decompose/multiplexers/src/index.ts'))],
  ['prefix', entry('decompose', () => import('../../../plugins/decompose/prefix/src/index.ts'))],
  ['wide-gates', entry('decompose', () => import('../../../plugins/decompose/wide-gates/src/index.ts'))],
  ['dogma', entry('decompose', () => import('../../../plugins/decompose/dogma/src/index.ts'))],
  ['sldmap', entry('decompose', () => import('../../../plugins/decompose/sldmap/src/index.ts'))],
  ['factor', entry('decompose', () => import('../../../plugins/decompose/factor/src/index.ts'))],
  ['shannon', entry('decompose', () => import('../../../plugins/decompose/shannon/src/index.ts'))],
  ['disjoint', entry('decompose', () => import('../../../plugins/decompose/disjoint/src/index.ts'))],
  ['dmig', entry('decompose', () => import('../../../plugins/decompose/dmig/src/index.ts'))],
  ['and-or', entry('decompose', () => import('../../../plugins/decompose/and-or/src/index.ts'))],

  ['external', entry('map', () => import('../../../plugins/map/external/src/index.ts'))],
  ['priority-cuts', entry('map', () => import('../../../plugins/map/priority-cuts/src/index.ts'))],
  ['search', entry('map', () => import('../../../plugins/map/search/src/index.ts'))],
  ['all-cuts', entry('map', () => import('../../../plugins/map/all-cuts/src/index.ts'))],
  ['praetor', entry('map', () => import('../../../plugins/map/praetor/src/index.ts'))],
  ['daomap', entry('map', () => import('../../../plugins/map/daomap/src/index.ts'))],
  ['ddmap', entry('map', () => import('../../../plugins/map/ddmap/src/index.ts'))],
  ['sequential', entry('map', () => import('../../../plugins/map/sequential/src/index.ts'))],
  ['flowmap-r', entry('map', () => import('../../../plugins/map/flowmap-r/src/index.ts'))],
  ['flowsyn', entry('map', () => import('../../../plugins/map/flowsyn/src/index.ts'))],
  ['flowmap-d', entry('map', () => import('../../../plugins/map/flowmap-d/src/index.ts'))],
  ['chortle-crf', entry('map', () => import('../../../plugins/map/chortle-crf/src/index.ts'))],
  ['chortle-d', entry('map', () => import('../../../plugins/map/chortle-d/src/index.ts'))],
  ['edge-visibility', entry('map', () => import('../../../plugins/map/edge-visibility/src/index.ts'))],
  ['dagmap', entry('map', () => import('../../../plugins/map/dagmap/src/index.ts'))],
  ['flowmap', entry('map', () => import('../../../plugins/map/flowmap/src/index.ts'))],
  ['cutmap', entry('map', () => import('../../../plugins/map/cutmap/src/index.ts'))],
  ['dfmap', entry('map', () => import('../../../plugins/map/dfmap/src/index.ts'))],
  ['pddmap', entry('map', () => import('../../../plugins/map/pddmap/src/index.ts'))],
  ['bm-map', entry('map', () => import('../../../plugins/map/bm-map/src/index.ts'))],
  ['bmd-map', entry('map', () => import('../../../plugins/map/bmd-map/src/index.ts'))],
  ['none', entry('map', () => import('../../../plugins/map/none/src/index.ts'))],

  ['flowpack', entry('refine', () => import('../../../plugins/refine/flowpack/src/index.ts'))],
  ['cut-substitution', entry('refine', () => import('../../../plugins/refine/cut-substitution/src/index.ts'))],
  ['power-substitution', entry('refine', () => import('../../../plugins/refine/power-substitution/src/index.ts'))],
  ['activity', entry('refine', () => import('../../../plugins/refine/activity/src/index.ts'))],
  ['mp-pack', entry('refine', () => import('../../../plugins/refine/mp-pack/src/index.ts'))],
  ['merge-luts', entry('refine', () => import('../../../plugins/refine/merge-luts/src/index.ts'))],
  ['pddsyn', entry('refine', () => import('../../../plugins/refine/pddsyn/src/index.ts'))],
  ['retime', entry('refine', () => import('../../../plugins/refine/retime/src/index.ts'))],

  ['resynthesize', entry('refine', () => import('../../../plugins/refine/resynthesize/src/index.ts'))],
  ['anneal', entry('refine', () => import('../../../plugins/refine/anneal/src/index.ts'))],
  ['shorten', entry('refine', () => import('../../../plugins/refine/shorten/src/index.ts'))],

  ['lut', entry('target', () => import('../../../plugins/targets/lut/src/index.ts'))],
  ['xc3000', entry('target', () => import('../../../plugins/targets/xc3000/src/index.ts'))],
  ['xc4000', entry('target', () => import('../../../plugins/targets/xc4000/src/index.ts'))],
  ['xc5200', entry('target', () => import('../../../plugins/targets/xc5200/src/index.ts'))],
  ['custom', entry('target', () => import('../../../plugins/targets/custom/src/index.ts'))],
  ['ecp5', entry('target', () => import('../../../plugins/targets/ecp5/src/index.ts'))],
  ['xc7', entry('target', () => import('../../../plugins/targets/xc7/src/index.ts'))],
  ['flex8000', entry('target', () => import('../../../plugins/targets/flex8000/src/index.ts'))],
  ['ice40', entry('target', () => import('../../../plugins/targets/ice40/src/index.ts'), 'asc', 'bin')],

  ['equivalence', entry('verify', () => import('../../../plugins/verify/equivalence/src/index.ts'))],
]);
