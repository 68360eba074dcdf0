import type { SimpleGate } from 'riffler/logic';
import { packBins } from 'riffler/solvers';
import type { LabelledGates } from './gates.ts';

/** DOGMA: packs the fanins of one gate stratum by stratum. Each bin joins the stratum above. */
export function decomposeGate(network: LabelledGates, { operator, fanins }: SimpleGate): number {
  if (fanins.length === 2) return network.chain(operator, fanins);
  const waiting = fanins.toSorted((a, b) => network.stratumOf(b) - network.stratumOf(a));
  const nextStratum = (): number => (waiting.length > 0 ? network.stratumOf(waiting[waiting.length - 1]) : Infinity);
  let signals: number[] = [];
  for (let stratum = 0; signals.length > 1 || waiting.length > 0; stratum++) {
    if (signals.length <= 1) stratum = nextStratum();
    while (nextStratum() === stratum) signals.push(...waiting.splice(-1));
    signals = packBins(signals, network.rules(stratum)).map(({ items }) => network.chain(operator, items));
  }
  return signals[0];
}
