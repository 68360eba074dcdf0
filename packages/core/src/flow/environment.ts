import type { Design } from '@riffler/netlist';
import type { Origin } from '../config/validate.ts';
import type { Plugin } from '../plugin.ts';
import type { SourceMap, Traced } from '../source-map.ts';
import type { Target } from '../target.ts';
import type { Threads } from './tasks.ts';

/** A file's contents, in memory. */
export interface SourceFile {
  readonly path: string;
  readonly contents: string | Uint8Array;
}

/** All that the core asks of the world outside it. */
export interface Environment {
  /** The plugin that a config calls `name`. Throws a `ConfigError` if there is none. */
  loadPlugin(name: string, origin: Origin): Promise<Plugin>;
  /** The built-in plugins that are known by name. */
  readonly pluginNames: readonly string[];
  /** Those of them that are targets. */
  readonly targetNames: readonly string[];
  /** The built-in format plugin for each extension. */
  readonly formats: ReadonlyMap<string, string>;
  /** The built-in plugin that compares a result with its source. */
  readonly verifier: string;
  /** Traces a mapped result back to a source that has a map. */
  trace(source: Design, map: SourceMap, result: Design, target: Target): Promise<Traced>;
  /** Reads the file that `path` names, seen from the file `from` if that is given. */
  readFile(path: string, from?: string): Promise<SourceFile>;
  /** Writes all of the files or none. A browser has no way to. */
  readonly writeFiles?: (files: ReadonlyMap<string, Uint8Array>) => Promise<void>;
  /** Calls `listener` in place of ending the process at Ctrl-C, until the function that it returns is called. */
  readonly onInterrupt?: (listener: () => void) => () => void;
  /** In hexadecimal. */
  sha256(contents: string | Uint8Array): Promise<string | undefined>;
  /** The version of riffler. */
  readonly version: string;
  /** Without them, everything runs in the calling thread. */
  readonly threads?: Threads;
}
