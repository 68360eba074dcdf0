import type { Elaboration } from 'riffler/core';
import { chainElaboration } from 'riffler/devices';

/** Four bits to a cell. A chain starts at CYINIT, and goes on by CI. */
const CHAIN = `
  localparam WIDTH = (Y_WIDTH + 3) / 4 * 4;
  wire [WIDTH-1:0] propagate = X, generated = a, sums, carries;
  assign Y = sums;
  assign CO = carries;
  for (i = 0; i < WIDTH; i = i + 4) begin : bits
    CARRY4 link (
      .CYINIT(i == 0 ? CI : 1'b0), .CI(i == 0 ? 1'b0 : carries[i == 0 ? 0 : i-1]),
      .S(propagate[i +: 4]), .DI(generated[i +: 4]), .O(sums[i +: 4]), .CO(carries[i +: 4]));
  end`;

/** A decrement needs an inverter before each bit of a chain. As logic, it joins the LUTs that read it. */
const SHORTEST_DECREMENT = 17;

/**
 * A DSP block only multiplies. `xilinx_dsp` would move registers and adders into it too, but it changes the function of
 * some designs, and does so before the proof starts.
 */
const MULTIPLIERS = [
  'techmap -map +/mul2dsp.v -map +/xilinx/xc7_dsp_map.v -D DSP_A_MAXWIDTH=25 -D DSP_B_MAXWIDTH=18 -D DSP_A_MAXWIDTH_PARTIAL=18 -D DSP_A_MINWIDTH=2 -D DSP_B_MINWIDTH=2 -D DSP_Y_MINWIDTH=9 -D DSP_SIGNEDONLY=1 -D DSP_NAME=$__MUL25X18',
  'select a:mul2dsp',
  'setattr -unset mul2dsp',
  'opt_expr -fine',
  'wreduce',
  'select -clear',
  'chtype -set $mul t:$__soft_mul',
];

const MEMORIES =
  '-logic-cost-rom 0.015625 -lib +/xilinx/lutrams_xc5v.txt -lib +/xilinx/brams_xc4v.txt -D HAS_SIZE_36 -D HAS_CASCADE -D HAS_CONFLICT_BUG -D HAS_MIXWIDTH_SDP';

/** How the names of the primitives begin. */
const PREFIXES =
  `LUT1 LUT2 LUT3 LUT4 LUT5 LUT6 MUXF CARRY4 FDRE FDSE FDCE FDPE LDCE LDPE RAM16X RAM32 RAM64 RAM128X RAM256X RAMB
FIFO18E FIFO36E SRL16 SRLC CFGLUT5 DSP48 BUFG BUFH BUFIO BUFR BUFMR IBUF OBUF IOBUF MMCME2 PLLE2 IDDR ODDR ISERDESE2
OSERDESE2 IDELAY ODELAY XADC STARTUPE2 BSCANE2 ICAPE2 DNA_PORT GTPE2 GTXE2 PCIE_2 PS7`.split(/\s/);

/** What Yosys keeps for the 7-series. */
export function elaborationFor(options: {
  shortestChain: number;
  blockRam: boolean;
  distributedRam: boolean;
  shiftRegisters: boolean;
  dsp: boolean;
}): Elaboration {
  const chains = chainElaboration(CHAIN, options.shortestChain, {
    addsOrSubtracts: true,
    shortestDecrement: SHORTEST_DECREMENT,
  });
  const unwanted = `${options.blockRam ? '' : ' -no-auto-block'}${options.distributedRam ? '' : ' -no-auto-distributed'}`;
  const shifts = (...commands: string[]): string[] => (options.shiftRegisters ? commands : []);
  return {
    ...chains,
    primitives: ['read_verilog -lib +/xilinx/cells_sim.v +/xilinx/cells_xtra.v'],
    primitivePrefixes: PREFIXES,
    // A selection by index is a tree of 4:1 multiplexers, each of which fills a LUT, rather than a decoder and a wide OR.
    // Unless told otherwise, the pass would test one bit of a one-hot state, and so lose the way back from an unused one.
    operators: ['pmux2shiftx -onehot ignore', 'opt_clean', ...(options.dsp ? MULTIPLIERS : []), ...chains.operators],
    memories: [
      `memory_libmap ${MEMORIES}${unwanted}`,
      'techmap -map +/xilinx/lutrams_xc5v_map.v -map +/xilinx/brams_xc6v_map.v',
    ],
    arithmetic: [...shifts('xilinx_srl -variable -minlen 3'), ...chains.arithmetic],
    gates: [
      // A comparison's chain is the start of that of a wider subtraction.
      'opt_merge -share_all t:CARRY4',
      ...shifts('xilinx_srl -fixed -minlen 3', 'techmap -map +/techmap.v -map +/xilinx/cells_map.v t:$__XILINX_SHREG_'),
    ],
  };
}
