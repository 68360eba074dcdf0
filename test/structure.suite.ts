// Long regular structures, in several styles and widths, as Yosys elaborates them and with their nodes shuffled.
import { join } from 'node:path';
import { openDesign } from 'riffler';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { shuffled } from '#test/structures';
import { has, scratch } from '#test/tools';

const CIRCUITS = {
  'an arbiter that looks round the ring for each grant': {
    source: `module top #(parameter N = 37) (input [N-1:0] request, token, output reg [N-1:0] grant);
      integer i, j; reg free;
      always @* for (i = 0; i < N; i = i + 1) begin
        free = 0;
        for (j = 1; j <= N; j = j + 1) free = token[(i + j) % N] | free & ~request[(i + j + N - 1) % N];
        grant[i] = request[i] & free;
      end
    endmodule`,
    area: 78,
    best: 4,
  },
  'an arbiter of fixed priority': {
    source: `module top #(parameter N = 90) (input [N-1:0] request, output reg [N-1:0] grant);
      integer i; reg taken;
      always @* begin
        taken = 0;
        for (i = 0; i < N; i = i + 1) begin grant[i] = request[i] & ~taken; taken = taken | request[i]; end
      end
    endmodule`,
    area: 108,
    best: 3,
  },
  'a comparator written as a loop': {
    source: `module top #(parameter N = 75) (input [N-1:0] a, b, output reg less);
      integer i;
      always @* begin less = 0; for (i = 0; i < N; i = i + 1) if (a[i] != b[i]) less = b[i]; end
    endmodule`,
    area: 40,
    best: 5,
  },
  'the lesser of two signed numbers': {
    source: `module top (input signed [39:0] a, b, output [39:0] y); assign y = a < b ? a : b; endmodule`,
    area: 86,
    best: 5,
  },
  'a restoring divider': {
    source: `module top (input [11:0] a, b, output [11:0] q, r); assign q = a / b; assign r = a % b; endmodule`,
    area: 150,
    best: 28,
  },
  'a divider that does not restore': {
    source: `module top #(parameter N = 6, M = 26) (input [M-1:0] a, b, output reg [N-1:0] q);
      integer i, j; reg [M:0] r; reg carry, x, y;
      always @* begin
        r = a; x = 1;
        for (i = N - 1; i >= 0; i = i - 1) begin
          carry = x;
          for (j = 0; j <= M; j = j + 1) begin
            y = x ^ (j < M && b[j % M]);
            {carry, r[j]} = {r[j] & y | carry & (r[j] ^ y), r[j] ^ y ^ carry};
          end
          x = ~r[M]; q[i] = x; r = r << 1;
        end
      end
    endmodule`,
    area: 255,
    best: 22,
  },
  'a population count written as a loop': {
    source: `module top (input [99:0] x, output reg [6:0] n);
      integer i;
      always @* begin n = 0; for (i = 0; i < 100; i = i + 1) n = n + x[i]; end
    endmodule`,
    area: 112,
    best: 6,
  },
  'a Hamming distance summed by bytes': {
    source: `module top (input [47:0] a, b, output [5:0] n);
      function [3:0] ones(input [7:0] x); ones = x[0] + x[1] + x[2] + x[3] + x[4] + x[5] + x[6] + x[7]; endfunction
      wire [47:0] d = a ^ b;
      assign n = ones(d[7:0]) + ones(d[15:8]) + ones(d[23:16]) + ones(d[31:24]) + ones(d[39:32]) + ones(d[47:40]);
    endmodule`,
    area: 66,
    best: 5,
  },
};

// Without the refining passes, the structure alone must bring the gain.
test.skipIf(!has.yosys).each(Object.keys(CIRCUITS))('%s', async (name) => {
  const { source, area, best } = CIRCUITS[name];
  const { design } = await openDesign(join(scratch({ 'top.v': source }), 'top.v'));
  for (const each of [design, shuffled(design)]) {
    const small = (await runOn(each, { extends: 'area', refine: [], rounds: 1 })).report;
    const quick = (await runOn(each, { extends: 'best', refine: [] })).report;
    expect([small.verdict, quick.verdict]).toEqual(['proved', 'proved']);
    expect.soft(small.luts).toBeLessThanOrEqual(area);
    expect.soft(quick.depth).toBeLessThanOrEqual(best);
  }
});
