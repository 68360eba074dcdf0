import { type BlockFitter, fitsWiring, type TreeWiring } from 'riffler/blocks';
import type { TruthTable } from 'riffler/netlist';

/**
 * The wirings that the paper tries, by number of inputs: 6.a, 6.c, 7.c, 7.f, 8.c and 9.a of its Figure 4. They are
 * rebuilt from its text, which fixes 6.a, 6.c and 9.a, leaves only D for 8.c, and gives no more than hints for the two
 * of seven inputs. 6.a is every way to bridge nothing.
 */
const WIRINGS: Readonly<Record<number, readonly TreeWiring[]>> = {
  6: [
    { configuration: 'A', bridged: false },
    { configuration: 'B', bridged: false },
    { configuration: 'C', bridged: false },
  ],
  7: [{ configuration: 'C', bridged: false }, { configuration: 'B' }],
  8: [{ configuration: 'D', bridged: false }],
  9: [{ configuration: 'B', bridged: false }],
};

/** Whether a function that fits the block does so in a wiring that the paper tries. Other kinds of block pass all. */
export function hasPaperWiring(table: TruthTable, { lutSize, tree }: BlockFitter): boolean {
  if (!tree || table.variables <= lutSize) return true;
  return WIRINGS[table.variables]?.some((wiring) => fitsWiring(table, tree, wiring)) ?? true;
}
