import { expect, test } from 'vitest';
import { scatterPlot, stripPlot } from './plots.ts';

test('every point keeps a label of its own, even where all points coincide', () => {
  const points = Array.from({ length: 40 }, (_, at) => ({
    x: 5,
    y: 7,
    label: `a rather long name ${at}`,
    marked: false,
  }));
  const { markup } = scatterPlot(points, 'depth', 'luts');
  const labels = [...markup.matchAll(/<text class="label \w+" (x="[\d.]+" y="[\d.]+")>(.*?)</g)];
  expect(labels.map(([, , text]) => text)).toEqual(points.map(({ label }) => label));
  expect(new Set(labels.map(([, place]) => place)).size).toBe(40);
});

test('ticks that are close together keep their digits', () => {
  const points = [0.051, 0.058].map((x) => ({ x, y: 1, label: 'a', marked: false }));
  expect(scatterPlot(points, 'seconds', 'luts').markup).toMatch(/>0\.052<.*>0\.054</s);
});

test.each([
  [1.01, [0.96, 0.98, 1, 1.02, 1.04]],
  [1.37, [0.8, 1, 1.2]],
  [0.21, [0.25, 0.5, 1, 2, 4]],
  [317, [0.01, 0.1, 1, 10, 100]],
])('ratios up to %d get round ticks', (value, ticks) => {
  const { markup } = stripPlot([{ label: 'a', ratios: [{ label: 'c', value }], mean: value }], 'luts');
  expect([...markup.matchAll(/<text x="[\d.]+" y="\d+">(.*?)</g)].map(([, text]) => Number(text))).toEqual(ticks);
});
