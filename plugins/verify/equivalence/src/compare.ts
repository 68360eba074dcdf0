import { type PairsOutcome, provePairs } from 'riffler/logic';
import { type Aig, type Design, nodeOf, signalNames, simulate } from 'riffler/netlist';
import { boxFault, byPosition, type Correspondence } from './correspondence.ts';
import { productOf } from './files/product.ts';
import { seekTrace } from './files/traces.ts';
import { different, type Finding, type Settings } from './finding.ts';
import { buildMiter, type Miter } from './miter.ts';
import { registerFault } from './registers.ts';
import { randomWords } from './simulation.ts';
import { withUserNames } from './user-names.ts';

/** Compares two designs with no hint but how their ports, registers and boxes pair up. */
export function compareDesigns(
  first: Design,
  second: Design,
  match: Correspondence | string,
  settings: Settings,
): Finding {
  if (typeof match === 'string') return different(match);
  const { registers, boxes, inverted } = match;
  const faults = [
    ...boxes.map((partner, index) => boxFault(first.boxes[index], second.boxes[partner])),
    ...(registers ?? []).map((partner, index) =>
      registerFault(first.registers[index], second.registers[partner], inverted.has(index)),
    ),
  ];
  const fault = faults.find((text) => text !== undefined);
  if (fault) return different(fault);
  if (!registers) return seekTrace(productOf(first, second, match), settings.words);

  const miter = buildMiter(first, second, { ...match, registers });
  const { difference, undecided } =
    settings.mode === 'prove'
      ? provePairs(miter.aig, settings.conflicts, { roles: miter.roles, loose: second.logic.kind === 'aig' })
      : simulatePairs(miter.aig, settings.words);
  if (difference) return different(describeDifference(first, miter, difference));
  return {
    unproved: withUserNames(
      first,
      undecided.map((pair) => miter.pairs[pair].name),
    ),
  };
}

/**
 * A step of a plugin that may add, move or drop registers, and has no witness that holds. Registers that still match
 * one by one give a proof, but a mismatch between them shows nothing.
 */
export function compareSequential(before: Design, after: Design, settings: Settings): Finding {
  const match = byPosition(before, after);
  const finding = compareDesigns(before, after, match, settings);
  if (finding.evidence === undefined || !match.registers || match.registers.length === 0) return finding;
  return seekTrace(productOf(before, after, match), settings.words);
}

function simulatePairs(miter: Aig, words: number): PairsOutcome {
  const inputs = randomWords(miter.inputCount * words);
  const values = simulate(miter, inputs, words);
  const pairs = Array.from({ length: miter.outputs.length / 2 }, (_, pair) => pair);
  for (const pair of pairs) {
    for (let word = 0; word < words; word++) {
      const lanes = values[2 * pair * words + word] ^ values[(2 * pair + 1) * words + word];
      if (lanes === 0) continue;
      const lane = 31 - Math.clz32(lanes);
      const vector = new Uint8Array(miter.inputCount).map((_, input) => (inputs[input * words + word] >>> lane) & 1);
      return { difference: { pair, vector }, undecided: [] };
    }
  }
  return { undecided: pairs };
}

/** Only the inputs that the pair reads are listed. */
function describeDifference(
  first: Design,
  { aig, pairs }: Miter,
  { pair, vector }: NonNullable<PairsOutcome['difference']>,
): string {
  const read = new Uint8Array(aig.nodeCount);
  read[nodeOf(aig.outputs[2 * pair])] = 1;
  read[nodeOf(aig.outputs[2 * pair + 1])] = 1;
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    read[nodeOf(aig.left[node])] |= read[node];
    read[nodeOf(aig.right[node])] |= read[node];
  }
  const due = simulate(aig, Int32Array.from(vector), 1)[2 * pair] & 1;
  const values = signalNames(first).inputs.flatMap((name, input) =>
    read[input + 1] ? `${name}=${vector[input]}` : [],
  );
  return `${pairs[pair].phrase} is ${1 - due} instead of ${due} for ${values.join(' ') || 'every input'}`;
}
