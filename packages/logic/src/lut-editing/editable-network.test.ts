import { levelsOf, measure, Network, Random, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf } from '#test/circuits';
import { EditableNetwork } from './editable-network.ts';

const INPUTS = 5;
const DEADLINE = 40;

function networkOf(gates, outputs) {
  const network = new Network(INPUTS);
  for (const { fanins, table } of gates) network.add(fanins, table);
  network.outputs = outputs;
  return network;
}

test('random edits give what a network built afresh gives, with cautious times and no waste', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    // Fanins may repeat, and functions may be constants, wires or inverters.
    const gateOver = (nodes) => {
      const fanins = Array.from({ length: 1 + random.below(4) }, () => nodes[random.below(nodes.length)]);
      return { fanins, table: TruthTable.from(fanins.length, () => random.below(2)) };
    };
    const before = (node) => [...Array(node).keys()];
    const gates = Array.from({ length: 20 }, (_, gate) => gateOver(before(INPUTS + gate)));
    const outputs = [24, 23, 22, 22, 15, 2];
    const network = new EditableNetwork(networkOf(gates, outputs), 4, {
      arrivals: [],
      deadlines: outputs.map(() => DEADLINE),
    });
    const source = functionsOf(networkOf(gates, outputs));
    expect(functionsOf(network.toNetwork())).toEqual(source);

    for (let edit = 0; edit < 5 && network.lutCount > 0; edit++) {
      const live = before(network.capacity).filter((node) => node < INPUTS || network.sizes[node] > 1);
      const node = live.at(-1 - random.below(Math.max(1, live.length - INPUTS)));
      if (node < INPUTS) break;
      // What was absorbed before is the starting point of this edit.
      const present = gates.map((_, gate) => ({
        fanins: network.fanins(INPUTS + gate),
        table: network.tables[INPUTS + gate] ?? TruthTable.constant(0, false),
      }));
      present[node - INPUTS] = gateOver(live.filter((other) => other < node));
      const expected = functionsOf(networkOf(present, network.outputNodes()));
      network.define(node, present[node - INPUTS].fanins, present[node - INPUTS].table);

      const result = network.toNetwork();
      expect(functionsOf(result)).toEqual(expected);
      expect(measure(result)).toMatchObject({ nodes: network.lutCount, edges: network.edgeCount });
      for (const lut of network.order()) {
        expect(network.references(lut)).toBeGreaterThan(0);
        for (const fanin of network.fanins(lut)) {
          expect(network.arrival[fanin]).toBeLessThan(network.arrival[lut]);
          expect(network.required[fanin]).toBeLessThan(network.required[lut]);
        }
      }
      network.retime();
      expect(network.outputNodes().map((output) => network.arrival[output])).toEqual(
        result.outputs.map((output) => levelsOf(result)[output]),
      );
    }
  }
});
