import type { Elaboration } from '@riffler/core';
import { chainElaboration } from '@riffler/devices';

/**
 * Each sum is a box too: as logic, the mapper could spread a carry over several LUTs, and the chain would have to be
 * broken to reach them. Only the first sum reads no carry, and stays logic.
 */
const CHAIN = `
  wire [Y_WIDTH:0] carry = {CO, CI};
  assign Y[0] = X[0] ^ CI;
  for (i = 0; i < Y_WIDTH; i = i + 1) begin : bits
    SB_CARRY link (.I0(a[i]), .I1(b[i]), .CI(carry[i]), .CO(CO[i]));
    if (i > 0) SB_LUT4 #(.LUT_INIT(16'h6996)) sum (.I0(1'b0), .I1(a[i]), .I2(b[i]), .I3(carry[i]), .O(Y[i]));
  end`;

/** What Yosys keeps for the iCE40: its primitives, block RAM if wanted, and adders of at least `shortestChain` bits. */
export function elaborationFor(shortestChain: number, blockRam: boolean): Elaboration {
  return {
    ...chainElaboration(CHAIN, shortestChain),
    primitives: ['read_verilog -D ICE40_HX -lib +/ice40/cells_sim.v'],
    primitivePrefixes: ['SB_', 'ICESTORM_'],
    memories: blockRam
      ? ['memory_libmap -lib +/ice40/brams.txt', 'techmap -map +/ice40/brams_map.v', 'ice40_braminit']
      : [],
    // Drops the carries that constants decide. Chains are never merged in part: nextpnr breaks every link past a fork.
    gates: ['ice40_opt'],
  };
}
