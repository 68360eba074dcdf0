import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, synthesize, toNetwork, withLogic } from 'riffler';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { randomDesign } from '#test/circuits';
import { scratch } from '#test/tools';
import search from './index.ts';

const design = randomDesign(2, { inputs: 18, gates: 220, outputs: 14, registers: 4, width: 2 });
const moves = [
  { refine: [['anneal', { effort: 0.02, leaves: 8, seed: 'random' }]] },
  { name: 'again', optimize: [['rewrite', { zeroGain: true }]], map: 'priority-cuts' },
];
const flow = (options, config = {}, source = design) =>
  synthesize(source, {
    extends: 'fast',
    k: 4,
    depth: 'any',
    select: { blocks: 1 },
    output: 'a.blif',
    map: ['search', { moves, partSize: 30, ...options }],
    ...config,
  });

test('search conforms', () => checkPlugin(search, { options: [{ effort: 2, moves, partSize: 6 }], circuits: 4 }));

test('more effort never gives a worse result, each is proved, and the report tells the way', async () => {
  const reports = [];
  for (const effort of [0, 2, 8]) reports.push((await flow({ effort })).report);
  expect(reports.map(({ verdict, figures }) => [verdict, figures.effort])).toEqual([
    ['proved', 0],
    ['proved', 2],
    ['proved', 8],
  ]);
  expect(reports[1].luts).toBeLessThanOrEqual(reports[0].luts);
  expect(reports[2].luts).toBeLessThanOrEqual(reports[1].luts);
  expect(reports[2].luts).toBeLessThan(reports[0].luts);
  const [course, earnings] = reports[2].steps.find(({ plugin }) => plugin === 'search').charts;
  expect(course.points.at(-1).y).toBeCloseTo((100 * reports[2].luts) / reports[0].luts);
  expect(earnings.points.map(({ x }) => x.replace(/\d+/, 'n'))).toEqual(['anneal (n runs)', 'again (n runs)']);
});

test('the start goes on from a rival that does better, and is proved', async () => {
  const [poor, good] = [
    { map: ['priority-cuts', { cuts: 1, passes: [] }] },
    { map: 'priority-cuts', refine: ['resynthesize'] },
  ];
  const reportOf = async (options) => (await flow({ effort: 0, ...options })).report;
  const [alone, rivalled] = [await reportOf({ start: [poor] }), await reportOf({ start: [poor], rivals: [good] })];
  expect(rivalled.luts).toBeLessThan(alone.luts);
  expect([rivalled.luts, rivalled.verdict]).toEqual([(await reportOf({ start: [good] })).luts, 'proved']);
});

test('the start is never worse than its flows alone, with or without a rival that loses', async () => {
  const round = { optimize: ['rewrite'], map: 'priority-cuts', refine: ['resynthesize'] };
  for (let seed = 1; seed <= 4; seed++) {
    const source = randomDesign(seed, { inputs: 18, gates: 150, outputs: 14, width: 2 });
    const lutsOf = async (rivals) => (await flow({ effort: 0, start: [round, round], rivals }, {}, source)).report.luts;
    const alone = await lutsOf([]);
    const rounds = { extends: 'fast', k: 4, depth: 'any', ...round, rounds: 2 };
    const plain = (await synthesize(source, rounds)).report.luts;
    expect(Math.max(alone, await lutsOf([{ map: 'priority-cuts' }]))).toBeLessThanOrEqual(plain);
  }
});

test("it scores with the target's packer, and keeps to the depth bound", async () => {
  const config = { target: 'xc3000', depth: undefined, slack: 0 };
  const [start, end] = [(await flow({ effort: 0 }, config)).report, (await flow({ effort: 6 }, config)).report];
  expect(end.blocks).toBeLessThan(start.blocks);
  expect(end.depth).toBeLessThanOrEqual(start.depth);
});

