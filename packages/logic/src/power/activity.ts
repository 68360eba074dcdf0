import { ConfigError, type Context, invertedRegisters, suggest, z } from '@riffler/core';
import { countBits, type Design, type Logic, Random, signalNames, simulateNodes, toNetwork } from '@riffler/netlist';

/** What an estimate of switching activity assumes. */
export interface Stimulus {
  /** How likely an input of the logic is to be 1. */
  readonly probability: number;
  /** The same for single ports and registers, by name. */
  readonly probabilities: Readonly<Record<string, number>>;
  /** How many random vectors are simulated. */
  readonly vectors: number;
  readonly seed: number;
}

const chance = z.number().min(0).max(1);

/** The options of a plugin that estimates switching activity. */
export const stimulusOptions: {
  readonly [Key in keyof Stimulus]: z.ZodType<Stimulus[Key], Stimulus[Key] | undefined>;
} = {
  probability: chance.default(0.5).describe('How likely an input, or the output of a register or a box, is to be 1'),
  probabilities: z.record(z.string(), chance).default({}).describe('The same for single inputs and registers, by name'),
  vectors: z.int().min(32).max(1_000_000).default(4096).describe('Random input vectors to simulate'),
  seed: z.int().default(1).describe('Picks the vectors'),
};

/** The words simulated at a time, which bounds memory. */
const BATCH = 16;
/** The binary digits of a probability that count. */
const PRECISION = 16;
/** Neighbouring bits of a word are successive cycles. */
const TRANSITIONS_PER_WORD = 31;

/**
 * How often each node of `logic` changes per cycle, without glitches, when the inputs are independent of each other
 * and of their past. `logic` has the inputs of `design`. Nodes with the same function get the same figure in any logic.
 */
export function switchingActivities(
  design: Design,
  logic: Logic,
  stimulus: Stimulus,
  progress?: Context['progress'],
): Float64Array {
  const chances = inputChances(design, stimulus);
  const random = new Random(stimulus.seed);
  const total = Math.ceil(stimulus.vectors / 32);
  const toggles = new Float64Array(logic.nodeCount);
  for (let done = 0; done < total; done += BATCH) {
    progress?.(done, total);
    const words = Math.min(BATCH, total - done);
    const inputs = new Int32Array(logic.inputCount * words);
    for (let at = 0; at < inputs.length; at++) inputs[at] = biasedWord(random, chances[Math.floor(at / words)]);
    const values = simulateNodes(logic, inputs, words);
    for (let node = 0, at = 0; node < logic.nodeCount; node++) {
      for (let word = 0; word < words; word++, at++) {
        toggles[node] += countBits((values[at] ^ (values[at] >>> 1)) & 0x7fffffff);
      }
    }
  }
  return toggles.map((count) => count / (total * TRANSITIONS_PER_WORD));
}

/** The report's figure `activity`: the sum of the switching activities of a design's LUTs. */
export function totalActivity(design: Design, stimulus: Stimulus, progress?: Context['progress']): number {
  const network = toNetwork(design.logic);
  const activities = switchingActivities(design, network, stimulus, progress);
  const total = activities.reduce((sum, activity, node) => (network.isLut(node) ? sum + activity : sum), 0);
  return Math.round(1000 * total) / 1000;
}

function inputChances(design: Design, { probability, probabilities }: Stimulus): Float64Array {
  const chances = new Float64Array(design.logic.inputCount).fill(probability);
  const inputs = new Map(signalNames(design).inputs.map((name, input) => [name, input]));
  for (const { name, output } of design.registers) inputs.set(name, output);
  for (const { name, signal } of design.inputs) inputs.set(name, signal);
  const inverted = new Set((invertedRegisters.get(design) ?? []).map((index) => design.registers[index]?.output));
  for (const [name, value] of Object.entries(probabilities)) {
    const input = inputs.get(name);
    if (input === undefined) {
      throw new ConfigError(
        `probabilities: ${design.name} has no input or register "${name}"; ${suggest(name, [...inputs.keys()])}`,
      );
    }
    chances[input] = value;
  }
  return chances.map((value, input) => (inverted.has(input) ? 1 - value : value));
}

/** Each binary digit of `chance`, from the last, averages the odds so far with 0 or 1. */
function biasedWord(random: Random, chance: number): number {
  const digits = Math.round(chance * 2 ** PRECISION);
  if (digits === 2 ** PRECISION) return -1;
  let word = 0;
  for (let digit = digits & -digits; digit > 0 && digit < 2 ** PRECISION; digit *= 2) {
    word = digits & digit ? word | random.word() : word & random.word();
  }
  return word;
}
