// What the papers measured, and the flows that repeat it. The papers' figures are totals: [the flow's, the baseline's].

const within = (folder, names) => names.split(' ').map((name) => `${folder}/${name}`);
const mcnc = (names) => within('mcnc', names);

const COMMON = '5xp1 9sym 9symml alu2 alu4 apex7 C499 C880 count duke2 misex1 rd84 vg2 z4ml';
const FLOWMAP = `${COMMON} apex6 des rot`;
const RASP = mcnc(`${COMMON} mm4a s1196 s1488 s1494`);
const DECOMPOSED = 'count 9symml frg1 i3 alu2 x1 C432 alu4 rot i2 C880 C2670 dalu C3540 too_large t481 k2 C7552 des';

/** Where a paper's circuits had been through MIS or SIS, they go through the AIG passes of the preset `rasp` first. */
export const STAND_IN = { extends: 'rasp', stopAfter: 'optimize', candidates: [] };

const optimised = (names) => ({ circuits: mcnc(names), optimised: true });
const asWritten = (names) => ({ circuits: mcnc(names) });
const LARGEST = {
  circuits: within(
    'mcnc20',
    'alu4 apex2 apex4 bigkey clma des diffeq dsip elliptic ex1010 ex5p frisc misex3 pdc s298 s38417 s38584.1 seq spla tseng',
  ),
};
const SETS = {
  flowmap: optimised(FLOWMAP),
  flowmapD: optimised('9sym alu2 count vg2'),
  cutmap: optimised(`${FLOWMAP} e64`),
  rasp: { circuits: RASP, optimised: true },
  pddmap: optimised(`${FLOWMAP} e64 apex4`),
  praetor: optimised(
    'C1355 C1908 C2670 C3540 C5315 C6288 C880 alu2 alu4 apex6 des frg2 i6 i7 i8 i9 i10 k2 pair rot t481 too_large vda',
  ),
  dogma: asWritten(`${DECOMPOSED} z4ml cordic i10 C5315 C6288`),
  sldmap: optimised(`${DECOMPOSED} C499 apex6 apex7 duke2 e64 9sym`),
  retimed: asWritten('s13207 s1423 s15850.1 s15850 s35932 s382 s38417 s38584.1 s38584 s9234.1 s9234'),
  // The papers of Takata and Matsunaga also use circuits that we lack. Their totals here leave those out.
  substitution: asWritten('C1908 C3540 C5315 C6288 C880 apex6 apex7 f51m rot vda C2670 des C7552'),
  enumeration: asWritten('C3540 C5315 C6288 C7552 des rot'),
};

const preset = (name, changes = {}) => ({ extends: `papers/${name}`, ...changes });
const unpacked = (name, changes = {}) => preset(name, { refine: [], ...changes });
const compare = (paper, title, set, flow, baseline, published) => ({ paper, title, ...set, flow, baseline, published });
const withoutTechnique = (title, options, percent) =>
  compare(
    'daomap',
    `${title}, against all of DAOmap`,
    LARGEST,
    preset('daomap', { map: ['daomap', options] }),
    preset('daomap'),
    {
      luts: [100 + percent, 100],
    },
  );

const FLOWMAP_ON_XC4000 = unpacked('flowmap', { target: 'xc4000' });
const onXc5200 = (map) => preset('boolean-matching', { target: 'xc5200', map });
const onDevice = (target) => preset('rasp', { target });
const FEWEST_LUTS = preset('flowmap-r', { depth: 'any' });
const WITHOUT_CHOICES = preset('choices', { decompose: 'tree' });

