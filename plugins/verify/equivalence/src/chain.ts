import { type Context, type Step, structuralCover } from 'riffler/core';
import { EditLog, Patch, seesWhiteBoxes, sweepRecord } from 'riffler/logic';
import { type Design, type Logic, signalNames, toNetwork, withLogic } from 'riffler/netlist';
import { Certificate } from './certificate.ts';
import { compareDesigns, compareSequential } from './compare.ts';
import { byPosition } from './correspondence.ts';
import { replayEdits } from './edits/replay.ts';
import { type Finding, followedBy, isProof, PROVED, type Settings } from './finding.ts';
import { areIsomorphic } from './identical.ts';
import { originOfJoints } from './joints.ts';
import { patchHolds } from './patches.ts';
import { isSameRegister } from './registers.ts';
import { simulateAlike } from './simulation.ts';
import { checkChoices, originOfSweep } from './sweeps.ts';
import { isWellFormed } from './well-formed.ts';
import { compareOpened } from './white-boxes.ts';
import { Witnesses } from './witnesses/witnesses.ts';

/** With so few inputs, to simulate every vector is quicker than to follow edits. */
const FEW_INPUTS = 16;

/** Proves a flow one step after another, each by the cheapest means that its hints allow. */
export class Chain {
  private readonly settings: Settings;
  /** For logic that has been proved equal to earlier logic, the earliest. */
  private readonly ancestors: Map<Logic, Logic> = new Map();
  /** For graphs with choices: whether these are true, if that could be decided. */
  private readonly choices: Map<Logic, boolean | undefined> = new Map();
  private models: Design['models'] = [];
  private readonly authors: Map<Logic, string> = new Map();

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** No step is taken at its word about what it was given: each is compared with the design before it. */
  prove(source: Design, result: Design, steps: readonly Step[], progress?: Context['progress']): Finding {
    let finding = PROVED;
    let design = source;
    this.models = source.models;
    const witnesses = new Witnesses(source, this.settings, (before, step) => this.step(before, step));
    for (const [done, step] of steps.entries()) {
      progress?.(done, steps.length);
      const before = design;
      finding = followedBy(finding, () => witnesses.check(before, step) ?? this.step(before, step));
      // Logic may differ where a register ignores it, so what was equal for these registers may not be for others.
      if (!haveOneBoundary(before, step.design)) this.ancestors.clear();
      design = step.design;
    }
    finding = followedBy(finding, () => this.directly(design, result));
    // No mapper follows whose cover would bear them out.
    const isDoubtful = isProof(finding) && !this.choicesHold(result.logic);
    return isDoubtful ? { unproved: ['the choices'] } : finding;
  }

  private step(before: Design, step: Step): Finding {
    const { logic } = step.design;
    if (!this.authors.has(logic)) this.authors.set(logic, step.plugin);
    const finding = this.byBestMeans(before, step);
    if (finding.evidence === undefined || finding.plugin !== undefined) return finding;
    const inner = step.inner.reduce((found, each) => followedBy(found, () => this.step(each.given, each)), PROVED);
    const misledBy = this.choices.get(before.logic) === false ? this.authors.get(before.logic) : undefined;
    const evidence = misledBy ? `it gave a false choice, and so ${finding.evidence}` : finding.evidence;
    return { ...finding, evidence, plugin: inner.plugin ?? misledBy ?? step.plugin };
  }

  private byBestMeans(before: Design, step: Step): Finding {
    const after = step.design;
    if (before.boxes.length !== after.boxes.length || (before.logic !== after.logic && seesWhiteBoxes.get(after))) {
      return compareOpened(before, after, this.models, this.settings);
    }
    if (!haveOneBoundary(before, after)) {
      return step.sequential ? compareSequential(before, after, this.settings) : this.directly(before, after);
    }
    if (this.areProvedEqual(before.logic, after.logic)) return PROVED;
    if (step.settled && step.given.logic === before.logic && !step.sequential) {
      if (isProof(step.settled)) {
        this.choices.set(after.logic, true);
        this.noteEqual(before.logic, after.logic);
      }
      return step.settled;
    }
    // The way back: the step's result equals `origin`, which the plugins that it ran lead to from `before`.
    const origin = this.settings.mode === 'prove' ? unlessMalformed(() => this.hintedOrigin(before, step)) : undefined;
    const finding = this.through(this.afterEdits(before, after), step.inner, origin ? withLogic(after, origin) : after);
    if (isProof(finding)) this.noteEqual(before.logic, after.logic);
    return step.sequential && finding.evidence !== undefined
      ? compareSequential(before, after, this.settings)
      : finding;
  }

