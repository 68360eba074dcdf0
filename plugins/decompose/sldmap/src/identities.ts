import { literalOf, nodeOf } from 'riffler/netlist';
import { BddManager } from 'riffler/solvers';

/** The BDD nodes after which all are dropped, and functions are known only from there on. */
const MOST_NODES = 2 ** 21;
const UNKNOWN = -1;

/**
 * Gives one ugate to each function and its complement, by global BDDs. A signal is a literal over ugates, of which 0
 * is the constant false and the inputs come next. Where BDDs grow too large, a ugate becomes a variable of its own:
 * equal BDDs then still mean equal functions, but some equal functions go unnoticed.
 */
export class Identities {
  /** How many gates were too large for global BDDs. */
  fallbacks: number = 0;
  /** The BDD nodes made so far, with those of failed attempts. */
  bddNodes: number = 0;
  private readonly budget: number;
  private manager: BddManager = new BddManager();
  /** The BDD of each ugate, and the signal of each uncomplemented BDD. */
  private readonly functions: number[];
  private readonly signals: Map<number, number> = new Map([[BddManager.FALSE, 0]]);
  /** Variables are numbered downwards, so that a gate adds its nodes above those of the logic before it. */
  private nextVariable: number = 2 ** 30;

  /** `budget` is the BDD nodes that one gate may add. */
  constructor(inputCount: number, budget: number) {
    this.budget = budget;
    this.functions = [BddManager.FALSE, ...new Array<number>(inputCount).fill(UNKNOWN)];
  }

  get ugateCount(): number {
    return this.functions.length;
  }

  /** The signal of the AND of each subset of `inputs`, by bit mask. */
  products(inputs: readonly number[]): Int32Array {
    if (this.manager.nodeCount > MOST_NODES) this.restart();
    for (const input of inputs) if (this.functions[nodeOf(input)] === UNKNOWN) this.makeVariable(nodeOf(input));
    const before = this.manager.nodeCount;
    let products = this.manager.attempt(() => this.conjoin(inputs), this.budget);
    this.bddNodes += products ? this.manager.nodeCount - before : this.budget;
    if (!products) {
      this.fallbacks++;
      for (const input of inputs) if (nodeOf(input) > 0) this.makeVariable(nodeOf(input));
      products = this.conjoin(inputs);
    }
    return products.map((product) => this.signalOf(product));
  }

  private conjoin(inputs: readonly number[]): Int32Array {
    const products = new Int32Array(1 << inputs.length).fill(BddManager.TRUE);
    inputs.forEach((input, index) => {
      const factor = this.functions[nodeOf(input)] ^ (input & 1);
      for (let set = 0; set < 1 << index; set++) products[set + (1 << index)] = this.manager.and(products[set], factor);
    });
    return products;
  }

  private signalOf(bdd: number): number {
    const known = this.signals.get(bdd & ~1);
    if (known !== undefined) return known ^ (bdd & 1);
    const signal = literalOf(this.functions.push(bdd) - 1);
    this.signals.set(bdd & ~1, signal ^ (bdd & 1));
    return signal;
  }

  private makeVariable(ugate: number): void {
    const bdd = this.manager.variable(this.nextVariable--);
    this.functions[ugate] = bdd;
    this.signals.set(bdd & ~1, literalOf(ugate) ^ (bdd & 1));
  }

  private restart(): void {
    this.fallbacks++;
    this.manager = new BddManager();
    this.functions.fill(UNKNOWN, 1);
    this.signals.clear();
    this.signals.set(BddManager.FALSE, 0);
  }
}
