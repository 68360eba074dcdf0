import type { Register, SetReset } from 'riffler/netlist';

function kindOf(register: Register): string {
  const { trigger, clock } = register;
  if (trigger === 'asynchronous') return 'an asynchronous register';
  const part = trigger === 'high' || trigger === 'low' ? 'a latch' : 'a flip-flop';
  return clock === undefined ? `${part} on the implicit clock` : part;
}

/** Why `after` cannot take the place of `before` whatever drives its pins, if it cannot. */
export function registerFault(before: Register, after: Register, inverted: boolean): string | undefined {
  const { name, initial } = before;
  if (kindOf(before) !== kindOf(after)) return `register ${name} was ${kindOf(before)} and is ${kindOf(after)}`;
  if (typeof initial !== 'number' || after.initial === (inverted ? 1 - initial : initial)) return undefined;
  return `register ${name} no longer starts at ${initial}`;
}

/** Whether the two have the same pins in the same places, so that equal logic makes them behave alike. */
export function isSameRegister(a: Register, b: Register): boolean {
  const sameControl = (x?: Partial<SetReset>, y?: Partial<SetReset>): boolean =>
    x?.signal === y?.signal && x?.activeLow === y?.activeLow && x?.timing === y?.timing;
  return (
    (['output', 'data', 'clock', 'trigger', 'initial'] as const).every((key) => a[key] === b[key]) &&
    (['enable', 'set', 'reset'] as const).every((key) => sameControl(a[key], b[key]))
  );
}
