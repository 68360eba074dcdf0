import { type Mention, mentionOf, nameOf } from '../config/plan.ts';
import { nearestName, suggest } from '../config/suggest.ts';
import { configError } from '../config/validate.ts';
import { loadTarget } from './candidate.ts';
import type { Runner } from './runner.ts';

/**
 * Refuses a misspelt name under a candidate's `targets`, which would leave the candidate out unnoticed. A name that is
 * like no other only gets a warning, because it may be that of a user's own target which this run does not load.
 */
export async function checkCandidateTargets(runner: Runner, current: string): Promise<void> {
  const { plan, environment } = runner;
  const known = [...new Set([...environment.targetNames, current])];
  for (const { names, origin } of plan.candidates.flatMap(({ targets }) => targets ?? [])) {
    for (const name of names) {
      if (known.includes(name) || (await isAmong(runner, name, plan.namedTargets))) continue;
      const message = `unknown target "${name}"; ${suggest(name, known)}`;
      if (environment.pluginNames.includes(name)) throw configError(origin, message);
      if (await isAmong(runner, name, [mentionOf(name, origin, -1)])) continue;
      if (nearestName(name, known).near) throw configError(origin, message);
      const warning = `${origin.key}: "${name}" is not a target that this run knows, such as ${known.join(', ')}`;
      runner.warn({ plugin: 'riffler', message: warning, location: { file: origin.source } });
    }
  }
}

async function isAmong(runner: Runner, name: string, mentions: readonly Mention[]): Promise<boolean> {
  for (const mention of mentions) {
    // A runner of its own, so that a plugin which is only looked at does not come to observe the flow.
    const aside = runner.fork(() => {});
    const loaded = await loadTarget(aside, mention).catch(() => undefined);
    if (loaded?.target.name === name || (mention.level >= 0 && nameOf(mention) === name)) return true;
  }
  return false;
}
