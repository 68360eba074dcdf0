import { Random } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { range } from '#test/covers';
import { Heap } from './heap.ts';

test('a heap gives the least item, between pushes too', () => {
  const random = new Random(1);
  const heap = new Heap<number>();
  const sorted = [];
  for (const _ of range(500)) {
    if (heap.size > 0 && random.below(5) < 2) expect(heap.pop()).toBe(sorted.shift());
    else {
      const item = random.below(50);
      heap.push(item, item);
      sorted.push(item);
      sorted.sort((a, b) => a - b);
    }
    expect(heap.least).toBe(sorted[0] ?? Infinity);
  }
});
