import { type Control, DesignError, type Register, type SetReset } from 'riffler/netlist';
import type { Scope } from './scope.ts';
import { setWireOf } from './unopposed-set.ts';

export const KEEP: string = '(* keep *) ';

export function registerDeclaration({ output, initial, keep }: Register, scope: Scope): string {
  return `${keep ? KEEP : ''}reg ${scope.of(output)}${typeof initial === 'number' ? ` = 1'b${initial}` : ''};`;
}

/**
 * Start values for simulation alone, for the registers that leave theirs to the tools. Mapped logic that is right for
 * either value can still pass on an x for ever, where the source would have cleared it.
 */
export function simulatedStarts(registers: readonly Register[], scope: Scope): string[] {
  const lines = registers
    .filter(({ initial }) => initial === 'any')
    .map(({ output, set }) => `initial ${scope.of(output)} = 1'b${Number(set?.timing === 'asynchronous')};`);
  return lines.length === 0 ? [] : ['`ifndef SYNTHESIS', ...lines, '`endif'];
}

/** The `always` block of a register, in the forms from which synthesis tools infer its controls. */
export function registerProcess(register: Register, scope: Scope): string {
  const { trigger, enable, set, reset } = register;
  if (trigger === 'asynchronous') {
    throw new DesignError(`latch ${register.name} is of type "as", which Verilog cannot express`, register.location);
  }
  const clock = register.clock === undefined ? scope.clock : scope.ofSignal(register.clock);
  const store = (value: string): string => `${scope.of(register.output)} <= ${value};`;
  const setWire = setWireOf(register, scope);
  const pinOf = (control: Control): [activeLow: boolean, net: string] =>
    setWire && control === set ? [false, setWire] : [control.activeLow, scope.ofSignal(control.signal)];
  const acts = (control: Control): string => {
    const [activeLow, net] = pinOf(control);
    return `${activeLow ? '!' : ''}${net}`;
  };
  const forcing = (control: SetReset | undefined, timing: SetReset['timing'], value: number): string =>
    control?.timing === timing ? `if (${acts(control)}) ${store(`1'b${value}`)} else ` : '';
  const forced = (timing: SetReset['timing']): string => forcing(reset, timing, 0) + forcing(set, timing, 1);

  // A reset that waits for the enable still wins over a set that does not.
  const overruled = enable && reset?.timing === 'enabled' && set?.timing === 'synchronous';
  const first = overruled ? `if (${acts(enable)} && ${acts(reset)}) ${store("1'b0")} else ` : '';
  const loaded = forced('enabled') + store(scope.ofSignal(register.data));
  const guard = (condition: string, statement: string): string =>
    `if (${condition}) ${statement.startsWith('if (') ? `begin ${statement} end` : statement}`;
  const clocked = enable
    ? first + forced('synchronous') + guard(acts(enable), loaded)
    : forcing(reset, 'enabled', 0) +
      forced('synchronous') +
      forcing(set, 'enabled', 1) +
      store(scope.ofSignal(register.data));
  if (trigger === 'high' || trigger === 'low') {
    return `always @* ${forced('asynchronous')}${guard(`${trigger === 'low' ? '!' : ''}${clock}`, clocked)}`;
  }
  const edge = (falling: boolean, net: string): string => `${falling ? 'negedge' : 'posedge'} ${net}`;
  const events = [reset, set].flatMap((control) => (control?.timing === 'asynchronous' ? edge(...pinOf(control)) : []));
  return `always @(${[edge(trigger === 'falling', clock), ...events].join(', ')}) ${forced('asynchronous')}${clocked}`;
}
