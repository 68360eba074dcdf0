import { Random } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { range } from '#test/covers';
import { packBins } from './bin-packing.ts';

const pack = (sizes, capacity, fit?) => packBins<number>(sizes, { capacity, size: (size) => size, fit });

function fewestBins(sizes, capacity, bins = []) {
  if (sizes.length === 0) return bins.length;
  const choices = [...bins, 0].flatMap((filled, at) =>
    filled + sizes[0] > capacity ? [] : fewestBins(sizes.slice(1), capacity, bins.toSpliced(at, 1, filled + sizes[0])),
  );
  return Math.min(...choices);
}

test('first-fit decreasing is optimal up to capacity 6, and not at 7', () => {
  const random = new Random(1);
  for (const round of range(150)) {
    const capacity = 2 + (round % 5);
    const sizes = range(7).map(() => 1 + random.below(capacity));
    expect(pack(sizes, capacity).length).toBe(fewestBins(sizes, capacity));
  }
  expect(pack([2, 2, 3, 2, 2], 5).map(({ size }) => size)).toEqual([5, 4, 2]);
  expect(pack([3, 3, 2, 2, 2, 2], 7).length).toBe(3);
});

test('the three fits choose the first, the fullest and the most shared bin', () => {
  const homeOfLast = (fit) =>
    packBins(['abcde', 'fghij', 'klmno', 'xy'], {
      capacity: 9,
      fit,
      size: (item) => item.length,
      sizeWith: (bin, item) => (item === 'xy' ? { a: 7, f: 8, k: 6 }[bin.items[0][0]] : 10),
    }).findIndex(({ items }) => items.includes('xy'));
  expect(['first', 'best', 'sharing'].map(homeOfLast)).toEqual([0, 1, 2]);
});
