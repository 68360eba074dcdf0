import type { Design } from '@riffler/netlist';
import { ContractError } from '../errors.ts';
import type { Verdict, VerifyContext } from '../hooks.ts';
import type { Instance } from './instances.ts';
import type { Conditions, Runner, Turn } from './runner.ts';
import { vouchedFor } from './seal.ts';

/** What a verifier is told besides the two designs. */
type Question = Pick<VerifyContext, 'mode' | 'steps' | 'isReadBack'>;

export function ask(
  runner: Runner,
  verifier: Instance,
  conditions: Conditions,
  [source, result]: readonly [Design, Design],
  question: Question,
): Promise<Turn<Verdict | undefined>> {
  return runner.call('verify', verifier, conditions, (context) =>
    verifier.hooks.verify.promise(source, result, { ...context, ...question, steps: vouchedFor(question.steps) }),
  );
}

/** The built-in verifier has nobody to leave a question to. */
export async function askBuiltIn(
  runner: Runner,
  conditions: Conditions,
  designs: readonly [Design, Design],
  question: Question,
): Promise<Turn<Verdict>> {
  const verifier = await runner.builtIn(runner.environment.verifier);
  const { value, report } = await ask(runner, verifier, conditions, designs, question);
  if (!value) throw new ContractError(verifier.plugin.name, 'gave no verdict');
  return { value, report };
}
