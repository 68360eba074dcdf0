import { Random } from 'riffler';
import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';
import { Annealer } from './annealer.ts';
import { rebuild } from './rebuild.ts';
import { timetableOf } from './timetable.ts';
import { Windows } from './windows.ts';

const design = randomDesign(5, { inputs: 12, gates: 150, outputs: 12, width: 2 });
const network = (await runOn(design, { k: 4, verify: 'off' })).design.logic;

function annealed(timetable, seed, leaves, work) {
  const random = new Random(seed);
  const annealer = new Annealer(network, 4, timetable);
  const windows = [...new Windows(network, random).large(leaves)];
  for (const window of windows) annealer.anneal(window, random, work, 0.25);
  return { windows, luts: annealer.luts };
}

// Two windows could otherwise each come to read the other's output of the same time, which is a cycle.
test('without a depth bound, an output of a window still reads only earlier leaves', () => {
  const timetable = timetableOf(network, { arrivals: [], deadlines: network.outputs.map(() => Infinity) }, 0);
  const { times } = timetable;
  for (let seed = 1; seed <= 60; seed++) {
    const { windows, luts } = annealed(timetable, seed, 5 + (seed % 4), 3000);
    for (const { leaves, outputs } of windows) {
      const latest = (node) =>
        leaves.includes(node) ? times[node] : Math.max(-1, ...luts.get(node).fanins.map(latest));
      for (const output of outputs) expect(latest(output)).toBeLessThan(times[output]);
    }
  }
});

test('an input that arrives half a level late makes no output late', () => {
  const arrivals = Array.from({ length: network.inputCount }, (_, input) => (input % 2) / 2);
  const outputTimes = (luts) => {
    const times = [...arrivals];
    while (times.length < luts.nodeCount)
      times.push(1 + Math.max(-1, ...luts.fanins(times.length).map((at) => times[at])));
    return luts.outputs.map((node) => times[node]);
  };
  const deadlines = outputTimes(network).map(Math.ceil);
  for (let seed = 1; seed <= 12; seed++) {
    const { luts } = annealed(timetableOf(network, { arrivals, deadlines }, 0.5), seed, 10, 100_000);
    expect(outputTimes(rebuild(network, luts)).filter((time, at) => time > deadlines[at])).toEqual([]);
  }
});
