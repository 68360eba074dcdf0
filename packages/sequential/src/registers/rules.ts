import type { RegisterRules } from '@riffler/core';
import type { Register, SetReset } from '@riffler/netlist';

export function isLatch({ trigger }: Register): boolean {
  return trigger !== 'rising' && trigger !== 'falling';
}

export function isAsynchronous(control: SetReset | undefined): boolean {
  return control?.timing === 'asynchronous';
}

export function asynchronousKind({ set, reset }: Register): 'set' | 'reset' | 'both' | undefined {
  if (isAsynchronous(set)) return isAsynchronous(reset) ? 'both' : 'set';
  return isAsynchronous(reset) ? 'reset' : undefined;
}

/** Whether the register's start value leaves it free to have a synchronous control that gives it `value`. */
export function mayForce({ initial }: Register, value: 0 | 1, rules: RegisterRules): boolean {
  return rules.initial !== 'control' || initial !== 1 - value;
}

/** What the rules lack for `register` that no gates in front of it can make up for. It follows the register's name. */
export function obstacle(register: Register, rules: RegisterRules): string | undefined {
  const { initial } = register;
  const kind = asynchronousKind(register);
  if (isLatch(register) && !rules.latches) return 'is a latch';
  if (kind && !rules.asynchronous.includes(kind)) {
    return kind === 'both' ? 'has both an asynchronous set and an asynchronous reset' : `has an asynchronous ${kind}`;
  }
  if (rules.initial === 'either' || typeof initial !== 'number') return undefined;
  const start = rules.initial === 'control' && kind !== 'reset' && kind !== 'both' ? (kind ? 1 : initial) : 0;
  return initial === start ? undefined : `starts at ${initial}`;
}

/** Why a flip-flop under `rules` cannot be `register` as it stands, worded to follow the register's name. */
export function registerFault(register: Register, rules: RegisterRules): string | undefined {
  const { enable, set, reset } = register;
  const synchronous = [set, reset].find((control) => control && !isAsynchronous(control));
  if (enable && !rules.enable) return 'has an enable';
  if (synchronous && (!rules.synchronous || (set && reset))) return 'has a synchronous set or reset';
  if (enable && synchronous && (synchronous.timing === 'synchronous') !== Boolean(rules.overridesEnable)) {
    return `has a synchronous set or reset that ${rules.overridesEnable ? 'needs' : 'ignores'} its enable`;
  }
  if (synchronous && !mayForce(register, synchronous === set ? 1 : 0, rules)) return `starts at ${register.initial}`;
  if (!rules.activeLow && [enable, set, reset].some((control) => control?.activeLow))
    return 'has an active-low control';
  return obstacle(register, rules);
}
