// Signed operators before a multiplexer that have one operand in common, and others of unequal widths.
module top (
    input         clk,
    input  [27:0] in,
    output [55:0] out
);
  wire select = in[27];
  wire [2:0] by = in[26:24];
  wire signed [7:0] a = in[7:0], b = in[15:8];
  wire signed [3:0] m = in[19:16], n = in[23:20];
  wire signed [17:0] wide = in[17:0];
  wire [7:0] narrow_shifted = n >> by, wide_shifted = wide >> by;

  assign out[7:0]   = select ? a ^ n : a ^ b;
  assign out[15:8]  = select ? a & m : a & b;
  assign out[23:16] = select ? a | b : a | n;
  assign out[31:24] = select ? a ~^ b : a ~^ m;
  assign out[39:32] = select ? narrow_shifted : wide_shifted;
  assign out[47:40] = select ? a + n : a + b;
  assign out[55:48] = select ? n - m : b - m;
endmodule
