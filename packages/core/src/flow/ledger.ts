import type { Design, Logic } from '@riffler/netlist';
import type { Bounds, Step } from '../hooks.ts';
import type { ProvedPart } from '../parts.ts';
import type { StepReport } from '../report.ts';
import { Allowance } from './allowance.ts';
import { folded, type PartOutcome } from './part-runs.ts';
import { checksum } from './seal.ts';

/** What a sequence of plugins has done. Where nothing is to be verified, `steps` holds only the last. */
export interface Passage {
  readonly steps: readonly Step[];
  readonly reports: readonly StepReport[];
}

/** What a plugin does through its context during one turn. */
export class Ledger {
  readonly allowance: Allowance;
  readonly figures: Map<string, number> = new Map();
  /** The steps of the plugins that it ran, for the proof. */
  readonly inner: Step[] = [];
  private readonly reports: StepReport[] = [];
  private partReports: StepReport[] = [];
  /** The parts that were proved, each with the checksums that its two sides had then. */
  private readonly parts: Map<ProvedPart, readonly number[]> = new Map();
  /** What those plugins reported on the way to each of their results. */
  private readonly ways: WeakMap<Logic, readonly StepReport[]> = new WeakMap();

  constructor(bounds: Bounds) {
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
      if (isProved) this.parts.set({ given: given[index], result }, [checksum(given[index]), checksum(result)]);
    }
  }

  /** The proved parts that the plugin has not changed since. */
  get provedParts(): ProvedPart[] {
    const intact = [...this.parts].filter(
      ([{ given, result }, [a, b]]) => checksum(given) === a && checksum(result) === b,
    );
    return intact.map(([part]) => part);
  }

  /** Whether any plugin that it ran has mapped over choices. */
  get hasUsedChoices(): boolean {
    return this.reports.some(({ choices }) => choices === 'used');
  }

  /** Its part of the report. If it hands on another plugin's result, that one's figures come along. */
  account(result?: Logic): Pick<StepReport, 'figures' | 'steps'> {
    const way = (result && this.ways.get(result)) ?? [];
    const figures = [...way.flatMap((report) => Object.entries(report.figures ?? {})), ...this.figures];
    const steps = [...this.reports, ...this.partReports];
    return {
      ...(figures.length > 0 && { figures: Object.fromEntries(figures) }),
      ...(steps.length > 0 && { steps }),
    };
  }
}
