import type { Design, Logic } from '@riffler/netlist';
import type { Bounds, Step } from '../hooks.ts';
import type { ProvedPart } from '../parts.ts';
import type { Chart, StepReport } from '../report.ts';
import { Allowance } from './allowance.ts';
import { folded, type PartOutcome } from './part-runs.ts';
import { checksum, isUntouched } from './seal.ts';

/** What a sequence of plugins has done. Where nothing is to be verified, `steps` holds only the last. */
export interface Passage {
  readonly steps: readonly Step[];
  readonly reports: readonly StepReport[];
}

/** What a plugin does through its context during one turn. */
export class Ledger {
  readonly allowance: Allowance;
  /** The design that the plugin was given, in a stage that gives one. */
  readonly given: Design | undefined;
  /** The checksum of its logic when the turn began. */
  readonly givenSum: number;
  readonly figures: Map<string, number> = new Map();
  /** The steps of the plugins that it ran, for the proof. */
  readonly inner: Step[] = [];
  readonly charts: Chart[] = [];
  /** What must be undone when the turn ends. */
  readonly cleanups: (() => void)[] = [];
  /** Whether it shows its own progress, which that of its parts would only disturb. */
  showsProgress: boolean = false;
  /** Logic that has been compared with what the plugin was given, by the checksum that it had then. */
  private readonly settled: WeakMap<Logic, { sum: number; unproved: readonly string[] }> = new WeakMap();
  private readonly reports: StepReport[] = [];
  private partReports: StepReport[] = [];
  /** The parts that were proved, each with the checksums that its two sides had then. */
  private readonly parts: Map<ProvedPart, readonly number[]> = new Map();
  /** What those plugins reported on the way to each of their results. */
  private readonly ways: WeakMap<Logic, readonly StepReport[]> = new WeakMap();

  constructor(bounds: Bounds, given?: Design) {
    this.given = given;
    this.givenSum = given ? checksum(given.logic) : 0;
    this.allowance = new Allowance(bounds);
  }

  record(given: Design, { steps, reports }: Passage): void {
    this.reports.push(...reports);
    const result = steps.at(-1)?.design.logic;
    if (result) this.ways.set(result, [...(this.ways.get(given.logic) ?? []), ...reports]);
  }

  recordParts(given: readonly Logic[], outcomes: readonly PartOutcome[]): void {
    this.partReports = folded([...this.partReports, ...outcomes.flatMap(({ reports }) => reports)]);
    for (const [index, { logic: result, isProved }] of outcomes.entries()) {
      if (isProved && result)
        this.parts.set({ given: given[index], result }, [checksum(given[index]), checksum(result)]);
    }
  }

  /** The proved parts that the plugin has not changed since. */
  private get provedParts(): ProvedPart[] {
    const intact = [...this.parts].filter(
      ([{ given, result }, [a, b]]) => checksum(given) === a && checksum(result) === b,
    );
    return intact.map(([part]) => part);
  }

  /** The hints for a proof that have gathered since the last call. */
  takeHints(): Pick<Step, 'inner' | 'parts'> {
    const hints = { inner: this.inner.splice(0).filter(isUntouched), parts: this.provedParts };
    this.parts.clear();
    return hints;
  }

  /** `sum` is the checksum that the logic had when it was compared. */
  settle(logic: Logic, sum: number, unproved: readonly string[]): void {
    this.settled.set(logic, { sum, unproved });
  }

  /** What is known of the logic, unless it has been changed since. */
  verdictOn(logic: Logic): Step['settled'] {
    const found = this.settled.get(logic);
    if (!found || found.sum !== checksum(logic)) return undefined;
    return { unproved: found.unproved, checksums: [this.givenSum, found.sum] };
  }

  /** Whether any plugin that it ran has mapped over choices. */
  get hasUsedChoices(): boolean {
    return this.reports.some(({ choices }) => choices === 'used');
  }

  /** Its part of the report. If it hands on another plugin's result, that one's figures come along. */
  account(result?: Logic): Pick<StepReport, 'figures' | 'charts' | 'steps'> {
    const way = (result && this.ways.get(result)) ?? [];
    const figures = [...way.flatMap((report) => Object.entries(report.figures ?? {})), ...this.figures];
    const steps = [...this.reports, ...this.partReports];
    return {
      ...(figures.length > 0 && { figures: Object.fromEntries(figures) }),
      ...(this.charts.length > 0 && { charts: this.charts }),
      ...(steps.length > 0 && { steps }),
    };
  }
}
