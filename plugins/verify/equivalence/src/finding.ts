import type { Verdict } from 'riffler/core';

export interface Settings {
  readonly mode: 'prove' | 'simulate';
  readonly conflicts: number;
  readonly words: number;
  warn(message: string): void;
}

/** What a comparison found: a proof, if there is neither evidence of a difference nor anything unproved. */
export interface Finding {
  readonly unproved: readonly string[];
  readonly evidence?: string;
  readonly plugin?: string;
}

export const PROVED: Finding = { unproved: [] };

export function different(evidence: string): Finding {
  return { unproved: [], evidence };
}

export function isProof({ unproved, evidence }: Finding): boolean {
  return unproved.length === 0 && evidence === undefined;
}

/** One comparison after another. The second is not made once the first has found a difference. */
export function followedBy(first: Finding, next: () => Finding): Finding {
  if (first.evidence !== undefined) return first;
  const second = next();
  return { ...second, unproved: [...new Set([...first.unproved, ...second.unproved])] };
}

export function verdictOf({ unproved, evidence, plugin }: Finding): Verdict {
  if (evidence !== undefined) return { verdict: 'different', evidence, ...(plugin !== undefined && { plugin }) };
  return unproved.length > 0 ? { verdict: 'simulated', unproved } : { verdict: 'proved' };
}
