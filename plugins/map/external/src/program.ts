import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError, ContractError } from 'riffler/core';
import { inWorkspace } from 'riffler/programs';

const SHOWN_CHARACTERS = 1000;

export interface Call {
  readonly command: string;
  readonly args: readonly string[];
  readonly directory: string;
  /** The names of the two files. */
  readonly input: string;
  readonly output: string;
  readonly k: number;
  readonly seconds: number;
}

/** Runs a program on a file with these `contents`, and gives those of the file that it writes. */
export function runProgram(call: Call, contents: Uint8Array): Promise<Uint8Array> {
  const { command, seconds } = call;
  return inWorkspace(async ({ folder, run }) => {
    const values = { input: join(folder, call.input), output: join(folder, call.output), k: String(call.k) };
    const args = call.args.map((arg) =>
      arg.replace(/\{(input|output|k)\}/g, (_, name: keyof typeof values) => values[name]),
    );
    writeFileSync(values.input, contents);
    let printed = '';
    const print = (text: string): void => {
      printed = `${printed}${text}`.slice(-SHOWN_CHARACTERS);
    };
    const ending = await run(command, args, { cwd: call.directory, env: { TMPDIR: folder }, seconds, print });

    const failure = (what: string): Error => {
      const shown = printed.trim() && `; it printed:\n${printed.trim().replace(/^/gm, '    ')}`;
      return new ContractError('external', `ran ${command}, which ${what}${shown}`);
    };
    const refusal = (cause: string): Error => new ConfigError(`external cannot start ${command}: ${cause}`);
    if (ending.kind === 'missing') throw refusal('there is no such program; install it, or give its path');
    if (ending.kind === 'unstartable') throw refusal(ending.reason);
    if (ending.kind === 'late') throw failure(`was stopped at the time limit of ${seconds} s (the option "seconds")`);
    if (ending.kind === 'failed') throw failure(ending.reason);
    if (!existsSync(values.output)) throw failure('wrote nothing to {output}');
    return readFileSync(values.output);
  });
}
