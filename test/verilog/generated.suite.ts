import { test } from 'vitest';
import { checkGenerated } from '#test/generated-verilog';
import { has } from '#test/tools';

const BATCH = 25;
const TARGETS = ['lut', 'ice40', 'xc4000'];
const designs = Number(process.env.GENERATED_DESIGNS ?? 300);

// One batch in four has the WebAssembly Yosys, which is slow to start. Twelve batches meet every pairing.
const batches = Array.from({ length: Math.ceil(designs / BATCH) }, (_, at) => [
  1000 + at * BATCH,
  TARGETS[at % 3],
  at % 4 === 3 ? 'wasm' : 'path',
]);

test.skipIf(!has.icarus || !has.yosys).each(batches)(
  'generated designs from seed %i behave as their source on %s, through Yosys (%s)',
  (first, target, yosys) => checkGenerated(first, BATCH, target, yosys),
);
