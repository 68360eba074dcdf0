import { NetNames } from 'riffler/formats';
import {
  type Design,
  DesignBuilder,
  DesignError,
  type NameRules,
  Namespace,
  signalNames,
  TruthTable,
} from 'riffler/netlist';

export const VPR_NAMES: NameRules = { legalise: (name) => NetNames.PLAIN.legalise(name).replaceAll('"', '_') };

/** What VPR takes for a keyword anywhere on a `.latch` line. */
export const LATCH_KEYWORDS: ReadonlySet<string> = new Set(['re', 'fe', 'ah', 'al', 'as', 'NIL', '0', '1', '2', '3']);

/** The design with a last input for its implicit clock, if it has one. */
export function withClockPort(design: Design): Design {
  if (design.registers.every(({ clock }) => clock !== undefined)) return design;
  const namespace = new Namespace(VPR_NAMES);
  for (const name of [...signalNames(design).inputs, ...design.outputs.map((port) => port.name)])
    namespace.tryClaim(name);
  const builder = DesignBuilder.from(design);
  const signal = builder.freshNet();
  builder.addInput({ name: namespace.fresh('clock'), signal });
  builder.registers = builder.registers.map((register) => ({ ...register, clock: register.clock ?? signal }));
  return builder.build();
}

/** VPR has only flip-flops on the rising edge of a named clock. */
export function withRisingClocks(given: Design): Design {
  for (const { name, trigger, set, reset, location } of given.registers) {
    const refuse = (what: string, advice: string): DesignError =>
      new DesignError(`register ${name} ${what}, which VPR cannot hold; ${advice}`, location);
    if (trigger !== 'rising' && trigger !== 'falling') throw refuse('is a latch', 'make it a flip-flop');
    if ([set?.timing, reset?.timing].includes('asynchronous'))
      throw refuse('has an asynchronous set or reset', 'make that synchronous');
  }
  const design = withClockPort(given);
  if (design.registers.every(({ trigger }) => trigger === 'rising')) return design;
  const builder = DesignBuilder.from(design);
  const complements = new Map<number, number>();
  builder.registers = builder.registers.map((register) => {
    const { clock = 0, trigger } = register;
    if (trigger === 'rising') return register;
    const complement =
      complements.get(clock) ?? builder.addGate(builder.freshNet(), [clock], TruthTable.variable(1, 0).not());
    complements.set(clock, complement);
    return { ...register, clock: complement, trigger: 'rising' };
  });
  return builder.build();
}
