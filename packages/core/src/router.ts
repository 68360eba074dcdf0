import type { Design } from '@riffler/netlist';
import type { SourceFile } from './flow/environment.ts';
import type { Context } from './hooks.ts';
import type { PathStep } from './source-map.ts';

/** How a target has its packed designs placed and routed. */
export interface Router {
  /** The extensions of the outputs that it makes. Asking for one of them has the design routed. */
  readonly extensions: readonly string[];
  /** Whether to route even if no output needs it. */
  readonly always: boolean;
  /** The path of a file of constraints, relative to the config that names the target. */
  readonly constraints?: string;
  /** Throws if a program or an option is missing. It is called before any work is done. */
  check(): Promise<void>;
  route(design: Design, constraints: SourceFile | undefined, context: Context): Promise<Routed>;
}

/** What a router gives: its figures, and the files that it made. */
export interface Routed {
  readonly routing: Routing;
  /** By extension. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** What place and route found. */
export interface Routing {
  readonly seed: number;
  /** The logic cells that were placed, with those that the router added. */
  readonly cells: number;
  /** In MHz, the most pressing first: the one furthest from its goal, or else the slowest. */
  readonly clocks: readonly { readonly name: string; readonly fmax: number; readonly goal?: number }[];
  /** The slowest path of the first clock. */
  readonly path: readonly PathStep[];
}

/** The figure by which the selector weighs the most pressing clock of each routed candidate. More is better. */
export const FMAX: string = 'fmax';
