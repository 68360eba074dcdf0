import type { Elaboration } from '@riffler/core';

/**
 * A comparison as a tree of gates, which is faster than a carry chain of its own and seldom larger. With `CHAIN` defined
 * it is the last carry of a subtraction instead, which Yosys then merges with the design's own.
 */
const COMPARISONS = `
(* techmap_celltype = "$lt $le $gt $ge" *)
module comparison (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  parameter _TECHMAP_CELLTYPE_ = "";
  localparam WIDTH = A_WIDTH > B_WIDTH ? A_WIDTH : B_WIDTH;
  localparam SIGNED = A_SIGNED && B_SIGNED;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;

  wire [WIDTH-1:0] a, b, carries, x, y;
  \\$pos #(.A_SIGNED(SIGNED), .A_WIDTH(A_WIDTH), .Y_WIDTH(WIDTH)) extend_a (.A(A), .Y(a));
  \\$pos #(.A_SIGNED(SIGNED), .A_WIDTH(B_WIDTH), .Y_WIDTH(WIDTH)) extend_b (.A(B), .Y(b));
  localparam LESS = _TECHMAP_CELLTYPE_ == "$lt" || _TECHMAP_CELLTYPE_ == "$le";
  localparam [0:0] OR_EQUAL = _TECHMAP_CELLTYPE_ == "$le" || _TECHMAP_CELLTYPE_ == "$ge";
  wire [WIDTH-1:0] lesser = LESS ? a : b, greater = LESS ? b : a;
\`ifdef CHAIN
  wire _TECHMAP_FAIL_ = A_WIDTH != B_WIDTH;
  \\$alu #(.A_SIGNED(0), .B_SIGNED(0), .A_WIDTH(WIDTH), .B_WIDTH(WIDTH), .Y_WIDTH(WIDTH)) chain (
    .A(OR_EQUAL ? greater : lesser), .B(OR_EQUAL ? lesser : greater), .BI(1'b1), .CI(1'b1), .CO(carries), .X(x), .Y(y));
  wire unsigned_result = carries[WIDTH-1] == OR_EQUAL;
\`else
  \\$lcu #(.WIDTH(WIDTH)) tree (.P(~(a ^ b)), .G(~lesser & greater), .CI(OR_EQUAL), .CO(carries));
  wire unsigned_result = carries[WIDTH-1];
\`endif
  assign Y = unsigned_result ^ (SIGNED && a[WIDTH-1] != b[WIDTH-1]);
endmodule
`;

const adders = (chain: string, shortest: number): string => `
(* techmap_celltype = "$alu" *)
module adder (A, B, CI, BI, X, Y, CO);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  (* force_downto *) input [A_WIDTH-1:0] A;
  (* force_downto *) input [B_WIDTH-1:0] B;
  input CI, BI;
  output [Y_WIDTH-1:0] X, Y, CO;
  wire _TECHMAP_FAIL_ = Y_WIDTH < ${shortest};

  wire [Y_WIDTH-1:0] a, given;
  \\$pos #(.A_SIGNED(A_SIGNED), .A_WIDTH(A_WIDTH), .Y_WIDTH(Y_WIDTH)) extend_a (.A(A), .Y(a));
  \\$pos #(.A_SIGNED(B_SIGNED), .A_WIDTH(B_WIDTH), .Y_WIDTH(Y_WIDTH)) extend_b (.A(B), .Y(given));
  wire [Y_WIDTH-1:0] b = BI ? ~given : given;
  assign X = a ^ b;
  genvar i;
${chain}
endmodule
`;

/** `opt_share` widens the operands of these wrongly if they are signed, which changes the function. */
const UNSAFE_IF_SIGNED = ['and', 'or', 'xor', 'xnor', 'shr', 'shift'];

/**
 * Puts one adder after a multiplexer, in place of two before it that have an operand in common. Sums and differences
 * are hidden from each other, since Yosys would share those by negating an operand, which takes a chain of its own.
 */
const SHARING = [
  ...UNSAFE_IF_SIGNED.map((type) => `chtype -map $${type} $__signed_${type} r:A_SIGNED>0`),
  ...['add', 'sub'].flatMap((type) => [
    `chtype -map $${type} $__hidden`,
    'opt_share',
    `chtype -map $__hidden $${type}`,
  ]),
  ...UNSAFE_IF_SIGNED.map((type) => `chtype -map $__signed_${type} $${type}`),
  'opt_merge',
  'opt_clean',
];

/** Selects the cells of two types whose `A` and `B` are what subtractions have on the ports `a` and `b`. */
function besideSubtraction(types: readonly [string, string], a: string, b: string): string {
  const sharing = (theirs: string, own: string): string => `t:$sub %ci1:+[${theirs}] t:* %d %co1:+[${own}] %i`;
  return `t:${types[0]} t:${types[1]} %u ${sharing(a, 'A')} ${sharing(b, 'B')}`;
}

/**
 * The part of a target's `Elaboration` that makes a carry chain of each adder of at least `shortest` bits. `chain` is
 * Verilog that adds `a`, `b` and `CI` with the device's primitives, and drives the sums `Y` and the carries `CO`. All
 * but `CI` have `Y_WIDTH` bits. It may use `X`, which is `a ^ b`, and the genvar `i`.
 */
export function chainElaboration(
  chain: string,
  shortest: number,
): Required<Pick<Elaboration, 'files' | 'operators' | 'arithmetic'>> {
  return {
    files: { 'comparisons.v': COMPARISONS, 'adders.v': adders(chain, shortest) },
    operators: [
      `techmap -map comparisons.v -D CHAIN ${besideSubtraction(['$lt', '$ge'], 'A', 'B')}`,
      `techmap -map comparisons.v -D CHAIN ${besideSubtraction(['$gt', '$le'], 'B', 'A')}`,
      'techmap -map comparisons.v',
      'opt_clean',
      ...SHARING,
    ],
    arithmetic: ['maccmap', 'techmap -map adders.v'],
  };
}
