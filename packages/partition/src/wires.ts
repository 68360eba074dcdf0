import type { Logic } from '@riffler/netlist';

/** The wires of either form of logic. The fanins of `node` are `fanins[starts[node] .. starts[node + 1])`. */
export interface Wires {
  readonly firstInput: number;
  readonly firstGate: number;
  readonly starts: Int32Array;
  readonly fanins: Int32Array;
}

export function wiresOf(logic: Logic): Wires {
  if (logic.kind === 'network') {
    return { firstInput: 0, firstGate: logic.inputCount, starts: logic.faninStart, fanins: logic.faninList };
  }
  const starts = new Int32Array(logic.nodeCount + 1);
  const fanins = new Int32Array(2 * logic.andCount);
  for (let node = logic.firstAnd, at = 0; node < logic.nodeCount; node++) {
    fanins[at++] = logic.left[node] >> 1;
    fanins[at++] = logic.right[node] >> 1;
    starts[node + 1] = at;
  }
  return { firstInput: 1, firstGate: logic.firstAnd, starts, fanins };
}
