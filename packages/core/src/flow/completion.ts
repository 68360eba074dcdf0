import { type Design, DesignError } from '@riffler/netlist';
import type { Report, StepReport } from '../report.ts';
import { FMAX, type Router, type Routing } from '../router.ts';
import { pathLines, sourceMap } from '../source-map.ts';
import type { SourceFile } from './environment.ts';
import type { Formats } from './formats.ts';
import type { Conditions, Runner } from './runner.ts';
import { seal } from './seal.ts';

/** A mapped design, traced back to its source and, if that was asked for, placed and routed. */
export interface Completed {
  readonly design: Design;
  readonly findings: Pick<Report, 'criticalPath' | 'modules' | 'routing'>;
  readonly reports: readonly StepReport[];
  /** What the router made, by extension. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
}

/** What follows the stages, for one source and the outputs at `paths`. */
export class Completion {
  private readonly runner: Runner;
  private readonly formats: Formats;
  private readonly paths: readonly string[];
  private readonly done: Map<Design, Completed> = new Map();

  constructor(runner: Runner, formats: Formats, paths: readonly string[]) {
    this.runner = runner;
    this.formats = formats;
    this.paths = paths;
  }

  /** Whether every candidate must be routed before one is selected. */
  get weighsFmax(): boolean {
    return Object.hasOwn(this.runner.plan.select.weights, FMAX);
  }

  /** The router, if it is needed, with its constraints. Throws if it could not run, so that this can be asked early. */
  async router({ target, device }: Conditions): Promise<{ router: Router; constraints?: SourceFile } | undefined> {
    const { router } = target;
    const isAsked = this.paths.some((path) => this.formats.routedExtension(path, target) !== undefined);
    if (!router || !(isAsked || router.always || this.weighsFmax)) return undefined;
    await router.check();
    if (router.constraints === undefined) return { router };
    const { directory } = device.mention.origin;
    return { router, constraints: await this.formats.fetch(router.constraints, directory && `${directory}/config`) };
  }

  /** Only a packed design is routed. */
  async of(source: Design, result: Design, conditions: Conditions, isPacked: boolean): Promise<Completed> {
    const completed = this.done.get(result) ?? (await this.complete(source, result, conditions, isPacked));
    this.done.set(result, completed);
    return completed;
  }

  private async complete(
    source: Design,
    result: Design,
    conditions: Conditions,
    isPacked: boolean,
  ): Promise<Completed> {
    const { runner } = this;
    const map = sourceMap.get(source);
    const canTrace = map && result.logic.kind === 'network';
    const { design, ...findings } = canTrace
      ? await runner.environment.trace(source, map, result, conditions.target)
      : { design: result };
    seal(design);
    const needed = isPacked ? await this.router(conditions) : undefined;
    if (!needed) return { design, findings, reports: [] };
    const { value, report } = await runner.call('output', conditions.device, conditions, (context) =>
      needed.router.route(design, needed.constraints, context),
    );
    return { design, findings: { ...findings, routing: value.routing }, reports: [report], files: value.files };
  }
}

/** The error for the clocks that miss their goals, if any do. No file is written after it, so it shows the path. */
export function missedGoals({ clocks, path }: Routing): DesignError | undefined {
  const misses = clocks
    .filter(({ fmax, goal = 0 }) => fmax < goal)
    .map(({ name, fmax, goal }) => `clock ${name} reaches ${fmax} MHz, short of its goal of ${goal} MHz`);
  if (misses.length === 0) return undefined;
  const lines = pathLines(path, 'ns').map((line) => `\n    ${line}`);
  return new DesignError(
    `${misses.join('; ')}; lower the goal, try more seeds, or shorten this path:${lines.join('')}`,
  );
}
