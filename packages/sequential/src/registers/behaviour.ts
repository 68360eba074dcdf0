import { Aig, type Control, not, type Register, type SetReset } from '@riffler/netlist';

/** What a register does, as literals. Registers that agree in all of it behave alike. */
export interface RegisterBehaviour {
  /** The signal whose rising edge loads a flip-flop. */
  readonly clock: number;
  /** When it is held at 0, and when at 1, whatever the clock does. */
  readonly held: readonly [number, number];
  readonly next: number;
}

function isGated({ trigger, clock }: Register): boolean {
  return clock !== undefined && (trigger === 'high' || trigger === 'low');
}

/**
 * `state` is the register's output and `pins` the outputs of the logic. With `inverted`, the result describes the
 * complement of what the register holds.
 */
export function registerBehaviour(
  aig: Aig,
  register: Register,
  state: number,
  pins: readonly number[],
  inverted: boolean,
): RegisterBehaviour {
  const { trigger, enable, set, reset } = register;
  const active = ({ signal, activeLow }: Control): number => (activeLow ? not(pins[signal]) : pins[signal]);
  const enabled = enable ? active(enable) : Aig.TRUE;
  const atEdge = (control: SetReset | undefined): number => {
    if (!control || control.timing === 'asynchronous') return Aig.FALSE;
    return aig.and(active(control), control.timing === 'enabled' ? enabled : Aig.TRUE);
  };
  const atOnce = (control: SetReset | undefined): number =>
    control?.timing === 'asynchronous' ? active(control) : Aig.FALSE;
  const forced = (value: number, high: number, low: number): number => aig.and(aig.or(value, high), not(low));

  const level = register.clock === undefined ? Aig.FALSE : pins[register.clock];
  const clock = trigger === 'falling' || trigger === 'low' ? not(level) : level;
  const loaded = forced(aig.mux(enabled, pins[register.data], state), atEdge(set), atEdge(reset));
  const low = atOnce(reset);
  const high = aig.and(atOnce(set), not(low));
  const next = forced(isGated(register) ? aig.mux(clock, loaded, state) : loaded, high, low) ^ Number(inverted);
  // A latch's gate and its asynchronous controls all act by level, so they are part of the value that it passes.
  if (isGated(register)) return { clock: Aig.FALSE, held: [Aig.FALSE, Aig.FALSE], next };
  return { clock, held: inverted ? [high, low] : [low, high], next };
}