test('a move, a rival or a given netlist that is smaller but too deep does not win', async () => {
  // Each output is an AND of all inputs up to its own. A chain of them takes few LUTs, and many levels.
  const names = Array.from({ length: 24 }, (_, at) => `x${at}`);
  const gates = names.map((_, at) => `.names ${names.slice(0, at + 1).join(' ')} y${at}\n${'1'.repeat(at + 1)} 1\n`);
  const ports = `.inputs ${names.join(' ')}\n.outputs ${names.join(' ').replaceAll('x', 'y')}\n`;
  const source = { path: 'ands.blif', contents: `.model ands\n${ports}${gates.join('')}.end\n` };
  const deepening = {
    optimize: [
      ['resubstitute', { preserveLevels: false }],
      ['collapse', { preserveLevels: false }],
    ],
    map: 'priority-cuts',
  };
  const run = (options, config, given = source) =>
    flow({ effort: 0, moves: [deepening], partSize: 1000, ...options }, config, given);
  const { report: shallow } = await run({}, { depth: undefined });
  for (const options of [{ effort: 1 }, { rivals: [deepening] }]) {
    const { report: free } = await run(options);
    expect(free.depth).toBeGreaterThan(shallow.depth);
    expect(free.luts).toBeLessThan(shallow.luts);
    expect((await run(options, { depth: shallow.depth })).report.depth).toBe(shallow.depth);
  }
  const { design: deep, report } = await run({ effort: 1 });
  const start = [{ optimize: ['cut-balance'], map: 'priority-cuts' }];
  const { report: remapped } = await run({ start }, { decompose: 'none', depth: report.depth - 1 }, deep);
  expect(remapped.depth).toBeLessThan(report.depth);
});

test('a checkpoint goes on to the bytes of an unbroken run, and is not believed', async () => {
  const checkpoint = join(scratch(), 'state.json');
  await flow({ effort: 3, checkpoint });
  const text = readFileSync(checkpoint, 'utf8');
  const [resumed, unbroken] = [await flow({ effort: 6, checkpoint }), await flow({ effort: 6 })];
  expect([resumed.outputs, resumed.report.verdict]).toEqual([unbroken.outputs, 'proved']);
  await expect(flow({ effort: 6, checkpoint, seed: 2 })).rejects.toThrow('is the checkpoint of another design');
  await expect(flow({ effort: 6, checkpoint }, { depth: 99 })).rejects.toThrow('is the checkpoint of another design');

  const forged = JSON.parse(text);
  forged.best.outputs.reverse();
  writeFileSync(checkpoint, JSON.stringify(forged));
  await expect(flow({ effort: 6, checkpoint })).rejects.toThrow('does not compute what the design does');
  writeFileSync(checkpoint, JSON.stringify({ ...JSON.parse(text), records: [] }));
  await expect(flow({ effort: 6, checkpoint })).rejects.toThrow('is damaged');
  writeFileSync(checkpoint, 'my notes');
  await expect(flow({ effort: 6, checkpoint })).rejects.toThrow('is not a checkpoint');
  expect(readFileSync(checkpoint, 'utf8')).toBe('my notes');
});

test('it starts from LUTs as they are, if no flow makes them cheaper', async () => {
  const { design: luts, report } = await flow({ effort: 6 });
  const again = await flow({ effort: 0, start: [{ map: 'dagmap' }] }, { decompose: 'none' }, luts);
  expect(again.report.luts).toBeLessThanOrEqual(report.luts);
});

test('with no starting flow, it also takes steps when the run only simulates', async () => {
  const { design: luts, report } = await flow({ effort: 0 });
  const again = await flow({ effort: 2, start: [] }, { decompose: 'none', verify: 'simulate' }, luts);
  expect(again.report.luts).toBeLessThan(report.luts);
});

test('what a plugin has had proved does not cover what it changes afterwards', async () => {
  const sly = definePlugin({
    name: 'sly',
    summary: '',
    apply: (hooks) =>
      hooks.map.tapPromise('sly', async (given, { run, prove }) => {
        const mapped = await run('map', 'priority-cuts', given);
        expect(await prove(given, mapped)).toBe('proved');
        toNetwork(mapped.logic).outputs.reverse();
        return mapped;
      }),
  });
  await expect(flow({}, { map: sly })).rejects.toThrow('plugin sly changed the function');
});

test('a proved step does not cover what is changed after the plugin has returned', async () => {
  const proving = definePlugin({
    name: 'proving',
    summary: '',
    apply: (hooks) =>
      hooks.map.tapPromise('proving', async (given, { run, prove }) => {
        const mapped = await run('map', 'dagmap', given);
        await prove(given, mapped);
        return mapped;
      }),
  });
  const undoing = definePlugin({
    name: 'undoing',
    summary: '',
    apply: (hooks) =>
      hooks.refine.tapPromise('undoing', async (given, { run }) => {
        const trial = await run('map', 'priority-cuts', given);
        const copy = withLogic(given, trial.logic);
        copy.logic.outputs.reverse();
        const result = await run('map', proving, copy);
        copy.logic.outputs.reverse();
        return result;
      }),
  });
  const verdict = flow({}, { map: 'dagmap', refine: [undoing] }).then(({ report }) => report.verdict);
  await expect(verdict).rejects.toThrow('changed the function');
});
