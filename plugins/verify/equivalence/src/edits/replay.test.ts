import { EditLog } from '@riffler/logic';
import { fanoutCounts, Network, Random, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign } from '#test/circuits';
import { replayEdits } from './replay.ts';

const AND = TruthTable.from(2, (row) => row === 3);
const WIRE = TruthTable.variable(1, 0);

function replayed(network, write) {
  const log = new EditLog();
  write(log);
  return replayEdits(network, log.edits(), 1000);
}

/** Node 2 is `a & b`, and the output, node 3, is `node 2 & b`. */
function masked() {
  const network = new Network(2);
  network.outputs = [network.add([network.add([0, 1], AND), 1], AND)];
  return network;
}

test('a node may change its function only if observers that hide it are listed', () => {
  expect(replayed(masked(), (log) => log.define(2, [0], WIRE))).toBeUndefined();
  const result = replayed(masked(), (log) => {
    log.observe([3]);
    log.define(2, [0], WIRE);
  });
  expect(functionsOf(result)).toEqual(functionsOf(masked()));
});

test('refuses a cycle, the removal of a used node, a false handover and a log that is cut short', () => {
  expect(replayed(masked(), (log) => log.define(2, [3], WIRE))).toBeUndefined();
  expect(replayed(masked(), (log) => log.note(2, EditLog.REMOVAL))).toBeUndefined();
  expect(replayed(masked(), (log) => log.note(3, EditLog.HANDOVER))).toBeUndefined();
  expect(replayEdits(masked(), Int32Array.of(2, 2, 0), 1000)).toBeUndefined();
});

test('accepts a changed table exactly when brute force finds the outputs unchanged', () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const network = randomDesign(seed, { inputs: 5, gates: 20, outputs: 2 }).logic;
    const node = network.inputCount + random.below(network.nodeCount - network.inputCount);
    if (fanoutCounts(network)[node] === 0) continue;
    const row = random.below(1 << network.faninCount(node));
    const table = TruthTable.from(network.faninCount(node), (at) => network.table(node).get(at) !== (at === row));
    const edited = new Network(network.inputCount);
    const later = [];
    for (let other = network.inputCount; other < network.nodeCount; other++) {
      edited.add(network.fanins(other), other === node ? table : network.table(other));
      if (other > node && fanoutCounts(network)[other] > 0) later.push(other);
    }
    edited.outputs = network.outputs;
    const result = replayed(network, (log) => {
      log.observe(later);
      log.define(node, network.fanins(node), table);
    });
    expect(result !== undefined).toBe(String(functionsOf(edited)) === String(functionsOf(network)));
    outcomes.add(result !== undefined);
  }
  expect(outcomes.size).toBe(2);
});
