import { synthesize } from 'riffler';
import { expect, test } from 'vitest';

test.each([
  ['', 'DISABLED'],
  ['GSR whole (.GSR(reset));', 'ENABLED'],
])('with %j beside it, a flip-flop that leaves its global reset open has it %s', async (primitive, due) => {
  const contents = `module top (input clock, reset, d, output q); ${primitive} TRELLIS_FF #(.GSR("AUTO")) flop (.DI(d), .CLK(clock), .LSR(1'b0), .Q(q)); endmodule`;
  const { outputs } = await synthesize({ path: 'a.v', contents }, { extends: 'fast', target: 'ecp5', output: 'out.v' });
  expect(new TextDecoder().decode(outputs.get('out.v'))).toContain(`.GSR("${due}")`);
});
