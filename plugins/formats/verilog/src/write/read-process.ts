import type { StatementScanner } from 'riffler/formats';
import { type Control, type DesignBuilder, type Register, type SetReset, TruthTable } from 'riffler/netlist';

/** What is stored, or a choice between statements. Without one, the register keeps its value. */
type Statement = { readonly value: number | boolean } | Branch | undefined;

interface Branch {
  readonly conditions: readonly Control[];
  readonly taken: Statement;
  readonly otherwise: Statement;
}

/** Reads what follows `always`. All but the asynchronous controls of a flip-flop become gates before its data. */
export function readProcess(
  tokens: StatementScanner,
  builder: DesignBuilder,
  net: () => number,
  implicitClock: number | undefined,
): Register {
  const targets = new Set<number>();
  const statement = (): Statement => {
    if (tokens.accept('begin')) {
      const inner = statement();
      tokens.expect('end');
      return inner;
    }
    if (tokens.accept('if')) {
      const conditions: Control[] = [];
      tokens.expect('(');
      do conditions.push({ activeLow: tokens.accept('!'), signal: net() });
      while (tokens.accept('&&'));
      tokens.expect(')');
      return { conditions, taken: statement(), otherwise: tokens.accept('else') ? statement() : undefined };
    }
    targets.add(net());
    tokens.expect('<=');
    const value = tokens.accept("1'b1") || (!tokens.accept("1'b0") && net());
    tokens.expect(';');
    return { value };
  };
  const edge = (): Control => {
    const activeLow = tokens.accept('negedge');
    if (!activeLow) tokens.expect('posedge');
    return { activeLow, signal: net() };
  };

  tokens.expect('@');
  const isLatch = tokens.accept('*');
  if (!isLatch) tokens.expect('(');
  const [clock, ...events] = isLatch ? [] : tokens.list(')', edge);
  let body = statement();
  const [output] = targets;
  if (targets.size > 1 || (!isLatch && !clock)) throw tokens.error('expected a process for one register');
  const controls: { set?: SetReset; reset?: SetReset } = {};
  for (const event of events) {
    const { conditions = [], taken, otherwise } = body && 'conditions' in body ? body : {};
    const value = taken && 'value' in taken ? taken.value : undefined;
    const isTested =
      conditions.length === 1 && conditions[0].signal === event.signal && conditions[0].activeLow === event.activeLow;
    if (!isTested || typeof value !== 'boolean' || controls.set || (!value && controls.reset)) {
      throw tokens.error('expected a test of the asynchronous reset, and then of the set');
    }
    controls[value ? 'set' : 'reset'] = { ...event, timing: 'asynchronous' };
    body = otherwise;
  }

  const constant = (value: boolean): number => builder.addGate(builder.freshNet(), [], TruthTable.constant(0, value));
  let implicitGate: Control | undefined;
  const netOf = (part: Statement): number => {
    if (!part) return output;
    if ('value' in part) return typeof part.value === 'boolean' ? constant(part.value) : part.value;
    if (isLatch && part.conditions[0].signal === implicitClock) {
      [implicitGate] = part.conditions;
      return netOf(part.taken);
    }
    const otherwise = netOf(part.otherwise);
    return part.conditions.reduce(
      (taken, { signal, activeLow }) =>
        builder.addGate(builder.freshNet(), activeLow ? [signal, otherwise, taken] : [signal, taken, otherwise], MUX),
      netOf(part.taken),
    );
  };
  const bare = { name: builder.nameOf(output) ?? '', output, data: netOf(body), initial: 'any' as const };
  if (implicitGate) return { ...bare, trigger: implicitGate.activeLow ? 'low' : 'high' };
  if (isLatch) return { ...bare, trigger: 'high', clock: constant(true) };
  const trigger = clock.activeLow ? 'falling' : 'rising';
  return { ...bare, ...controls, trigger, ...(clock.signal !== implicitClock && { clock: clock.signal }) };
}

/** Of a select, the value when it is 1, and the value when it is 0. */
const MUX = TruthTable.from(3, (minterm) => minterm & (minterm & 1 ? 2 : 4));
