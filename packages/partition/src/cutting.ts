import { Aig, Annotation, type Logic, literalOf, Network, outputNodes, translate } from '@riffler/netlist';
import { AigJoiner, NetworkJoiner } from './joining.ts';
import type { Layout } from './layout.ts';
import { wiresOf } from './wires.ts';

/** Says that some logic is `source`, cut by a layout, with `results` in place of its parts. */
export interface Joint extends Layout {
  readonly source: Logic;
  readonly results: readonly Logic[];
}

/** One part, with the node of the source that each of its inputs and outputs stands for. */
interface Piece {
  readonly logic: Logic;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

const UNPLACED = -1;

/** The parts into which a layout cuts some logic, choices aside. A faulty layout is a `RangeError`. */
export class Cutting {
  /** The rounds of cutting and joining that gave a design its logic, the last one last. */
  static readonly record: Annotation<readonly Joint[]> = new Annotation('joints', 'logic');

  readonly pieces: readonly Piece[];
  /** By node of the source: whether a later part reads it. */
  readonly crosses: Uint8Array;
  private readonly source: Logic;

  constructor(source: Logic, { order, starts: borders }: Layout) {
    const { firstGate, starts, fanins } = wiresOf(source);
    const owners = new Int32Array(source.nodeCount).fill(UNPLACED);
    const lastReaders = new Int32Array(source.nodeCount).fill(UNPLACED);
    this.source = source;
    this.crosses = new Uint8Array(source.nodeCount);
    const members = borders.slice(1).map((end, part) => order.subarray(borders[part], end));
    const inputs = members.map((gates, part) => {
      const read: number[] = [];
      for (let place = 0; place < gates.length; place++) {
        const gate = gates[place];
        if (gate < firstGate || owners[gate] !== UNPLACED) throw new RangeError(`node ${gate} cannot join a part`);
        for (let at = starts[gate]; at < starts[gate + 1]; at++) {
          const fanin = fanins[at];
          if (owners[fanin] === part || lastReaders[fanin] === part) continue;
          if (fanin >= firstGate && owners[fanin] === UNPLACED) throw new RangeError(`node ${gate} comes too soon`);
          lastReaders[fanin] = part;
          this.crosses[fanin] = 1;
          read.push(fanin);
        }
        owners[gate] = part;
      }
      // Neighbouring inputs are often bits of one number, which simulation makes use of.
      return Array.from(Int32Array.from(read).sort());
    });

    const isWanted = this.crosses.slice();
    for (const node of outputNodes(source)) {
      if (node >= firstGate && owners[node] === UNPLACED) throw new RangeError(`node ${node} is in no part`);
      isWanted[node] = 1;
    }
    const images = new Int32Array(source.nodeCount);
    this.pieces = members.map((gates, part) => {
      const outputs: number[] = [];
      for (let place = 0; place < gates.length; place++) if (isWanted[gates[place]]) outputs.push(gates[place]);
      const ends = { inputs: inputs[part], outputs };
      const logic =
        source.kind === 'aig' ? cutAig(source, gates, ends, images) : cutNetwork(source, gates, ends, images);
      return { logic, ...ends };
    });
  }

  /** The source with `results[i]` in place of part `i`. It is a network if they all are, and otherwise an AIG. */
  join(results: readonly Logic[]): Logic {
    const { source, pieces } = this;
    const fits = ({ inputs, outputs }: Piece, part: number): boolean =>
      results[part].inputCount === inputs.length && results[part].outputs.length === outputs.length;
    if (results.length !== pieces.length || !pieces.every(fits)) {
      throw new RangeError('each part needs one result, with the same inputs and outputs');
    }
    const room = results.reduce((sum, result) => sum + result.nodeCount - result.inputCount, 0);
    const areNetworks =
      results.length > 0 ? results.every(({ kind }) => kind === 'network') : source.kind === 'network';
    const joiner = areNetworks ? new NetworkJoiner(source.inputCount, room) : new AigJoiner(source.inputCount, room);
    const signals = new Int32Array(source.nodeCount).fill(joiner.constantFalse);
    const firstInput = source.kind === 'aig' ? 1 : 0;
    for (let input = 0; input < source.inputCount; input++) signals[firstInput + input] = joiner.input(input);
    for (const [part, { inputs, outputs }] of pieces.entries()) {
      const made = joiner.append(
        results[part],
        inputs.map((node) => signals[node]),
      );
      for (const [at, node] of outputs.entries()) signals[node] = made[at];
    }
    return joiner.finish(source.outputs.map((output) => (firstInput ? translate(signals, output) : signals[output])));
  }
}

type Ends = Omit<Piece, 'logic'>;

function cutAig(source: Aig, gates: Int32Array, { inputs, outputs }: Ends, images: Int32Array): Aig {
  const aig = new Aig(inputs.length, gates.length);
  for (let index = 0; index < inputs.length; index++) images[inputs[index]] = aig.input(index);
  for (let place = 0; place < gates.length; place++) {
    const gate = gates[place];
    // The source is hashed already, and no two of its nodes get one image.
    const left = translate(images, source.left[gate]);
    const right = translate(images, source.right[gate]);
    aig.left[aig.nodeCount] = Math.min(left, right);
    aig.right[aig.nodeCount] = Math.max(left, right);
    images[gate] = literalOf(aig.nodeCount++);
    for (let phase = 0; phase < 2 && source.names.size > 0; phase++) {
      const name = source.names.get(literalOf(gate) + phase);
      if (name !== undefined) aig.names.set(images[gate] ^ phase, name);
    }
  }
  aig.outputs = outputs.map((node) => images[node]);
  return aig;
}

function cutNetwork(source: Network, gates: Int32Array, { inputs, outputs }: Ends, images: Int32Array): Network {
  const network = new Network(inputs.length, gates.length);
  const fanins: number[] = [];
  for (const [index, node] of inputs.entries()) images[node] = index;
  for (const gate of gates) {
    const count = source.faninCount(gate);
    for (let index = 0; index < count; index++) fanins[index] = images[source.fanin(gate, index)];
    images[gate] = source.hasTable(gate)
      ? network.addWords(fanins, count, source.words, source.wordStart[gate])
      : network.add(fanins.slice(0, count), source.functionOf(gate));
    const name = source.names.get(gate);
    if (name !== undefined) network.names.set(images[gate], name);
  }
  network.outputs = outputs.map((node) => images[node]);
  return network;
}
