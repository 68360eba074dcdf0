import { test } from 'vitest';
import { checkGenerated } from '#test/generated-verilog';
import { has } from '#test/tools';

test.skipIf(!has.icarus || !has.yosys).each([
  [1, 'lut'],
  [7, 'ice40'],
  [13, 'xc4000'],
])('generated designs from seed %i behave as their source on %s', (first, target) =>
  checkGenerated(first, 6, target, 'path'),
);
