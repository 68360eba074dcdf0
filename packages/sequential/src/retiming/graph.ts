import { type Design, type Network, toNetwork } from '@riffler/netlist';
import { RegisterChains } from './chains.ts';
import { observedSignals, PINNED, RegisterClasses, startOf } from './classes.ts';

/** The most registers that move across one LUT. A loop that no port feeds would otherwise allow any number. */
export const MOST_REGISTER_MOVES: number = 64;

/**
 * A LUT network as the graph of Leiserson and Saxe, "Retiming Synchronous Circuitry", 1991. Vertices are the network's
 * nodes and a `host`, which reads all that cannot move. An edge is one reading pin, with the movable registers before it.
 *
 * A retiming is a lag for each vertex: how many registers move from its output to its inputs. Only LUTs have one that
 * is not 0. A register's *token* is twice its class, plus its start value.
 */
export class RetimingGraph {
  readonly design: Design;
  readonly network: Network;
  readonly classes: RegisterClasses;
  readonly host: number;
  /** The LUTs that a port or a box depends on, in topological order. */
  readonly luts: number[] = [];
  /** The edges into vertex `v` are `firstEdge[v] .. firstEdge[v + 1]`, in the order of its pins. */
  readonly firstEdge: Int32Array;
  readonly source: Int32Array;
  readonly sink: Int32Array;
  readonly weight: Int32Array;
  readonly chains: RegisterChains;
  readonly fanouts: number[][];
  /** The logic output that each edge into the host stands for. */
  readonly hostSignals: number[];
  /** By vertex: the token that each forward move in turn would leave at its output. No further move is possible. */
  readonly forward: number[][];
  /** By vertex: the class of each backward move in turn, start values aside. */
  readonly backward: number[][];
  /** By edge: the register next to its sink, or -1. */
  private readonly lastRegister: number[] = [];

  constructor(design: Design) {
    const network = toNetwork(design.logic);
    const classes = new RegisterClasses(design, network);
    this.design = design;
    this.network = network;
    this.classes = classes;
    this.chains = new RegisterChains(design, classes);
    this.host = network.nodeCount;
    const pinned = design.registers.filter(
      ({ output }, index) => classes.live[output] && classes.classOf[index] === PINNED,
    );
    this.hostSignals = [...observedSignals(design), ...pinned.map(({ data }) => data)];

    const perVertex = (): number[][] => Array.from({ length: this.host + 1 }, () => []);
    this.fanouts = perVertex();
    this.firstEdge = new Int32Array(this.host + 2);
    const sources: number[] = [];
    const sinks: number[] = [];
    for (let vertex = 0; vertex <= this.host; vertex++) {
      let pins: number[] = [];
      if (vertex === this.host) pins = this.hostSignals.map((signal) => network.outputs[signal]);
      else if (classes.live[vertex] && network.isLut(vertex)) {
        this.luts.push(vertex);
        pins = network.fanins(vertex);
      }
      for (const pin of pins) {
        const source = this.addChain(pin);
        this.fanouts[source].push(sources.push(source) - 1);
        sinks.push(vertex);
      }
      this.firstEdge[vertex + 1] = sources.length;
    }
    this.source = Int32Array.from(sources);
    this.sink = Int32Array.from(sinks);
    this.weight = Int32Array.from(this.lastRegister, (last) => (last < 0 ? 0 : this.chains.ages[last]));
    this.forward = perVertex();
    this.backward = perVertex();
    this.findMoves(this.forward, this.luts, (lut, move) => this.forwardToken(lut, move));
    this.findMoves(this.backward, this.luts.toReversed(), (lut, move) => this.backwardClass(lut, move));
  }

  tokenOf(register: number): number {
    return 2 * this.classes.classOf[register] + startOf(this.design.registers[register]);
  }

  /** The register on an edge that is `age` cycles from its source, from 1 to the edge's weight. */
  registerOn(edge: number, age: number): number {
    return this.chains.before(this.lastRegister[edge], age);
  }

  /** The registers on an edge once the graph is retimed. */
  weightUnder(lags: Int32Array, edge: number): number {
    return this.weight[edge] + lags[this.sink[edge]] - lags[this.source[edge]];
  }

  /** Notes the movable registers in front of `pin`, and returns the vertex behind them. */
  private addChain(pin: number): number {
    const node = this.classes.behindWires(pin);
    const last = this.chains.add(node);
    this.lastRegister.push(last);
    return last < 0 ? node : this.chains.heads[last];
  }

  private findMoves(moves: number[][], order: number[], find: (lut: number, move: number) => number | undefined): void {
    let moving = order.filter((lut) => !this.classes.frozen[lut]);
    for (let move = 0; move < MOST_REGISTER_MOVES; move++) {
      moving = moving.filter((lut) => {
        const found = find(lut, move);
        return found !== undefined && moves[lut].push(found);
      });
    }
  }

  private forwardToken(lut: number, move: number): number | undefined {
    let common: number | undefined;
    let minterm = 0;
    for (let edge = this.firstEdge[lut]; edge < this.firstEdge[lut + 1]; edge++) {
      const weight = this.weight[edge];
      const token: number | undefined =
        move < weight
          ? this.tokenOf(this.registerOn(edge, weight - move))
          : this.forward[this.source[edge]][move - weight];
      if (token === undefined || (common !== undefined && common !== token >> 1)) return undefined;
      common = token >> 1;
      minterm |= (token & 1) << (edge - this.firstEdge[lut]);
    }
    return 2 * (common ?? 0) + Number(this.network.table(lut).get(minterm));
  }

  private backwardClass(lut: number, move: number): number | undefined {
    let common: number | undefined;
    for (const edge of this.fanouts[lut]) {
      const weight = this.weight[edge];
      const found: number | undefined =
        move < weight
          ? this.classes.classOf[this.registerOn(edge, move + 1)]
          : this.backward[this.sink[edge]][move - weight];
      if (found === undefined || (common !== undefined && common !== found)) return undefined;
      common = found;
    }
    return common;
  }
}
