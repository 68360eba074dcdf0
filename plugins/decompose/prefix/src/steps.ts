import { Aig, not } from 'riffler/netlist';

/**
 * What a stretch of a chain does to the signal `x` that enters it: it gives `generate | propagate & x`, or if it is
 * `exclusive`, `generate ^ propagate & x`. Any function of `x` has the second form.
 */
export interface Step {
  readonly generate: number;
  readonly propagate: number;
  readonly exclusive: boolean;
}

export const IDENTITY: Step = { generate: Aig.FALSE, propagate: Aig.TRUE, exclusive: false };

export function valueAfter(gates: Aig, { generate, propagate, exclusive }: Step, entering: number): number {
  const passed = gates.and(propagate, entering);
  return exclusive ? gates.xor(generate, passed) : gates.or(generate, passed);
}

/** One step after another. This is associative, so any prefix network computes a chain. */
export function compose(gates: Aig, first: Step, second: Step): Step {
  if (first === IDENTITY) return second;
  const exclusive = first.exclusive || second.exclusive;
  const open = (step: Step): number =>
    exclusive && !step.exclusive ? gates.and(step.propagate, not(step.generate)) : step.propagate;
  const propagate = first.propagate === Aig.FALSE ? Aig.FALSE : gates.and(open(first), open(second));
  return { generate: valueAfter(gates, second, first.generate), propagate, exclusive };
}
