import { Network, Random, simulate, TruthTable, toAig, translate } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { GateTable } from './gate-table.ts';

const INPUTS = [2, 4, 7, 8, 10];
const VECTORS = Int32Array.from(INPUTS, (_, input) => TruthTable.variable(5, input).words[0]);

/** Its gates read constants, inverters and one net twice. With `reversed`, each lists its fanins the other way round. */
function randomNetwork(seed, reversed) {
  const random = new Random(seed);
  const network = new Network(INPUTS.length);
  for (let gate = 0; gate < 30; gate++) {
    const fanins = Array.from({ length: random.below(8) }, () => random.below(network.nodeCount));
    const table = TruthTable.from(fanins.length, () => random.below(2));
    const order = reversed ? [...fanins.keys()].reverse() : [...fanins.keys()];
    network.outputs.push(
      network.add(
        order.map((at) => fanins[at]),
        table.select(order),
      ),
    );
  }
  return network;
}

test('gates keep their functions, and get one literal whatever the order of their fanins', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const network = randomNetwork(seed, false);
    const table = new GateTable(INPUTS.length, 2 * network.nodeCount);
    const roots = table.add(network, INPUTS, 1);
    const { aig, images } = table.unshared(roots);
    aig.outputs = roots.map((literal) => translate(images, literal));
    const seen = VECTORS.map((word, input) => word ^ -(INPUTS[input] & 1));
    expect(simulate(aig, VECTORS, 1)).toEqual(simulate(toAig(network), seen, 1));
    expect(table.add(randomNetwork(seed, true), INPUTS, 2)).toEqual(roots);
  }
});
