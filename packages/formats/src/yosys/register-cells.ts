import { type Control, type DesignBuilder, type Register, type SetReset, TruthTable } from '@riffler/netlist';

/**
 * Yosys's one-bit flip-flops and latches. A type is `$_<family>_<letters>_`, with one letter for each entry of
 * `letters`: the polarity (`P` or `N`) of the pin of that name, or for `V` the value (`0` or `1`) that `R` forces.
 */
interface Family {
  readonly name: string;
  readonly letters: string;
  /** A latch's `E` is its gate. */
  readonly latch?: boolean;
  readonly timing?: SetReset['timing'];
}

const FAMILIES: readonly Family[] = [
  { name: 'DFF', letters: 'C' },
  { name: 'DFF', letters: 'CRV', timing: 'asynchronous' },
  { name: 'DFFE', letters: 'CE' },
  { name: 'DFFE', letters: 'CRVE', timing: 'asynchronous' },
  { name: 'SDFF', letters: 'CRV', timing: 'synchronous' },
  { name: 'SDFFE', letters: 'CRVE', timing: 'synchronous' },
  { name: 'SDFFCE', letters: 'CRVE', timing: 'enabled' },
  { name: 'DFFSR', letters: 'CSR', timing: 'asynchronous' },
  { name: 'DFFSRE', letters: 'CSRE', timing: 'asynchronous' },
  { name: 'ALDFF', letters: 'CL' },
  { name: 'ALDFFE', letters: 'CLE' },
  { name: 'DLATCH', letters: 'E', latch: true },
  { name: 'DLATCH', letters: 'ERV', latch: true, timing: 'asynchronous' },
  { name: 'DLATCHSR', letters: 'ESR', latch: true, timing: 'asynchronous' },
  { name: 'SR', letters: 'SR', latch: true, timing: 'asynchronous' },
];

/** The flip-flop on the implicit clock. */
const GLOBAL = '$_FF_';

function parse(type: string): { family: Family; letterOf: (pin: string) => string | undefined } | undefined {
  const [, name, letters] = /^\$_([A-Z]+)_([PN01]+)_$/.exec(type) ?? [];
  const family = FAMILIES.find((it) => it.name === name && it.letters.length === letters.length);
  if (!family || [...family.letters].some((pin, at) => (pin === 'V') !== /\d/.test(letters[at]))) return undefined;
  return { family, letterOf: (pin) => letters[family.letters.indexOf(pin)] };
}

/** The input pins of a Yosys register cell, whose one output is `Q`; `undefined` if `type` is no such cell. */
export function registerCellInputs(type: string): string[] | undefined {
  if (type === GLOBAL) return ['D'];
  const family = parse(type)?.family;
  if (!family) return undefined;
  const data = family.name === 'SR' ? [] : family.letters.includes('L') ? ['D', 'AD'] : ['D'];
  return [...data, ...family.letters.replace('V', '')];
}

/**
 * The register that a Yosys cell stands for, but for its name and initial value. `netOf` gives the net on a pin.
 * An asynchronous load and a set-reset latch need a gate or two, which go into `builder`.
 */
export function registerOfCell(
  type: string,
  netOf: (pin: string) => number,
  builder: DesignBuilder,
): Omit<Register, 'name' | 'initial'> {
  if (type === GLOBAL) return { output: netOf('Q'), data: netOf('D'), trigger: 'rising' };
  const parsed = parse(type);
  if (!parsed) throw new RangeError(`${type} is not a register cell`);
  const { family, letterOf } = parsed;
  const control = (pin: string): Control => ({ signal: netOf(pin), activeLow: letterOf(pin) === 'N' });
  const timing = family.timing ?? 'asynchronous';
  const forces: { set?: SetReset; reset?: SetReset } = {};
  if (letterOf('S')) forces.set = { ...control('S'), timing };
  if (letterOf('R')) forces[letterOf('V') === '1' ? 'set' : 'reset'] = { ...control('R'), timing };
  if (letterOf('L')) {
    const load = control('L');
    const loads = (value: number): SetReset => {
      const table = TruthTable.from(2, (minterm) => minterm === 2 * value + (load.activeLow ? 0 : 1));
      const signal = builder.addGate(builder.freshNet(), [load.signal, netOf('AD')], table);
      return { signal, activeLow: false, timing };
    };
    forces.set = loads(1);
    forces.reset = loads(0);
  }
  const output = netOf('Q');
  if (family.name === 'SR') {
    const never = builder.addGate(builder.freshNet(), [], TruthTable.constant(0, false));
    return { output, data: never, clock: never, trigger: 'high', ...forces };
  }
  const data = netOf('D');
  if (family.latch)
    return { output, data, clock: netOf('E'), trigger: letterOf('E') === 'P' ? 'high' : 'low', ...forces };
  const trigger = letterOf('C') === 'P' ? 'rising' : 'falling';
  return { output, data, clock: netOf('C'), trigger, ...(letterOf('E') && { enable: control('E') }), ...forces };
}

/** A Yosys cell: its type, and the signal on each input pin. Its output pin is `Q`. */
export interface RegisterCell {
  readonly type: string;
  readonly inputs: readonly (readonly [pin: string, signal: number])[];
}

/** The Yosys cell that holds a register, if there is one. There is for every register that was read from a cell. */
export function cellOfRegister({ data, clock, trigger, enable, set, reset }: Register): RegisterCell | undefined {
  const force = reset ?? set;
  const latch = trigger === 'high' || trigger === 'low';
  if (trigger === 'asynchronous' || (latch && enable)) return undefined;
  if (clock === undefined) return latch || enable || force ? undefined : { type: GLOBAL, inputs: [['D', data]] };
  if (set && reset && set.timing !== reset.timing) return undefined;

  const pins = new Map<string, Control>();
  pins.set(latch ? 'E' : 'C', { signal: clock, activeLow: trigger === 'falling' || trigger === 'low' });
  if (set && reset) pins.set('S', set);
  if (force) pins.set('R', force);
  if (enable) pins.set('E', enable);
  const letters = [...pins.keys()].join('').replace('R', set && reset ? 'R' : 'RV');
  const timing = force?.timing === 'enabled' && !enable ? 'synchronous' : force?.timing;
  const family = FAMILIES.find((it) => it.letters === letters && it.timing === timing);
  if (!family) return undefined;
  const spell = (pin: string): string => (pin === 'V' ? (reset ? '0' : '1') : pins.get(pin)?.activeLow ? 'N' : 'P');
  return {
    type: `$_${family.name}_${[...letters].map(spell).join('')}_`,
    inputs: [['D', data], ...[...pins].map(([pin, { signal }]) => [pin, signal] as const)],
  };
}
