import type { Design, Logic } from '@riffler/netlist';
import type { Bounds, Step } from '../hooks.ts';
import type { StepReport } from '../report.ts';
import { Allowance } from './allowance.ts';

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

  /** Whether any plugin that it ran has mapped over choices. */
  get hasUsedChoices(): boolean {
    return this.reports.some(({ choices }) => choices === 'used');
  }

  /** Its part of the report. If it hands on another plugin's result, that one's figures come along. */
  account(result?: Logic): Pick<StepReport, 'figures' | 'steps'> {
    const way = (result && this.ways.get(result)) ?? [];
    const figures = [...way.flatMap((report) => Object.entries(report.figures ?? {})), ...this.figures];
    return {
      ...(figures.length > 0 && { figures: Object.fromEntries(figures) }),
      ...(this.reports.length > 0 && { steps: this.reports }),
    };
  }
}
