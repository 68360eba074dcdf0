import type { Register } from 'riffler/netlist';
import type { Scope } from './scope.ts';

/**
 * The wire that stands for the set of a flip-flop that also has an asynchronous reset. It rises when the reset lets go
 * of a register that is still being set. The set itself has no edge then, and a simulator would leave the register at 0.
 */
export function setWireOf({ output, trigger, set, reset }: Register, scope: Scope): string | undefined {
  const hasBoth = set?.timing === 'asynchronous' && reset?.timing === 'asynchronous';
  return hasBoth && (trigger === 'rising' || trigger === 'falling') ? scope.beside(output, 'set') : undefined;
}

/** The line that declares that wire, if the register needs it. */
export function unopposedSet(register: Register, scope: Scope): string[] {
  const { set, reset } = register;
  const wire = setWireOf(register, scope);
  if (!wire || !set || !reset) return [];
  const sets = `${set.activeLow ? '~' : ''}${scope.ofSignal(set.signal)}`;
  return [`wire ${wire} = ${sets} & ${reset.activeLow ? '' : '~'}${scope.ofSignal(reset.signal)};`];
}
