import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { has, riffler, root, scratch } from '#test/tools';

function throughNextpnr(design, ...flags) {
  const cwd = scratch();
  const mapped = riffler(
    ['run', join(root, design), '--preset', 'fast', '--target', 'ice40', '--json', '-o', 'a.json'],
    { cwd },
  );
  expect(mapped.stderr).toBe('');
  const { status, stderr: log } = spawnSync(
    'nextpnr-ice40',
    ['--hx1k', '--package', 'tq144', '--json', 'a.json', ...flags],
    {
      cwd,
      encoding: 'utf8',
    },
  );
  expect(status, log).toBe(0);
  return { cwd, report: JSON.parse(mapped.stdout), log };
}

describe.skipIf(!has.nextpnr || !has.yosys)('nextpnr', () => {
  test.each([
    ['examples/uart.v', 0],
    ['examples/speck.v', 0],
    ['test/verilog/designs/arithmetic.v', 2],
  ])('forms the cells of %s as riffler counted them', (design, joints) => {
    const { report, log } = throughNextpnr(design, '--pack-only');
    const formed = [...log.matchAll(/(\d+) LCs used as/g)].reduce((sum, [, count]) => sum + Number(count), 0);
    expect(formed).toBe(report.blocks);
    // A LUT with a carry on the wrong pin costs cells to leave the chain and to enter it again.
    expect(Number(/(\d+) LCs used to legalise/.exec(log)[1])).toBeLessThanOrEqual(joints);
  });

  test('routes a design with a PLL, pads and other primitives', () => {
    const { log } = throughNextpnr('test/verilog/designs/primitives.v');
    expect(log).toMatch(/ICESTORM_PLL: +1\//);
    expect(log).toMatch(/SB_IO: +14\//);
  });
});
