import { Aig, type Design, type Logic } from '@riffler/netlist';
import { ContractError } from '../errors.ts';
import { designOfPart, type Part } from '../parts.ts';
import type { StepReport } from '../report.ts';
import { logicFault } from './contracts.ts';
import { askBuiltIn } from './proving.ts';
import type { Conditions, Runner } from './runner.ts';
import { seal } from './seal.ts';
import type { SequenceTask } from './tasks.ts';

/** The design of a batch in which each task brings its own part or job. */
export const NO_DESIGN: Design = designOfPart({
  logic: new Aig(0, 0),
  arrivals: new Float64Array(0),
  outputDelays: new Float64Array(0),
});

/** All that leaves the thread that has treated a part. The steps and their hints are spent there. */
export interface PartOutcome {
  /** Absent if the part was left as it was, since a copy from another thread would pass for a change. */
  readonly logic?: Logic;
  readonly isProved: boolean;
  readonly reports: readonly StepReport[];
}

/** Runs a sequence on a part and proves the result. Observers hear of neither, as parts come by the hundred. */
export async function runPart(
  runner: Runner,
  { during, sequence }: SequenceTask,
  part: Part,
  conditions: Conditions,
): Promise<PartOutcome> {
  const given = seal(designOfPart(part));
  const fault = logicFault(given.logic);
  if (fault) throw new RangeError(`a part is malformed: whoever cut it ${fault}`);
  const quiet = runner.fork(() => undefined);
  const { steps, reports } = await quiet.sequence(during, sequence, given, conditions);
  for (const warning of quiet.warnings) runner.warn(warning);
  const result = steps.at(-1)?.design ?? given;
  const { logic } = result;
  if (logic === given.logic) return { isProved: false, reports };
  if (runner.plan.verify !== 'prove') return { logic, isProved: false, reports };

  const { value, report } = await askBuiltIn(quiet, conditions, [given, result], { mode: 'prove', steps });
  for (const warning of quiet.warnings) runner.warn(warning);
  if (value.verdict === 'different') {
    const suspects = value.plugin ?? steps.map(({ plugin }) => plugin).join(' or ');
    throw new ContractError(suspects, `changed the function of a part of the design: ${value.evidence}`);
  }
  return { logic, isProved: value.verdict === 'proved', reports: [...reports, report] };
}

/** One line for each plugin, with the seconds and the nodes of all its runs added up. */
export function folded(reports: readonly StepReport[]): StepReport[] {
  const runs = new Map<string, StepReport[]>();
  for (const report of reports) {
    const key = `${report.stage} ${report.plugin}`;
    runs
      .set(key, runs.get(key) ?? [])
      .get(key)
      ?.push(report);
  }
  return [...runs.values()].map((all) => {
    const { stage, plugin, form } = all[0];
    const steps = folded(all.flatMap((report) => report.steps ?? []));
    return {
      stage,
      plugin,
      seconds: all.reduce((sum, { seconds }) => sum + seconds, 0),
      ...(form && { form, nodes: all.reduce((sum, { nodes = 0 }) => sum + nodes, 0) }),
      ...(steps.length > 0 && { steps }),
    };
  });
}
