import { Random } from '@riffler/netlist';
import type { TransitionSystem } from './system.ts';

/** Simulates 32 runs of a system at once, one in each bit of a word. */
export class Walker {
  /** The present value of every node. */
  readonly values: Int32Array;
  /** For each clock, the runs in which it has an edge in the next step. */
  readonly edges: Int32Array;
  /** Nodes simulated so far. */
  work: number = 0;
  private readonly system: TransitionSystem;
  private readonly random: Random = new Random(1);
  /** The input nodes that are not states. */
  readonly inputs: readonly number[];
  /** For each input, the runs in which it seldom changes. Resets and enables must rest for a design to get anywhere. */
  private readonly calm: Int32Array;
  private readonly resting: Int32Array;
  private readonly nextValues: Int32Array;

  constructor(system: TransitionSystem) {
    const held = new Set(system.states.map(({ node }) => node));
    this.system = system;
    this.values = new Int32Array(system.aig.nodeCount);
    this.edges = new Int32Array(system.clocks.length);
    this.inputs = Array.from({ length: system.aig.inputCount }, (_, at) => at + 1).filter((node) => !held.has(node));
    this.calm = Int32Array.from(this.inputs, () => this.random.word() | this.random.word());
    this.resting = Int32Array.from(this.inputs, () => this.random.word());
    this.nextValues = new Int32Array(system.states.length);
  }

  /** A word in which about one bit in `2 ** rarity` is set. */
  sparseWord(rarity: number): number {
    let word = -1;
    for (let count = 0; count < rarity; count++) word &= this.random.word();
    return word;
  }

  randomiseInputs(): void {
    const { inputs, calm, resting, values } = this;
    for (let at = 0; at < inputs.length; at++) {
      values[inputs[at]] = resting[at] ^ (this.random.word() & (~calm[at] | this.sparseWord(3)));
    }
  }

  /** Gives each state its start value. An open one is the value that its input node has now. */
  restart(): void {
    const { states } = this.system;
    for (const [at, { start }] of states.entries()) this.nextValues[at] = this.valueOf(start);
    for (const [at, { node }] of states.entries()) this.values[node] = this.nextValues[at];
  }

  /** Works out the gates from the inputs and states. */
  settle(): void {
    const { values } = this;
    const { left, right, firstAnd, nodeCount } = this.system.aig;
    for (let node = firstAnd; node < nodeCount; node++) {
      const a = left[node];
      const b = right[node];
      values[node] = (values[a >> 1] ^ -(a & 1)) & (values[b >> 1] ^ -(b & 1));
    }
    this.work += nodeCount;
  }

  /** Picks the edges of the next step: the same for the clocks that are taken to be equal. */
  randomiseEdges(leaders: Int32Array): void {
    for (const [clock, first] of this.system.clockLeaders(leaders).entries()) {
      this.edges[clock] = clock === first ? ~this.sparseWord(2) : this.edges[first];
    }
  }

  /** Gives the states their next values, and the inputs new ones. */
  step(): void {
    const { nextValues, values, edges } = this;
    const { states, edgeDue } = this.system;
    const due = this.valueOf(edgeDue);
    for (let at = 0; at < states.length; at++) {
      const { domain, loaded, idle } = states[at];
      const edge = edges[domain] | due;
      nextValues[at] = (edge & this.valueOf(loaded)) | (~edge & this.valueOf(idle));
    }
    for (let at = 0; at < states.length; at++) values[states[at].node] = nextValues[at];
    this.randomiseInputs();
  }

  valueOf(literal: number): number {
    return this.values[literal >> 1] ^ -(literal & 1);
  }
}
