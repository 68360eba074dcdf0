// Shift registers, small memories, wide multiplexers and products, for the devices that have blocks for them.
module top (input clk, input [23:0] in, output [35:0] out);
  reg [19:0] line = 20'h5a3c9;
  reg [39:0] long_line = 40'h123456789a;
  reg [4:0] falling_line = 5'h13;
  reg [15:0] taps = 16'hbeef;
  reg [5:0] words [0:31];
  reg [5:0] word = 0;
  reg [15:0] product = 0;
  reg [7:0] total = 0;
  integer i;

  initial for (i = 0; i < 32; i = i + 1) words[i] = 5 * i;

  always @(posedge clk) begin
    if (!in[1]) line <= {line, in[0]};
    long_line <= {long_line, in[2]};
    if (in[3]) taps <= {taps, in[4]};
    if (in[5]) words[in[10:6]] <= in[16:11];
    word <= words[in[21:17]];
    product <= in[7:0] * in[15:8];
    total <= total + (in[23] ? in[7:0] : in[15:8]);
  end
  always @(negedge clk) falling_line <= {falling_line, in[22]};

  wire [15:0] choices = in[15:0];
  wire [7:0] few = total;
  assign out = {line[19], long_line[39], falling_line[4], taps[in[9:6]], word, product, total, choices[in[19:16]], few[in[22:20]]};
endmodule
