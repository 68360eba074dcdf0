import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf, range } from '#test/covers';
import { riffler, scratch } from '#test/tools';
import papers from '../configs/papers.ts';

const source = designOf('p: a b c d e f g = 11-0--1 0-11-0- --0-110', 'y: p a h = 11- --0', 'z: p b = 10 01');
const passesOf = ({ steps }) =>
  steps.filter(({ stage }) => ['optimize', 'decompose', 'map', 'refine'].includes(stage)).map(({ plugin }) => plugin);

test.each(Object.keys(papers))('the preset papers/%s runs, and the report names it', async (name) => {
  const { report } = await runOn(source, { extends: `papers/${name}` });
  expect(report).toMatchObject({ preset: `papers/${name}`, verdict: 'proved', warnings: [] });
});

test("a paper's preset runs its flow alone, at its LUT size unless the user or the device says otherwise", async () => {
  const reportWith = async (config) => (await runOn(source, { extends: 'papers/flowmap', ...config })).report;
  expect(passesOf(await reportWith({}))).toEqual(['dmig', 'flowmap', 'mp-pack', 'flowpack']);
  const reports = await Promise.all([{}, { k: 3 }, { target: 'flex8000' }].map(reportWith));
  expect(reports.map(({ lutSize }) => lutSize)).toEqual([5, 3, 4]);
});

test('papers/rasp packs without the additions that rasp has', async () => {
  const optionsOf = async (preset, target) =>
    (await runOn(source, { extends: preset, target })).report.provenance.config.target[1];
  expect(await optionsOf('papers/rasp', 'xc4000')).toMatchObject({ regroup: false });
  expect(await optionsOf('papers/rasp', 'xc3000')).toMatchObject({ fgm: false });
  expect(await optionsOf('rasp', 'xc4000')).toMatchObject({ regroup: true });
});

test("the summary names every pass that ran, and a config file can extend a paper's preset", () => {
  const cwd = scratch({ 'a.eqn': 'INORDER = a b;\nOUTORDER = y;\ny = a * b;\n', 'a.yaml': 'extends: papers/dagmap' });
  const { stdout } = riffler(['run', 'a.eqn', '-c', 'a.yaml', '--map', 'flowmap'], { cwd });
  expect(stdout).toMatch(/flow +dmig, flowmap, mp-pack \(based on preset papers\/dagmap\)/);
});

test("a misspelt name under a candidate's targets is an error, and a stranger's target is not", async () => {
  const listing = (name) => runOn(source, { candidates: [{}, { map: 'flowmap', targets: ['ice40', name] }] });
  await expect(listing('xc400')).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining('candidates[1].targets: unknown target "xc400"; did you mean "xc4000"?'),
  });
  await expect(listing('flowmap')).rejects.toThrow('unknown target "flowmap"');
  expect((await listing('xc4000')).report.warnings).toEqual([]);
  expect((await listing('my-own-fabric')).report.warnings).toMatchObject([
    { message: expect.stringContaining('"my-own-fabric" is not a target') },
  ]);
});

// Chortle-d gives the early inputs of each OR a LUT of their own.
test.each([
  ['chortle-crf', 4],
  ['chortle-d', 6],
])('twin trees: %s keeps both, in %i LUTs, and merge-luts merges them', async (map, luts) => {
  const twins = designOf(
    'p: a b c d e',
    'q: a b c d e',
    'y: p f g h i = 1---- -1--- --1-- ---1- ----1',
    'z: q j k l m = 1---- -1--- --1-- ---1- ----1',
  );
  const lutsWith = async (refine) =>
    (await runOn(twins, { k: 5, decompose: 'dmig', map: [map, { replicate: false }], refine })).report.luts;
  expect([await lutsWith([]), await lutsWith(['merge-luts'])]).toEqual([luts, luts - 1]);
});

test.each(['tree', 'dmig'])(
  'a chain of XORs over 25 inputs is one wide gate to both Chortles after %s',
  async (decompose) => {
    const chain = designOf(...range(24, 1).map((at) => `${at === 24 ? 'y' : `g${at}`}: g${at - 1} x${at} = 10 01`));
    const reportOf = async (map) => (await runOn(chain, { k: 5, decompose, map })).report;
    expect(await reportOf('chortle-d')).toMatchObject({ luts: 6, depth: 2, verdict: 'proved' });
    expect(await reportOf('chortle-crf')).toMatchObject({ luts: 6, verdict: 'proved' });
  },
);