// biome-ignore format: a table, with the figures of each comparison on a line of their own
export const COMPARISONS = [
  compare('dagmap', 'With its area passes, against without', SETS.flowmap, preset('dagmap'), unpacked('dagmap'),
    { luts: [3062, 3566] }),
  compare('dagmap', 'After `dmig`, against after `and-or`', SETS.flowmap, preset('dagmap'), preset('dagmap', { decompose: 'and-or' }),
    { luts: [3062, 3119], depth: [85, 91] }),
  compare('flowmap', 'With its area passes, against without', SETS.flowmap, preset('flowmap'), unpacked('flowmap'),
    { luts: [2899, 3336] }),
  compare('flowmap', 'Against DAG-Map', SETS.flowmap, preset('flowmap'), preset('dagmap'),
    { luts: [3261, 3543], depth: [83, 85] }),
  compare('chortle', 'Chortle-d against FlowMap', SETS.flowmap, preset('chortle', { map: 'chortle-d' }), preset('flowmap'),
    { luts: [4906, 3261], depth: [87, 83] }),
  compare('chortle', 'Chortle-crf against FlowMap-r at any depth', SETS.flowmap, preset('chortle'), FEWEST_LUTS,
    { luts: [2655, 2533], depth: [135, 111] }),
  compare('flowmap-r', 'Against FlowMap', SETS.flowmap, preset('flowmap-r'), preset('flowmap'),
    { luts: [2931, 3261] }),
  compare('flowmap-r', 'At any depth, against at the least', SETS.flowmap, FEWEST_LUTS, preset('flowmap-r'),
    { luts: [2533, 2931], depth: [111, 83] }),
  compare('flowmap-d', 'Against FlowMap', SETS.flowmapD, preset('flowmap-d'), preset('flowmap-d', { map: 'flowmap' }),
    { luts: [397, 350], depth: [20, 20] }),
  compare('flowsyn', 'Against FlowMap', SETS.flowmap, preset('flowsyn'), preset('flowmap'),
    { luts: [2603, 3261], depth: [72, 83] }),
  compare('cutmap', 'Against FlowMap, without area passes', SETS.cutmap, unpacked('cutmap'), unpacked('flowmap'),
    { luts: [3092, 3983] }),
  compare('cutmap', 'Against FlowMap, with them', SETS.cutmap, preset('cutmap'), preset('cutmap', { map: 'flowmap' }),
    { luts: [2945, 3428] }),
  compare('rasp', 'XC4000 against XC3000', SETS.rasp, onDevice('xc4000'), onDevice('xc3000'),
    { blocks: [1072, 1541] }),
  compare('rasp', 'FLEX 8000 against XC3000', SETS.rasp, onDevice('flex8000'), onDevice('xc3000'),
    { blocks: [2557, 1541] }),
  compare('pddmap', 'PDDMAP against FlowMap', SETS.pddmap, unpacked('pddmap'), FLOWMAP_ON_XC4000,
    { blocks: [2307, 2293], blockDepth: [77, 89] }),
  compare('pddmap', 'With PDDSYN, against without', SETS.pddmap, preset('pddmap'), unpacked('pddmap'),
    { blocks: [2146, 2307], blockDepth: [73, 77] }),
  compare('boolean-matching', 'BM-Map against FlowMap, XC4000', SETS.flowmap, preset('boolean-matching'), FLOWMAP_ON_XC4000,
    { blocks: [1925, 1591], blockDepth: [69, 84] }),
  compare('boolean-matching', 'BM-Map against CutMap, XC5200', SETS.flowmap, onXc5200(['bmd-map', { decompose: false }]), onXc5200('cutmap'),
    { blocks: [1833, 2145], blockDepth: [78, 84] }),
  compare('boolean-matching', 'BMD-Map against CutMap, XC5200', SETS.flowmap, onXc5200('bmd-map'), onXc5200('cutmap'),
    { blocks: [2270, 2145], blockDepth: [74, 84] }),
  compare('praetor', 'Against Chortle-crf', SETS.praetor, preset('praetor'), preset('chortle', { k: 6 }),
    { luts: [82, 100] }),
  { ...compare('praetor', 'Against its lower bound', SETS.praetor, preset('praetor'), preset('praetor'),
    { luts: [114, 100] }), baselineFigure: 'areaLowerBound' },
  compare('dogma', '`dmig` against `and-or`', SETS.dogma, preset('dogma', { decompose: 'dmig' }), preset('dogma', { decompose: 'and-or' }),
    { luts: [15784, 16026], depth: [173, 183] }),
  compare('dogma', 'DOGMA against `dmig`', SETS.dogma, preset('dogma'), preset('dogma', { decompose: 'dmig' }),
    { luts: [14865, 15784], depth: [166, 173] }),
  compare('dogma', 'DOGMA-m against `dmig`', SETS.dogma, preset('dogma', { decompose: ['dogma', { multiple: true }] }), preset('dogma', { decompose: 'dmig' }),
    { luts: [10694, 15784], depth: [165, 173] }),
  compare('sldmap', 'Against a hashed `dmig`', SETS.sldmap, preset('sldmap'), preset('sldmap', { decompose: ['dmig', { hash: true }] }),
    { luts: [5511, 5855], depth: [135, 148] }),
  compare('daomap', 'Against CutMap', LARGEST, preset('daomap'), unpacked('cutmap'),
    { luts: [37663, 44944] }),
  withoutTechnique('No cost propagation', { propagation: false }, 4.35),
  withoutTechnique('No duplication cost', { duplication: false }, 2.68),
  withoutTechnique('No input sharing', { sharing: false }, 4.55),
  withoutTechnique('One pass', { passes: 1 }, 2.04),
  withoutTechnique('No slack distribution', { slack: false }, 0.86),
  withoutTechnique('No cut probing', { probing: false }, 0.25),
  withoutTechnique('Every LUT costs 1', { cutCost: false }, 0.27),
  compare('choices', 'Without choices, against DAOmap', LARGEST, WITHOUT_CHOICES, preset('daomap', { decompose: 'tree' }),
    { luts: [35186, 37682] }),
  compare('choices', 'With choices, against without', LARGEST, preset('choices'), WITHOUT_CHOICES,
    { luts: [31895, 35186], depth: [147, 158] }),
  compare('priority-cuts', 'Against all cuts', LARGEST, preset('priority-cuts'), preset('priority-cuts', { map: 'all-cuts' }),
    { luts: [100, 100], depth: [100, 100] }),
  compare('priority-cuts', 'Retimed afterwards, against not', SETS.retimed, preset('priority-cuts', { refine: ['retime'] }), preset('priority-cuts'),
    { depth: [62, 68] }),
  compare('priority-cuts', 'Sequential mapping against retiming', SETS.retimed, preset('priority-cuts', { map: ['sequential', { cuts: 8 }] }), preset('priority-cuts', { refine: ['retime'] }),
    { luts: [14251, 13806], depth: [49, 62] }),
  compare('cut-substitution', 'Against DdMap alone', SETS.substitution, preset('cut-substitution'), unpacked('cut-substitution'),
    { luts: [5516, 6175] }),
  compare('cut-substitution', 'Against DAOmap', SETS.substitution, preset('cut-substitution'), preset('daomap'),
    { luts: [5516, 5724] }),
  compare('cut-enumeration', 'Partial enumeration against all cuts', SETS.enumeration, preset('cut-enumeration'), preset('cut-enumeration', { map: ['all-cuts', { enumerator: 'top-down' }] }),
    { luts: [1549, 1549] }),
  compare('power-map', 'Against its mapper alone', SETS.substitution, preset('power-map'), unpacked('power-map'),
    { activity: [86.4, 100] }),
];

/** The RASP paper has no baseline that we can run, so its counts are set beside ours as they are. */
export const RASP_TABLE = {
  circuits: RASP,
  columns: [
    { title: '`papers/rasp`, as written', preset: 'papers/rasp' },
    { title: '`papers/rasp`, optimised', preset: 'papers/rasp', optimised: true },
    { title: '`rasp`', preset: 'rasp' },
  ],
  published: { xc3000: 1541, xc4000: 1072, flex8000: 2557 },
};
