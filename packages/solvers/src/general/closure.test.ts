import { Random } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { Closure } from './closure.ts';

const ITEMS = 9;

test('it finds the smallest best closed set, as brute force does, also after further implications', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 100; trial++) {
    const gains = Array.from({ length: ITEMS }, () => random.below(9) - 4);
    const gainOf = (set) => gains.reduce((sum, gain, item) => sum + gain * ((set >> item) & 1), 0);
    const closure = new Closure(gains);
    const forbidden = random.below(ITEMS);
    closure.forbid(forbidden);
    let sets = Array.from({ length: 2 ** ITEMS }, (_, set) => set).filter((set) => !((set >> forbidden) & 1));
    for (let turn = 0; turn < 12; turn++) {
      const [item, other] = [random.below(ITEMS), random.below(ITEMS)];
      closure.imply(item, other);
      sets = sets.filter((set) => !((set >> item) & 1) || (set >> other) & 1);
      const best = sets.reduce((best, set) => (gainOf(set) > gainOf(best) ? set : best));
      expect(closure.solve().reduce((set, flag, item) => set | (flag << item), 0)).toBe(best);
    }
  }
});
