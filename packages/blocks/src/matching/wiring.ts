import type { TruthTable } from '@riffler/netlist';
import { subsetsOfSize } from '@riffler/solvers';
import type { LutTreeBlock } from './block.ts';
import { Feeder } from './feeder.ts';
import { solveRootLut } from './root-lut.ts';

/** One way to use two LUTs, F and G, that feed a third, H. */
export interface TreeWiring {
  /** Cong and Hwang's: H's outside pin is unused (A), or feeds H alone (B), all three LUTs (C), or H and one other (D). */
  readonly configuration: 'A' | 'B' | 'C' | 'D';
  /** Whether F and G may share inputs other than the pin. They may, unless this is false. */
  readonly bridged?: boolean;
  /** The variable on the pin. Without it, each is tried. */
  readonly pin?: number;
}

/** Whether F and whether G reads the pin. */
const PIN_READERS: Readonly<Record<TreeWiring['configuration'], readonly (readonly [number, number])[]>> = {
  A: [[0, 0]],
  B: [[0, 0]],
  C: [[1, 1]],
  D: [
    [0, 1],
    [1, 0],
  ],
};

/** Whether a block can compute `table`, which depends on all its variables, when it is wired in this way. */
export function fitsWiring(table: TruthTable, block: LutTreeBlock, wiring: TreeWiring): boolean {
  const { configuration, bridged = true } = wiring;
  if (configuration !== 'A' && !block.outsidePin) return false;
  const all = (1 << table.variables) - 1;
  const [f, g] = [new Feeder(table.variables), new Feeder(table.variables)];

  const fitsWith = (pin: number, pinInF: number, pinInG: number): boolean => {
    const count = table.variables - Number(pin !== 0);
    const roomInF = Math.min(block.f - pinInF, count);
    const roomInG = Math.min(block.g - pinInG, count);
    if (roomInF + roomInG < count) return false;
    // A spare input never hurts, so as many are bridged as may be.
    const bridges = bridged ? roomInF + roomInG - count : 0;
    for (const common of subsetsOfSize(all & ~pin, bridges)) {
      const rest = all & ~pin & ~common;
      for (let size = count - roomInG; size <= roomInF - bridges; size++) {
        for (const own of subsetsOfSize(rest, size)) {
          if (!f.tryInputs(table.words, own, common | (pinInF * pin))) continue;
          if (g.tryInputs(table.words, rest & ~own, common | (pinInG * pin)) && solveRootLut(table, f, g, pin)) {
            return true;
          }
        }
      }
    }
    return false;
  };
  const pins = configuration === 'A' ? [0] : subsetsOfSize(wiring.pin === undefined ? all : 1 << wiring.pin, 1);
  return pins.some((pin) => PIN_READERS[configuration].some(([inF, inG]) => fitsWith(pin, inF, inG)));
}