  /** `before` with those edits made that `after` lists, if they can all be proved. */
  private afterEdits(before: Design, after: Design): Design {
    const edits = EditLog.record.get(after);
    if (!(edits instanceof Int32Array) || this.settings.mode !== 'prove') return before;
    if (before.logic.inputCount <= FEW_INPUTS) return before;
    const edited = replayEdits(toNetwork(before.logic), edits, this.settings.conflicts);
    // The passes ask the same solver; simulation shares nothing with it.
    if (!edited || !simulateAlike(before.logic, edited, 1)) return before;
    const { logic } = after;
    return withLogic(before, logic.kind === 'network' && areIsomorphic(edited, logic) ? logic : edited);
  }

  /** Logic that the step's hints prove equal to its result. */
  private hintedOrigin(before: Design, step: Step): Logic | undefined {
    const { design, inner, plugin } = step;
    const { logic } = design;
    const whole = originOfJoints(step, before.logic);
    if (whole) {
      this.choices.set(logic, true);
      return whole;
    }
    if (logic.kind === 'aig') {
      const patch = Patch.record.get(design);
      if (patch && patchHolds(patch, before.logic, logic) && (!logic.choices || this.choicesHold(before.logic))) {
        this.choices.set(logic, true);
        return before.logic;
      }
      const record = sweepRecord.get(design);
      const origins = [before, ...inner.map((each) => each.design).reverse()].map((origin) => origin.logic);
      const origin = record && originOfSweep(record, logic, origins, this.settings.conflicts);
      if (origin) this.choices.set(logic, true);
      return origin;
    }
    const cover = structuralCover.get(design);
    if (!cover) return undefined;
    const { subject } = cover;
    const fits = isWellFormed(subject, logic) && subject.outputs.length === logic.outputs.length;
    if (fits && !this.choicesHold(subject)) return undefined;
    // Mappers work out a cut's function with the same code as the certificate does; simulation shares none of it.
    if (fits && new Certificate(cover, logic).holds() && simulateAlike(subject, logic, 1)) return subject;
    this.settings.warn(`plugin ${plugin} left a structural cover that does not describe its LUTs`);
    return undefined;
  }

  private choicesHold(subject: Logic): boolean {
    if (subject.kind === 'network' || !subject.choices) return true;
    if (!this.choices.has(subject)) this.choices.set(subject, checkChoices(subject, this.settings.conflicts));
    return this.choices.get(subject) === true;
  }

  /** Compares two designs by way of the inner steps that led from one to the other, since small steps are easier. */
  private through(before: Design, inner: readonly Step[], after: Design): Finding {
    const way: Step[] = [];
    let start = after;
    for (const step of inner.toReversed()) {
      if (step.design.logic !== start.logic || this.areProvedEqual(before.logic, start.logic)) continue;
      // Nothing has checked what a plugin handed to another, so only its logic is used.
      const given = withLogic(before, step.given.logic);
      if (!isWellFormed(given.logic, after.logic) || !haveOneBoundary(given, step.design)) continue;
      way.unshift({ ...step, given });
      start = given;
    }
    const opening = this.directly(before, start);
    return way.reduce((finding, step) => followedBy(finding, () => this.step(step.given, step)), opening);
  }

  private directly(before: Design, after: Design): Finding {
    const { settings } = this;
    if (haveOneBoundary(before, after)) {
      if (this.areProvedEqual(before.logic, after.logic)) return PROVED;
      if (settings.mode === 'simulate' && simulateAlike(before.logic, after.logic, settings.words)) {
        return { unproved: signalNames(before).outputs };
      }
    }
    return compareDesigns(before, after, byPosition(before, after), settings);
  }

  private areProvedEqual(a: Logic, b: Logic): boolean {
    return (this.ancestors.get(a) ?? a) === (this.ancestors.get(b) ?? b);
  }

  private noteEqual(earlier: Logic, later: Logic): void {
    this.ancestors.set(later, this.ancestors.get(earlier) ?? earlier);
  }
}

/** A plugin in JavaScript can leave anything as a hint. One that cannot be read shows nothing, like a false one. */
function unlessMalformed<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether all around the logic is the same, so that it is enough to compare the logic. */
function haveOneBoundary(a: Design, b: Design): boolean {
  return (
    a.logic.inputCount === b.logic.inputCount &&
    a.logic.outputs.length === b.logic.outputs.length &&
    a.registers.length === b.registers.length &&
    a.registers.every((register, index) => isSameRegister(register, b.registers[index])) &&
    byPosition(a, b).inverted.size === 0
  );
}
