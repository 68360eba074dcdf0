import { invertedRegisters, type RegisterRules } from '@riffler/core';
import {
  type Control,
  type Design,
  DesignError,
  mapSignals,
  not,
  type Register,
  type SetReset,
  TruthTable,
  withLogic,
} from '@riffler/netlist';
import { extendLogic, type LogicExtension } from './logic-extension.ts';
import { namespaceOf } from './rebuilding.ts';
import { asynchronousKind, isAsynchronous, isLatch, mayForce, obstacle, registerFault } from './rules.ts';

const AND = TruthTable.from(2, (minterm) => minterm === 3);
const OR = TruthTable.from(2, (minterm) => minterm > 0);
/** Of a select, the value when it is 1, and the value when it is 0. */
const MUX = TruthTable.from(3, (minterm) => minterm & (minterm & 1 ? 2 : 4));

/**
 * The design with registers that obey the rules, in the same order; the design itself if they already do. Enables,
 * synchronous controls and polarities that the rules lack become gates. A register with the wrong start value or
 * asynchronous control stores its complement, is named `<name>_n` and is listed in `invertedRegisters`. What cannot be
 * had is refused in the name of `holder`, the device or format. The logic keeps its form.
 */
export function legalizeRegisters(
  design: Design,
  given: RegisterRules | ((register: Register) => RegisterRules),
  holder: string,
): Design {
  const allRules = design.registers.map((register) => (typeof given === 'function' ? given(register) : given));
  if (!design.registers.some((register, index) => registerFault(register, allRules[index]))) return design;
  const flipped = design.registers.filter((register, index) => mustInvert(register, allRules[index], holder));
  const names = complementNames(design, flipped);
  const logic = extendLogic(design.logic, new Map(flipped.map(({ output, name }) => [output, name])));

  // Until the end, a signal that reads the logic is a literal of the extension.
  const boundary = mapSignals(design, keep, (signal) => logic.output(signal));
  boundary.registers = boundary.registers.map((register, index) => {
    const rules = allRules[index];
    if (!registerFault(register, rules)) return register;
    const opened = isOpenable(register, rules) ? openLatch(register, logic) : register;
    const folded = foldControls(opened, rules, logic);
    const name = names.get(register.output);
    return withPolarity(name === undefined ? folded : { ...invert(folded, logic), name }, rules);
  });
  const outputs: number[] = [];
  const numbered = mapSignals(boundary, keep, (literal) => outputs.push(literal) - 1);
  const result = withLogic({ ...design, ...numbered }, logic.finish(outputs));
  if (flipped.length === 0) return result;
  const earlier = new Set(invertedRegisters.get(design));
  const inverted = design.registers.flatMap(({ output }, index) =>
    names.has(output) !== earlier.has(index) ? index : [],
  );
  return invertedRegisters.set(result, inverted);
}

function keep(signal: number): number {
  return signal;
}

function mustInvert(register: Register, rules: RegisterRules, holder: string): boolean {
  const plain = isOpenable(register, rules) ? withControls(register, {}) : register;
  const reason = obstacle(plain, rules);
  if (!reason) return false;
  if (!obstacle(mirror(plain), rules)) return true;
  const refuse = (what: string, advice: string): DesignError =>
    new DesignError(`register ${register.name} ${what}, which ${holder} cannot hold; ${advice}`, register.location);
  if (isLatch(plain) && !rules.latches) throw refuse(reason, 'make it a flip-flop');
  const free: Register = { ...plain, initial: 'any' };
  if (obstacle(free, rules) && obstacle(mirror(free), rules)) throw refuse(reason, 'use a synchronous control instead');
  throw refuse(
    `starts at ${plain.initial} but has an asynchronous ${asynchronousKind(plain)}`,
    'give it the other start value or none, or make the control synchronous',
  );
}

/** By the register's output signal. The old name stays with the old value, which a port may carry. */
function complementNames(design: Design, flipped: readonly Register[]): Map<number, string> {
  const namespace = namespaceOf(design);
  return new Map(flipped.map(({ output, name }) => [output, namespace.fresh(`${name}_n`)]));
}

type Controls = Pick<Register, 'enable' | 'set' | 'reset'>;

function withControls({ enable: _enable, set: _set, reset: _reset, ...bare }: Register, controls: Controls): Register {
  const { enable, set, reset } = controls;
  return { ...bare, ...(enable && { enable }), ...(set && { set }), ...(reset && { reset }) };
}

/** The literal that is 1 while the control acts. */
function active({ signal, activeLow }: Control): number {
  return activeLow ? not(signal) : signal;
}

function drivenBy<Pin extends Control>(control: Pin, literal: number): Pin {
  return { ...control, signal: literal, activeLow: false };
}

/** The register with its set and reset, and its start value, the other way round. */
function mirror(register: Register): Register {
  const { enable, set, reset, initial } = register;
  const opposite = initial === 0 ? 1 : initial === 1 ? 0 : initial;
  return { ...withControls(register, { enable, set: reset, reset: set }), initial: opposite };
}

