import { nodeOf, Random } from 'riffler/netlist';
import { TransitionSystem } from 'riffler/sequential';
import { different, type Finding } from '../finding.ts';
import type { Product } from './product.ts';

const CYCLES = 32;
/** Latches and derived clocks that have not come to rest after so many rounds are taken to oscillate. */
const MOST_ROUNDS = 32;

/**
 * Runs both designs from the start, edge by edge, for `32 * words` input sequences. This can show a difference, and never
 * gives a proof. What the first design leaves open is unknown, and so is the outcome of a race, so a difference that it
 * reports is there however those fall out.
 */
export function seekTrace(product: Product, words: number): Finding {
  const { registers, firstCount, watched } = product;
  const unproved = { unproved: watched.length > 0 ? watched.map(({ name }) => name) : ['the registers'] };
  const sides = [registers.slice(0, firstCount), registers.slice(firstCount)].filter((side) => side.length > 0);
  const clockings = new Set(sides.map((side) => side.some(({ clock }) => clock === undefined)));
  const isVague = registers.some(
    ({ trigger, clock }) => trigger === 'asynchronous' || (clock === undefined && trigger !== 'rising'),
  );
  if (clockings.size > 1 || isVague) return unproved;
  const bench = new Bench(product);
  for (let word = 0; word < words; word++) {
    const evidence = bench.run();
    if (evidence) return different(evidence);
  }
  return unproved;
}

/** Three-valued simulation of 32 runs. For each literal, `may` has the runs in which it can be 1. */
class Bench {
  private readonly product: Product;
  private readonly system: TransitionSystem;
  private readonly random: Random = new Random(1);
  private readonly may: Int32Array;
  /** `may` before the latest change. */
  private readonly earlier: Int32Array;
  /** The input nodes that reach a clock, and the others. */
  private readonly clockInputs: number[] = [];
  private readonly dataInputs: number[] = [];
  private vectors: Int32Array[] = [];

  constructor(product: Product) {
    const { aig, registers, inputNames } = product;
    this.product = product;
    this.system = new TransitionSystem(
      aig,
      registers,
      registers.map(() => 0),
    );
    this.may = new Int32Array(2 * this.system.aig.nodeCount);
    this.earlier = this.may.slice();
    const clocking = new Set(this.system.clocks.map(({ literal }) => nodeOf(literal)));
    for (const node of clocking) if (aig.isAnd(node)) clocking.add(nodeOf(aig.left[node])).add(nodeOf(aig.right[node]));
    const held = new Set(registers.map(({ output }) => output + 1));
    for (let node = 1; node <= inputNames.length; node++) {
      if (!held.has(node)) (clocking.has(node) ? this.clockInputs : this.dataInputs).push(node);
    }
  }

  /** Each half cycle changes the data, and then one clock: a different one from run to run, if there are several. */
  run(): string | undefined {
    const { random, clockInputs, dataInputs, may } = this;
    const isImplicit = this.product.registers.some(({ clock }) => clock === undefined);
    const halves = clockInputs.length > 0 ? 2 : 1;
    // In most runs an input seldom changes, since resets and enables must rest for a design to get anywhere.
    const resting = dataInputs.map(() => random.word());
    const calm = dataInputs.map(() => random.word());
    this.restart();
    for (let half = 0; half < halves * CYCLES; half++) {
      for (const [at, node] of dataInputs.entries()) {
        const change = random.word() & (half < 2 ? -1 : ~calm[at] | (random.word() & random.word()));
        if (half % halves === 0 || clockInputs.length > 1) this.drive(node, resting[at] ^ change);
      }
      if (half === 0) this.evaluate();
      if (!this.settle(false)) return undefined;
      this.vectors.push(Int32Array.from([...clockInputs, ...dataInputs], (node) => may[2 * node]));
      const evidence = this.difference(Math.floor(half / halves));
      if (evidence) return evidence;
      const chosen = Array.from({ length: 32 }, () => clockInputs[random.below(clockInputs.length)]);
      for (const [lane, node] of chosen.entries())
        if (node !== undefined) this.drive(node, may[2 * node] ^ (1 << lane));
      if (!this.settle(isImplicit)) return undefined;
    }
    return undefined;
  }

  private restart(): void {
    const { may } = this;
    this.vectors = [];
    this.drive(0, 0);
    for (const node of this.clockInputs) this.drive(node, 0);
    for (const [index, { output, initial }] of this.product.registers.entries()) {
      this.drive(output + 1, typeof initial === 'number' ? -initial : this.random.word());
      if (typeof initial !== 'number' && index < this.product.firstCount) may.fill(-1, 2 * output + 2, 2 * output + 4);
    }
  }

  private drive(node: number, word: number): void {
    this.may[2 * node] = word;
    this.may[2 * node + 1] = ~word;
  }

  private evaluate(): void {
    const { may } = this;
    const { left, right, firstAnd, nodeCount } = this.system.aig;
    for (let node = firstAnd; node < nodeCount; node++) {
      may[2 * node] = may[left[node]] & may[right[node]];
      may[2 * node + 1] = may[left[node] ^ 1] | may[right[node] ^ 1];
    }
    if (this.vectors.length === 0) this.earlier.set(may);
  }

  /** Lets the registers act on what has changed until nothing more does. False if that never ends. */
  private settle(hasImplicitEdge: boolean): boolean {
    const { may, earlier } = this;
    const { states, clocks } = this.system;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.evaluate();
      const next = new Int32Array(2 * states.length);
      for (const [at, { domain, loaded, idle }] of states.entries()) {
        const { literal, kind } = clocks[domain];
        const implicit = -Number(hasImplicitEdge && round === 0);
        const mayRise = kind !== 'edge' ? implicit : earlier[literal ^ 1] & may[literal];
        const mayRest = kind !== 'edge' ? ~implicit : earlier[literal] | may[literal ^ 1];
        for (let side = 0; side < 2; side++) {
          // Data that changes together with the clock may be taken before or after.
          next[2 * at + side] =
            (mayRise & (may[loaded ^ side] | earlier[loaded ^ side])) | (mayRest & may[idle ^ side]);
        }
      }
      earlier.set(may);
      let changes = 0;
      for (const [at, { node }] of states.entries()) {
        changes |= (may[2 * node] ^ next[2 * at]) | (may[2 * node + 1] ^ next[2 * at + 1]);
        may[2 * node] = next[2 * at];
        may[2 * node + 1] = next[2 * at + 1];
      }
      if (changes === 0) return true;
    }
    return false;
  }

  private difference(cycle: number): string | undefined {
    const { may } = this;
    for (const { name, literals } of this.product.watched) {
      const [a, b] = literals;
      const lanes = (~may[a] & ~may[b ^ 1]) | (~may[a ^ 1] & ~may[b]);
      if (lanes === 0) continue;
      const lane = 31 - Math.clz32(lanes);
      const names = [...this.clockInputs, ...this.dataInputs].map((node) => this.product.inputNames[node - 1]);
      const steps = this.vectors.map((words) =>
        names.map((input, at) => `${input}=${(words[at] >>> lane) & 1}`).join(' '),
      );
      return `output ${name} differs in cycle ${cycle} from the start, for ${steps.join('; ')}`;
    }
    return undefined;
  }
}
