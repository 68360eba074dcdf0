import type { Tree } from '@yowasp/yosys';
import { ConfigError, messageOf } from 'riffler/core';
import type { Options } from './options.ts';
import { type Outcome, runAmong } from './program.ts';

const SCRIPT = 'script.ys';
const ARGUMENTS = ['-q', '-s', SCRIPT];

/** Runs `commands` in a folder that holds just `files`, and gives the texts of the files `wanted`. */
export async function runYosys(
  kind: Options['yosys'],
  commands: readonly string[],
  files: ReadonlyMap<string, string>,
  wanted: readonly string[],
): Promise<Outcome> {
  const all = new Map(files).set(SCRIPT, `${commands.join('\n')}\n`);
  if (kind === 'wasm') return runWebAssembly(all, wanted);
  const outcome = await runAmong(all, 'yosys', ARGUMENTS, wanted);
  if (!('obstacle' in outcome)) return outcome;
  if (kind === 'path') throw new ConfigError(`${outcome.obstacle}, or set verilog.yosys to auto`);
  return runWebAssembly(all, wanted);
}

async function runWebAssembly(files: ReadonlyMap<string, string>, wanted: readonly string[]): Promise<Outcome> {
  const yosys = await import('@yowasp/yosys').catch(() => {
    throw new ConfigError('reading Verilog needs Yosys; put a yosys on the PATH, or install @yowasp/yosys');
  });
  const tree: Tree = Object.create(null);
  for (const [path, text] of files) {
    const parts = path.split('/');
    let folder = tree;
    for (const part of parts.slice(0, -1)) {
      folder[part] ??= Object.create(null);
      folder = folder[part] as Tree;
    }
    folder[parts[parts.length - 1]] = text;
  }
  const decoder = new TextDecoder();
  let log = '';
  const note = (bytes: Uint8Array | null): void => {
    if (bytes) log += decoder.decode(bytes, { stream: true });
  };
  try {
    const after = await yosys.runYosys(ARGUMENTS, tree, { stdout: note, stderr: note, decodeASCII: false });
    return { log, results: wanted.map((path) => decoder.decode(after?.[path] as Uint8Array)) };
  } catch (error) {
    return { log: `${log}\n${messageOf(error)}` };
  }
}
