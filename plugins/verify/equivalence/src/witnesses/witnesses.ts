import type { Step } from 'riffler/core';
import { type Design, mapSignals, type StateTable, stateMachine } from 'riffler/netlist';
import {
  codesAlong,
  correspondenceWitness,
  type EncodingWitness,
  encodingWitness,
  type RetimingWitness,
  retimingWitness,
} from 'riffler/sequential';
import { compareDesigns } from '../compare.ts';
import { byPosition } from '../correspondence.ts';
import { different, type Finding, followedBy, PROVED, type Settings } from '../finding.ts';
import { isWellFormed } from '../well-formed.ts';
import { checkCorrespondence } from './correspondence.ts';
import { retimingFault } from './retiming.ts';
import { checkAgainstTable } from './state-table.ts';

type StepProver = (before: Design, step: Step) => Finding;

/** Checks what the sequential plugins of one flow say they have done. */
export class Witnesses {
  private readonly settings: Settings;
  private readonly proveStep: StepProver;
  private readonly source: Design;
  /** The state tables, as JSON, that have been shown to say all that is asked of the source. */
  private readonly specifications: Set<string> = new Set();

  constructor(source: Design, settings: Settings, proveStep: StepProver) {
    this.settings = settings;
    this.proveStep = proveStep;
    this.source = source;
  }

  /** Gives `undefined` if there is no witness that holds. One that fails shows no difference, only a faulty witness. */
  check(before: Design, step: Step): Finding | undefined {
    if (!step.sequential || step.design.logic === before.logic) return undefined;
    let finding: Finding | undefined;
    try {
      finding = this.byKind(before, step);
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      finding = different('it is malformed');
    }
    if (finding?.evidence === undefined) return finding;
    this.settings.warn(`plugin ${step.plugin} left a witness that does not hold: ${finding.evidence}`);
    return undefined;
  }

  private byKind(before: Design, step: Step): Finding | undefined {
    const after = step.design;
    const retiming = retimingWitness.get(after);
    if (retiming) return this.retiming(before, step, retiming);
    const encoding = encodingWitness.get(after);
    if (encoding) return this.encoding(before, after, encoding);
    const correspondence = correspondenceWitness.get(after);
    return correspondence && checkCorrespondence(before, after, correspondence, this.settings);
  }

  private retiming(before: Design, step: Step, witness: RetimingWitness): Finding {
    const { source, retimed } = witness;
    if (!canStandFor(source, before) || !canStandFor(retimed, step.design))
      return different('it is for another design');
    const fault = retimingFault(witness);
    if (fault) return different(fault);
    return followedBy(this.proveStep(before, { ...step, sequential: false, design: source }), () =>
      retimed.logic === step.design.logic && retimed.registers === step.design.registers
        ? PROVED
        : compareDesigns(retimed, step.design, byPosition(retimed, step.design), this.settings),
    );
  }

  private encoding(before: Design, after: Design, { specification, codes, givenCodes }: EncodingWitness): Finding {
    const key = JSON.stringify(specification);
    const against = (design: Design, held: typeof codes, complete: boolean): Finding =>
      checkAgainstTable(design, { table: specification, codes: held, complete, clockedAs: before }, this.settings);
    let finding = PROVED;
    if (!this.specifications.has(key)) {
      finding = givenCodes ? against(before, givenCodes, true) : this.isTableOfSource(specification);
      if (finding.evidence === undefined) this.specifications.add(key);
    }
    return followedBy(finding, () => against(after, codes, false));
  }

  /** A table that the source came with may leave much open, but the source's logic must still do what it says. */
  private isTableOfSource(table: StateTable): Finding {
    const { source } = this;
    const isGiven = JSON.stringify(stateMachine.get(source)?.specification) === JSON.stringify(table);
    const codes = isGiven ? codesAlong(source, table) : undefined;
    if (!codes) return different('its state table is not that of the source');
    return checkAgainstTable(source, { table, codes, complete: false, clockedAs: source }, this.settings);
  }
}

/** Whether a design that the core has not seen is in good order, and has the ports and boxes of `like`. */
function canStandFor(design: Design, like: Design): boolean {
  const counts = { drivers: 0, readers: 0 };
  let inTurn = true;
  const count = (side: keyof typeof counts) => (signal: number) => {
    inTurn &&= signal === counts[side]++;
    return signal;
  };
  mapSignals(design, count('drivers'), count('readers'));
  const outline = ({ inputs, outputs, registers, boxes }: Design): string =>
    JSON.stringify([
      [inputs, outputs].map((ports) => ports.map(({ name }) => name)),
      registers.length,
      boxes.map(({ model, pins }) => [model, pins.map(({ name, direction }) => [name, direction])]),
    ]);
  const { logic } = design;
  const fits = inTurn && counts.drivers === logic.inputCount && counts.readers === logic.outputs.length;
  return fits && isWellFormed(logic, like.logic) && outline(design) === outline(like);
}
