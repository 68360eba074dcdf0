import { provePairs, replaySweep, type SweepRecord } from 'riffler/logic';
import { Aig, type Logic, literalOf, toAig, translate } from 'riffler/netlist';
import { isWellFormed } from './well-formed.ts';

function choicePairs({ choices, firstAnd, nodeCount }: Aig): number[] {
  const pairs: number[] = [];
  for (let node = firstAnd; choices && node < nodeCount; node++) {
    if (choices[node]) pairs.push(literalOf(node), choices[node]);
  }
  return pairs;
}

/** Whether every choice equals its node, or `undefined` if that could not be decided. */
export function checkChoices(aig: Aig, conflicts: number): boolean | undefined {
  const { left, right, nodeCount } = aig;
  const miter = Object.assign(new Aig(aig.inputCount, 0), { left, right, nodeCount, outputs: choicePairs(aig) });
  const { difference, undecided } = provePairs(miter, conflicts);
  if (difference) return false;
  return undecided.length === 0 ? true : undefined;
}

/**
 * Proves a sweep's merges again, and returns the first of `origins` that they make the same as `result`. None is
 * returned unless they also bear out every choice of `result`.
 */
export function originOfSweep(
  record: SweepRecord,
  result: Aig,
  origins: readonly Logic[],
  conflicts: number,
): Logic | undefined {
  if (!isWellFormed(record.source, result) || record.source.kind !== 'aig') return undefined;
  const graph = replaySweep({ ...record, conflicts: Math.min(record.conflicts, conflicts) });
  const images = graph.add(result);
  const choices = choicePairs(result).map((literal) => translate(images, literal));
  if (choices.some((literal, at) => literal !== choices[at ^ 1])) return undefined;
  return origins.find((origin) => {
    if (origin.inputCount !== result.inputCount || origin.outputs.length !== result.outputs.length) return false;
    const aig = toAig(origin);
    const own = graph.add(aig);
    return aig.outputs.every((literal, at) => translate(own, literal) === translate(images, result.outputs[at]));
  });
}
