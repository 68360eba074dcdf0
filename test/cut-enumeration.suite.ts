// The quality of the cut-enumeration plugins at K=5, under the preset `fast` unless a test names another.
import { readdirSync, readFileSync } from 'node:fs';
import { synthesize } from 'riffler';
import { describe, expect, test } from 'vitest';
import { has, shared } from '#test/tools';

const RASP_CIRCUITS = [
  ...['5xp1', '9sym', '9symml', 'alu2', 'alu4', 'apex7', 'C499', 'C880', 'count'],
  ...['duke2', 'misex1', 'rd84', 'vg2', 'z4ml', 'mm4a', 's1196', 's1488', 's1494'],
];

/** What `cutmap` of release e0daa25 gives on mcnc20 under `fast`. It is fixed, so a better CutMap moves no bound. */
const RELEASED_CUTMAP = { luts: 41_387, depths: [6, 7, 6, 3, 12, 5, 10, 3, 12, 7, 6, 15, 6, 7, 13, 9, 7, 6, 7, 10] };

async function reportsOf(folder, files, config) {
  const reports = [];
  for (const path of files) {
    const source = { path, contents: readFileSync(shared('benchmarks', folder, path)) };
    reports.push((await synthesize(source, { extends: 'fast', k: 5, verify: 'off', jobs: 1, ...config })).report);
  }
  return reports;
}

const onMcnc20 = (config) => reportsOf('mcnc20', readdirSync(shared('benchmarks/mcnc20')), config);
const total = (reports, figureOf) => reports.reduce((sum, report) => sum + figureOf(report), 0);
const stepOf = (report, plugin) => report.steps.find((step) => step.plugin === plugin);
const lutsOf = ({ luts }) => luts;
const depthOf = ({ depth }) => depth;

describe.skipIf(!has.shared)('cut enumeration', () => {
  test('daomap has 10% fewer LUTs than cutmap at equal depth, on the gates as written', async () => {
    const cutmap = await onMcnc20({ extends: 'papers/daomap', map: 'cutmap' });
    const daomap = await onMcnc20({ extends: 'papers/daomap' });
    expect(daomap.map(depthOf)).toEqual(cutmap.map(depthOf));
    expect(total(daomap, lutsOf) / total(cutmap, lutsOf)).toBeLessThanOrEqual(0.9);
  });

  test('daomap has 10% fewer LUTs than the cutmap of release e0daa25 at equal depth', async () => {
    const daomap = await onMcnc20({ map: 'daomap' });
    expect(daomap.map(depthOf)).toEqual(RELEASED_CUTMAP.depths);
    expect(total(daomap, lutsOf) / RELEASED_CUTMAP.luts).toBeLessThanOrEqual(0.9);
  });

  test('cut-substitution takes 4% off ddmap', async () => {
    const reports = await onMcnc20({ map: 'ddmap', refine: ['cut-substitution'] });
    expect(reports.filter((report) => report.depth > stepOf(report, 'ddmap').depth)).toEqual([]);
    const before = total(reports, (report) => stepOf(report, 'ddmap').nodes);
    expect(total(reports, lutsOf) / before).toBeLessThanOrEqual(0.96);
  });

  test('power-substitution takes 5% off the activity of priority-cuts', async () => {
    const reports = await onMcnc20({ refine: ['activity', 'power-substitution'] });
    const before = total(reports, (report) => stepOf(report, 'activity').figures.activity);
    expect(total(reports, ({ figures }) => figures.activity) / before).toBeLessThanOrEqual(0.95);
  });

  test("sldmap gives less depth than dmig on the RASP paper's circuits", async () => {
    const files = RASP_CIRCUITS.map((name) => `${name}.blif`);
    const depthWith = async (decompose) => total(await reportsOf('mcnc', files, { decompose, map: 'cutmap' }), depthOf);
    expect(await depthWith('sldmap')).toBeLessThan(await depthWith(['dmig', { hash: true }]));
  });

  test('sldmap falls back with a warning on a multiplier', async () => {
    const [report] = await reportsOf('mcnc', ['C6288.blif'], { decompose: 'sldmap', verify: 'simulate' });
    expect(report.warnings).toMatchObject([{ plugin: 'sldmap', message: expect.stringMatching(/fell back/) }]);
  });
});
