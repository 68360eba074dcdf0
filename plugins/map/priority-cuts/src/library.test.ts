import { toAig } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';

const library = [
  { area: 1, delays: [100] },
  { area: 1, delays: [100, 200] },
  { area: 1, delays: [100, 200, 300] },
  { area: 2, delays: [120, 200, 300, 400] },
  { area: 4, delays: [140, 220, 300, 400, 500] },
];
const wireDelay = 212;
const mapped = (source, options = {}, more = {}) =>
  runOn(source, { target: ['lut', { library, wireDelay, ...options }], map: ['priority-cuts', { cuts: 63 }], ...more });

/** The least delay of any cover, from every cut of every node. */
function optimumDelay(aig) {
  const cuts = Array.from({ length: aig.nodeCount }, (_, node) => [[node]]);
  const times = new Array(aig.nodeCount).fill(0);
  const delayOf = (cut) => {
    const leaves = cut.map((leaf) => times[leaf]).sort((a, b) => b - a);
    return wireDelay + Math.max(...leaves.map((time, pin) => time + library[cut.length - 1].delays[pin]));
  };
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    const merged = cuts[aig.left[node] >> 1].flatMap((a) =>
      cuts[aig.right[node] >> 1].map((b) => [...new Set([...a, ...b])].sort()),
    );
    const own = [...new Map(merged.filter((cut) => cut.length <= 5).map((cut) => [`${cut}`, cut])).values()];
    times[node] = Math.min(...own.map(delayOf));
    cuts[node].push(...own);
  }
  return Math.max(100 + wireDelay, ...aig.outputs.map((literal) => times[literal >> 1]));
}

test('with a library, the delay is no more than the optimum of brute force', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const source = randomDesign(seed, { inputs: 8, gates: 22, width: 2 });
    const { design, report } = await mapped(source);
    expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
    expect(report.lutDelay).toBeLessThanOrEqual(optimumDelay(toAig(source.logic)));
  }
});

test('dear LUTs are used only for speed, and a delay goal trades them for area', async () => {
  const source = randomDesign(3, { inputs: 12, gates: 150, outputs: 10 });
  const { report: fastest } = await mapped(source);
  const delayGoal = 1.3 * fastest.lutDelay;
  const { report: relaxed } = await mapped(source, { delayGoal });
  const { report: plain } = await mapped(source, { k: 3 }, { depth: 'any' });
  const { report: smallest } = await mapped(source, {}, { depth: 'any' });
  expect(fastest.lutsBySize[5]).toBeGreaterThan(0);
  expect(fastest.lutArea).toBe(
    fastest.lutsBySize.reduce((sum, n, size) => sum + n * (library[size - 1]?.area ?? 0), 0),
  );
  expect(relaxed.lutDelay).toBeLessThanOrEqual(delayGoal);
  expect(relaxed.lutArea).toBeLessThan(fastest.lutArea);
  expect(smallest.lutArea).toBeLessThanOrEqual(plain.lutArea);
});

test('the selector weighs area and delay by the library', async () => {
  const source = randomDesign(3, { inputs: 12, gates: 150, outputs: 10 });
  const candidates = [{ k: 5 }, { k: 3 }];
  const { report } = await mapped(source, {}, { candidates, select: { blocks: 1 } });
  const [wide, narrow] = report.candidates;
  expect(wide.luts).toBeLessThan(narrow.luts);
  expect(narrow.lutArea).toBeLessThan(wide.lutArea);
  expect(narrow.selected).toBe(true);
});

test('a low price of delay buys area, unless the flow has a bound of its own', async () => {
  const source = randomDesign(3, { inputs: 12, gates: 150, outputs: 10 });
  const priced = async (price, more) =>
    (await mapped(source, {}, { map: ['priority-cuts', { price }], ...more })).report;
  const [strict, cheap] = [await priced(undefined), await priced(0.1)];
  expect(cheap.lutArea).toBeLessThan(strict.lutArea);
  expect(cheap.lutDelay).toBeGreaterThan(strict.lutDelay);
  expect((await priced(0.1, { slack: 1 })).lutArea).toBe((await priced(undefined, { slack: 1 })).lutArea);
});