function invert(register: Register, logic: LogicExtension): Register {
  const { set, reset } = register;
  // The old set becomes the reset, which would win if both acted.
  const masked = set && reset && { set: drivenBy(set, logic.gate(AND, [active(set), not(active(reset))])) };
  return { ...mirror({ ...register, ...masked }), data: not(register.data) };
}

/** A latch needs no asynchronous pins: it can be opened while its data is forced. */
function isOpenable(register: Register, rules: RegisterRules): boolean {
  const kind = asynchronousKind(register);
  const gated = register.clock !== undefined && (register.trigger === 'high' || register.trigger === 'low');
  return gated && kind !== undefined && !rules.asynchronous.includes(kind);
}

function openLatch(register: Register, logic: LogicExtension): Register {
  const { clock = 0, trigger, enable, set, reset } = register;
  const pins = (asynchronous: boolean): Controls => ({
    set: isAsynchronous(set) === asynchronous ? set : undefined,
    reset: isAsynchronous(reset) === asynchronous ? reset : undefined,
  });
  const gate = active({ signal: clock, activeLow: trigger === 'low' });
  let open = enable ? logic.gate(AND, [gate, active(enable)]) : gate;
  for (const control of [set, reset]) {
    if (control?.timing === 'asynchronous') open = logic.gate(OR, [open, active(control)]);
    // A synchronous control acts only through the open gate, but there it overrides the enable.
    else if (enable && control?.timing === 'synchronous') {
      open = logic.gate(OR, [open, logic.gate(AND, [gate, active(control)])]);
    }
  }
  const data = forced(forced(register.data, pins(false), logic), pins(true), logic);
  return { ...withControls(register, {}), clock: open, trigger: 'high', data };
}

function forced(data: number, { set, reset }: Controls, logic: LogicExtension): number {
  const raised = set ? logic.gate(OR, [data, active(set)]) : data;
  return reset ? logic.gate(AND, [raised, not(active(reset))]) : raised;
}

/** Moves the enable and the synchronous controls that the rules lack into the data. */
function foldControls(register: Register, rules: RegisterRules, logic: LogicExtension): Register {
  if (rules.overridesEnable && rules.enable) return foldOverriding(register, rules, logic);
  let { enable, data } = register;
  let pins: (SetReset | undefined)[] = [register.set, register.reset];
  if (enable && (!rules.enable || pins.some((pin) => pin?.timing === 'synchronous'))) {
    // The enable is about to go or to widen, so controls that depend on it take it into themselves.
    const enabled = active(enable);
    const overriding = pins.flatMap((pin) => (pin?.timing === 'synchronous' ? active(pin) : []));
    pins = pins.map((pin) => {
      if (!pin || isAsynchronous(pin)) return pin;
      const own = pin.timing === 'enabled' ? drivenBy(pin, logic.gate(AND, [active(pin), enabled])) : pin;
      return { ...own, timing: rules.enable ? 'enabled' : 'synchronous' };
    });
    const widen = (literal: number, control: number): number => logic.gate(OR, [literal, control]);
    enable = rules.enable ? drivenBy(enable, overriding.reduce(widen, enabled)) : undefined;
    if (!enable) data = logic.gate(MUX, [enabled, data, logic.input(register.output)]);
  }
  const [set, reset] = pins;
  const kind = spareControl(register, rules);
  const spare = kind && { set, reset }[kind];
  const [setStays, resetStays] = pins.map((pin) => isAsynchronous(pin) || pin === spare);
  data = forced(data, { set: setStays ? undefined : set, reset: resetStays ? undefined : reset }, logic);
  const kept = { enable, set: setStays ? set : undefined, reset: resetStays ? reset : undefined };
  return { ...withControls(register, kept), data };
}

/** The synchronous control that the flip-flop can take, if any. */
function spareControl(register: Register, rules: RegisterRules): 'set' | 'reset' | undefined {
  if (!rules.synchronous || asynchronousKind(register)) return undefined;
  if (register.reset) return mayForce(register, 0, rules) ? 'reset' : undefined;
  return register.set && mayForce(register, 1, rules) ? 'set' : undefined;
}

/** The same for a flip-flop whose synchronous control overrides its enable. */
function foldOverriding(register: Register, rules: RegisterRules, logic: LogicExtension): Register {
  const { enable, set, reset } = register;
  const kind = spareControl(register, rules);
  const spare = kind && register[kind];
  const others = kind ? withControls(register, { enable, set, reset, [kind]: undefined }) : register;
  const folded = foldControls(others, { ...rules, synchronous: false, overridesEnable: false }, logic);
  if (!kind || !spare) return folded;
  const needsEnable = enable && spare.timing === 'enabled';
  const own = needsEnable ? drivenBy(spare, logic.gate(AND, [active(spare), active(enable)])) : spare;
  return { ...folded, [kind]: { ...own, timing: 'synchronous' } };
}

function withPolarity(register: Register, rules: RegisterRules): Register {
  if (rules.activeLow) return register;
  const high = <Pin extends Control>(pin: Pin | undefined): Pin | undefined => pin && drivenBy(pin, active(pin));
  return withControls(register, {
    enable: high(register.enable),
    set: high(register.set),
    reset: high(register.reset),
  });
}
