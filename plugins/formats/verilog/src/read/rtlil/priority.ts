import type { Editor } from './editor.ts';
import type { Bit } from './statements.ts';

/**
 * Yosys 0.23 forgets which of a block's asynchronous controls is tested first. So each is made to act only while those
 * before it do not, and then the order makes no difference.
 */
export function settlePriorities(module: Editor): void {
  for (const { triggers } of module.processes) {
    const controls = triggers.filter(({ kind }) => kind === 'high' || kind === 'low');
    if (controls.length < 2) continue;
    const earlier: Bit[] = [];
    for (const { kind, signal } of controls) {
      const asserted = (bit: Bit): Bit => (kind === 'high' ? bit : module.not(bit));
      const acts = asserted(signal.bits[0]);
      if (earlier.length > 0) module.rewire(signal, 0, asserted(module.and([acts, module.not(module.or(earlier))])));
      earlier.push(acts);
    }
  }
}
