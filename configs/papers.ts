import type { Config, PluginUse } from 'riffler';

/** What the papers share: five-input LUTs, two-input gates from DMIG, and packers that do only what RASP's do. */
function flow(stages: Config, k: number = 5): Config {
  return {
    optimize: [],
    decompose: 'dmig',
    refine: [],
    options: { lut: { k }, xc3000: { fgm: false }, xc4000: { regroup: false } },
    ...stages,
  };
}

/** FlowMap's post-processing: gate decomposition, then FlowPack. CutMap's also has predecessor packing. */
const AFTER_FLOWMAP: PluginUse[] = [['mp-pack', { predecessorPacking: false, multiFanout: false }], 'flowpack'];
const AFTER_CUTMAP: PluginUse[] = [['mp-pack', { multiFanout: false }], 'flowpack'];

const rewriteAll: PluginUse = ['rewrite', { zeroGain: true }];
const refactorAll: PluginUse = ['refactor', { zeroGain: true }];
const RESYN: PluginUse[] = ['balance', 'rewrite', rewriteAll, 'balance', rewriteAll, 'balance'];
const RESYN2: PluginUse[] = [
  ...['balance', 'rewrite', 'refactor', 'balance', 'rewrite', rewriteAll],
  ...['balance', refactorAll, rewriteAll, 'balance'],
];

/**
 * The presets `papers/<name>`: each paper's own flow and nothing more. Most of the papers ran on netlists that MIS or
 * SIS had optimised. That is no part of their flows, so nothing here stands in for it. docs/papers.md cites each paper.
 */
const papers: Readonly<Record<string, Config>> = {
  chortle: flow({ decompose: 'and-or', map: 'chortle-crf' }),
  dagmap: flow({ map: 'dagmap', refine: ['mp-pack'] }),
  flowmap: flow({ map: 'flowmap', refine: AFTER_FLOWMAP }),
  'flowmap-r': flow({ map: 'flowmap-r' }),
  'flowmap-d': flow({ map: 'flowmap-d', refine: ['flowpack'] }),
  flowsyn: flow({ map: 'flowsyn', refine: AFTER_FLOWMAP }),
  cutmap: flow({ map: 'cutmap', refine: AFTER_CUTMAP }),
  rasp: flow({
    map: 'flowmap',
    refine: AFTER_FLOWMAP,
    candidates: [
      { name: 'flowmap' },
      { name: 'cutmap', map: 'cutmap', refine: AFTER_CUTMAP },
      { name: 'flowsyn', map: 'flowsyn' },
    ],
    select: { blocks: 1, depth: 1.2 },
  }),
  pddmap: flow({ target: 'xc4000', map: 'pddmap', refine: ['pddsyn'] }),
  praetor: flow({ map: 'praetor' }, 6),
  dogma: flow({ decompose: 'dogma', map: 'cutmap' }),
  'boolean-matching': flow({ target: 'xc4000', map: ['bm-map', { wirings: 'paper' }] }),
  sldmap: flow({ decompose: 'sldmap', map: 'cutmap', refine: [['mp-pack', { method: 'greedy' }]] }),
  daomap: flow({ map: 'daomap' }),
  choices: flow({ decompose: ['choices', { snapshots: [RESYN, RESYN2], chained: false }], map: 'all-cuts' }),
  'priority-cuts': flow({ optimize: ['balance'], decompose: 'tree', map: ['priority-cuts', { cuts: 8 }] }, 6),
  'cut-substitution': flow({ map: 'ddmap', refine: ['cut-substitution'] }),
  'cut-enumeration': flow({ map: ['all-cuts', { enumerator: 'partial-top-down' }] }, 8),
  'power-map': flow({
    map: ['ddmap', { cost: 'activity' }],
    refine: [['power-substitution', { gain: 'estimated', addLut: false }]],
  }),
  'power-post': flow({
    map: ['ddmap', { cost: 'activity', vectors: 60_000 }],
    refine: [['power-substitution', { gain: 'exact', addLut: false, vectors: 60_000 }]],
  }),
};

export default papers;
