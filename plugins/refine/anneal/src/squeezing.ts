import type { Network, Random } from 'riffler/netlist';
import { type Annealer, MOST_SQUEEZED_LEAVES } from './annealer.ts';
import { type NormalForm, normalFormOf } from './normal-form.ts';
import { type Window, Windows } from './windows.ts';

/** The tries in a row that may fail on a window. Each twin of it earns one more. */
const TRIES = 2;

interface Twin {
  readonly window: Window;
  readonly form: NormalForm;
}

/** Removes LUTs from dense windows while the work lasts. Of those that compute the same, the smallest stands for all. */
export function squeeze(
  annealer: Annealer,
  network: Network,
  limits: { readonly leaves: number; readonly work: number },
  random: Random,
  progress: (share: number) => void,
): void {
  const families = familiesOf(network, Math.min(limits.leaves, MOST_SQUEEZED_LEAVES), random);
  const end = annealer.work + limits.work;
  for (const [at, [model, ...twins]] of families.entries()) {
    // A family may take its share of the work that is left, and finish the try that it has begun.
    const waiting = families.slice(at).reduce((sum, { length }) => sum + length, 0);
    const ownEnd = annealer.work + ((end - annealer.work) * (twins.length + 1)) / waiting;
    annealer.squeeze(model.window, random, (remove) => {
      for (let failures = 0; failures < TRIES + twins.length && annealer.work < ownEnd;) {
        failures = remove(end - annealer.work) ? 0 : failures + 1;
      }
    });
    for (const twin of twins) if (annealer.lutCount < twin.window.luts.length) annealer.copy(model.form, twin.form);
    progress((at + 1) / families.length);
  }
}

/** The largest family first, and in each the window with fewest LUTs first. */
function familiesOf(network: Network, leaves: number, random: Random): Twin[][] {
  const families = new Map<string, Twin[]>();
  for (const window of new Windows(network, random).dense(leaves)) {
    const form = normalFormOf(network, window);
    const family = families.get(form.key) ?? [];
    family.push({ window, form });
    families.set(form.key, family);
  }
  for (const family of families.values()) family.sort((a, b) => a.window.luts.length - b.window.luts.length);
  return [...families.values()].sort((a, b) => b.length - a.length);
}
