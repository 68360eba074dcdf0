import { synthesize } from 'riffler';
import { expect, test } from 'vitest';
import { range } from '#test/covers';

/** ANDs of `width` unrelated inputs: `plain` that drive outputs, and one into a register for each of `clocks`. */
function blifOf(plain, clocks, width) {
  const pins = (name) => range(width).map((pin) => `${name}_${pin}`);
  const gate = (name) => `.names ${pins(name).join(' ')} ${name}\n${'1'.repeat(width)} 1`;
  const [outputs, data] = [range(plain).map((at) => `y${at}`), clocks.map((_, at) => `d${at}`)];
  return [
    '.model classes',
    `.inputs ${[...[...outputs, ...data].flatMap(pins), ...new Set(clocks)].join(' ')}`,
    `.outputs ${[...outputs, ...clocks.map((_, at) => `q${at}`)].join(' ')}`,
    ...[...data, ...outputs].map(gate),
    ...clocks.map((clock, at) => `.latch d${at} q${at} re ${clock} 0`),
    '.end',
  ].join('\n');
}

const own = (count) => range(count).map((at) => `clk${at}`);
const cluster = [
  'custom',
  { block: { family: 'cluster', luts: 1, lutSize: 4, inputs: 4, fracturable: { inputs: 4 } } },
];

// A register with a clock of its own can share a block only with a LUT that has no register.
test.each([
  ['xc4000', 'xc4000', 201, own(201), 4, 201],
  ['xc4000 beside one large class', 'xc4000', 201, [...range(600).fill('main'), ...own(201)], 4, 501],
  ['xc5200', 'xc5200', 201, own(201), 4, 201],
  ['xc3000', 'xc3000', 1001, own(1001), 2, 1001],
  ['a fracturable LUT', cluster, 100, own(100), 2, 100],
])(
  'rare register classes find partners in a bounded graph: %s',
  async (_name, target, plain, clocks, width, blocks) => {
    const file = { path: 'classes.blif', contents: blifOf(plain, clocks, width) };
    const { report } = await synthesize(file, { extends: 'fast', target, verify: 'off' });
    expect(report.blocks).toBe(blocks);
  },
);
