import { provePairs } from 'riffler/logic';
import { literalOf, nodeOf, type Register } from 'riffler/netlist';
import { findCorrespondence, TransitionSystem, withReplacements } from 'riffler/sequential';
import { appendTo } from 'riffler/solvers';
import type { Product } from './product.ts';

/** First with the registers alone, which is quick and mostly enough; then with every gate. */
const ATTEMPTS = [
  { levels: 0, conflicts: 20000, effort: 20000 },
  { levels: Number.POSITIVE_INFINITY, conflicts: 1000, effort: 5000 },
];

/**
 * The outputs that induction does not show to be always equal. A start value that the first design leaves open may be
 * chosen, but the proof must hold for every value of one that the second leaves open.
 */
export function unprovedByInduction(product: Product, conflicts: number): string[] {
  let unproved = product.watched.map(({ name }) => name);
  for (const attempt of ATTEMPTS) {
    const limits = { ...attempt, conflicts: Math.min(attempt.conflicts, conflicts) };
    const leadersFor = (starts: readonly number[]): Int32Array =>
      findCorrespondence(new TransitionSystem(product.aig, product.registers, starts), limits);
    for (const starts of startChoices(product)) {
      let leaders = leadersFor(starts);
      if (product.registers.slice(product.firstCount).some(isOpen))
        leaders = leadersFor(opened(product, starts, leaders));
      const left = openPairs(product, leaders, conflicts);
      if (left.length < unproved.length) unproved = left;
      if (unproved.length === 0) return [];
    }
  }
  return unproved;
}

function isOpen({ initial }: Register): boolean {
  return typeof initial !== 'number';
}

/** An open register starts as its namesake does. One that has none starts at 0, or else at what it is set to. */
function startChoices({ registers, firstCount }: Product): number[][] {
  const known = new Map(registers.slice(firstCount).map(({ name, initial }) => [name, Number(initial === 1)]));
  const choices = [false, true].map((followsSet) =>
    registers.map(({ name, initial, set, reset }, index) => {
      if (typeof initial === 'number' || index >= firstCount) return Number(initial === 1);
      const complement = known.get(`${name}_n`);
      return known.get(name) ?? (complement === undefined ? Number(followsSet && !!set && !reset) : 1 - complement);
    }),
  );
  return choices[0].join() === choices[1].join() ? [choices[0]] : choices;
}

/** Frees the open starts of the second design, and ties to each those of the first that seem to be its partners. */
function opened({ registers, firstCount }: Product, starts: readonly number[], leaders: Int32Array): number[] {
  const leaderOf = (index: number): number => leaders[registers[index].output + 1];
  const free = [...registers.keys()].filter((index) => index >= firstCount && isOpen(registers[index]));
  const namesakes = new Map(free.map((index) => [registers[index].name, index]));
  const ownNames = new Set(registers.slice(0, firstCount).map(({ name }) => name));
  const classes = new Map<number, number[]>();
  for (const index of free) if (!ownNames.has(registers[index].name)) appendTo(classes, nodeOf(leaderOf(index)), index);
  return registers.map((register, index) => {
    if (!isOpen(register)) return starts[index];
    if (index >= firstCount) return literalOf(register.output + 1);
    const namesake = namesakes.get(register.name);
    const fellows = classes.get(nodeOf(leaderOf(index))) ?? [];
    const isPaired = namesake !== undefined && nodeOf(leaderOf(namesake)) === nodeOf(leaderOf(index));
    const partner = isPaired ? namesake : fellows.length > 1 ? fellows.shift() : fellows[0];
    if (partner === undefined) return starts[index];
    return literalOf(registers[partner].output + 1) ^ ((leaderOf(index) ^ leaderOf(partner)) & 1);
  });
}

function openPairs({ aig, watched }: Product, leaders: Int32Array, conflicts: number): string[] {
  const places = new Map(aig.outputs.map((literal, place) => [literal, place]));
  const merged = withReplacements(aig, leaders);
  const { outputs } = merged;
  const pairs = watched.map(({ literals }) => literals.map((literal) => outputs[places.get(literal) ?? 0]));
  merged.outputs = pairs.flat();
  const { difference, undecided } = provePairs(merged, conflicts);
  // The state in which a pair differs need not be reachable.
  const open = new Set(difference ? [...pairs.keys()].filter((at) => pairs[at][0] !== pairs[at][1]) : undecided);
  return watched.flatMap(({ name }, at) => (open.has(at) ? name : []));
}
