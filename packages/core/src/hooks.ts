import type { Design, Location, Logic } from '@riffler/netlist';
import { AsyncSeriesBailHook, AsyncSeriesWaterfallHook, SyncBailHook, SyncHook } from 'tapable';
import type { InputFile, OutputFile } from './files.ts';
import type { PartRun, ProvedPart } from './parts.ts';
import type { PluginUse } from './plugin.ts';
import type { Chart, Figures, Report, SourceSimulation } from './report.ts';
import type { Target } from './target.ts';

/** The stages that take a design and give a new one, in the order that they run. */
export const DESIGN_STAGES = ['legalize', 'optimize', 'decompose', 'map', 'refine', 'pack'] as const;
/** A stage that takes a design and gives a new one. */
export type DesignStage = (typeof DESIGN_STAGES)[number];
/** Any stage of a flow. */
export type Stage = 'input' | DesignStage | 'verify' | 'output';

/** What a tap may know and do besides its own job. */
export interface Context {
  readonly target: Target;
  /** What paths in the plugin's options are relative to: the folder of the config that names it. */
  readonly directory: string;
  /** The depth to stay within, given the least that can be had. `Infinity` when any depth will do. */
  depthBound(optimum: number): number;
  /** Tells the user, once. Under `strict` it throws. */
  warn(message: string, location?: Location): void;
  /** `note` is a few words for the display, such as the best result so far. */
  progress(done: number, total: number, note?: string): void;
  /** Puts a figure in the report, where the selector can weigh it. */
  figure(name: string, value: number): void;
  /** Puts a chart in the report. */
  chart(chart: Chart): void;
  /** The figures that a mapped design would have at the end of the flow, once it is packed. */
  measure(design: Design): Promise<Figures>;
  /** What the flow's selector makes each of these results cost, in comparison with the others. */
  costs(results: readonly Figures[]): number[];
  /**
   * Proves now that `to` computes what `from` does, with the help of the plugins run since the last call, whose steps
   * are then forgotten. If `from` is the tap's design or an earlier `to`, nothing is left to prove when the tap returns
   * `to`. So a plugin can take any number of steps in bounded memory.
   */
  prove(from: Design, to: Design): Promise<Report['verdict']>;
  /**
   * For a plugin that can end early with a good result. From now on in its turn, Ctrl-C does not end the process. The
   * function that it gets says whether Ctrl-C has been pressed, or `seconds` have passed.
   */
  interruptible(seconds?: number): () => Promise<boolean>;
  /** Runs another plugin's tap on `design`, under the same contract. `bounds` replaces the flow's depth bound. */
  run(stage: DesignStage, plugin: PluginUse, design: Design, bounds?: Bounds): Promise<Design>;
  /**
   * Runs independent sequences of plugins, each from `design`, and gives the last design of each. They share the
   * flow's threads if their plugins are given by name.
   */
  runEach(sequences: readonly Sequence[], design: Design, bounds?: Bounds): Promise<Design[]>;
  /**
   * Runs plugins on parts of a design, such as those of a `Partition`, and gives the logic that each run ends with. The
   * runs share the flow's threads like those of `runEach`, and each is proved where it ran.
   */
  runParts(runs: readonly PartRun[]): Promise<Logic[]>;
  /**
   * Calls this plugin's own tap on `job` with each of `jobs`, on the flow's threads, and gives what the calls return.
   * Another thread gets a copy, so jobs and results are plain data, typed arrays and logic. Nothing is proved of them.
   */
  runJobs<Value>(jobs: readonly unknown[]): Promise<Value[]>;
  /** The bytes of a design in the built-in format that the extension of `path` picks. No file is touched. */
  encode(design: Design, path: string): Promise<Uint8Array>;
  /** The reverse of `encode`. */
  decode(path: string, contents: string | Uint8Array): Promise<Design>;
}

/** Plugins to run one after another, each with the stage that it taps. */
export type Sequence = readonly (readonly [stage: DesignStage, plugin: PluginUse])[];

/** `depth` is an absolute bound, and `slack` is levels over the optimum. With both, the tighter holds. */
export interface Bounds {
  readonly depth?: number | 'any';
  readonly slack?: number;
}

/** What one plugin made of the design before it. */
export interface Step {
  readonly stage: DesignStage;
  readonly plugin: string;
  /** Whether the plugin may add, move or drop registers. */
  readonly sequential: boolean;
  /** The design that it was given. */
  readonly given: Design;
  readonly design: Design;
  /** What the plugins that it ran itself returned, in order. */
  readonly inner: readonly Step[];
  /** What has been proved of the parts that it ran plugins on. The core vouches for these, so they are no mere hints. */
  readonly parts?: readonly ProvedPart[];
  /** What an earlier proof has found of the whole step. The core vouches for this too, by checksums of both sides. */
  readonly settled?: { readonly unproved: readonly string[]; readonly checksums: readonly [number, number] };
}

/** The context of a tap on `verify`. */
export interface VerifyContext extends Context {
  readonly mode: 'prove' | 'simulate';
  /** The way from the source to the result, which is the last step's design. These are hints, to be checked. */
  readonly steps: readonly Step[];
  /** The second design is what a `readBack` tap found in a file. Only the built-in verifier is asked about those. */
  readonly isReadBack?: boolean;
}

/** What a written file holds, or why that cannot be told. Registers and boxes are in the order of the design. */
export type ReadBack =
  | {
      readonly found: Design;
      /** What it should hold, if that is not the design as it is, such as one without its clock. */
      readonly due?: Design;
    }
  | { readonly obstacle: string };

/** What a comparison of two designs found. */
export type Verdict =
  | { readonly verdict: 'proved' }
  | { readonly verdict: 'simulated'; readonly unproved: readonly string[] }
  | {
      readonly verdict: 'different';
      /** The first plugin whose result differs, if that is known. */
      readonly plugin?: string;
      /** The output that differs and an input vector that shows it. */
      readonly evidence: string;
    };

/** What a flow ends with. */
export interface Result {
  readonly design: Design;
  readonly report: Report;
}

/** Which plugin is at work, and in which stage. */
export interface StageEvent {
  readonly stage: Stage;
  readonly plugin: string;
}

/** Something that the user should know, though the flow went on. */
export interface Warning {
  readonly plugin: string;
  readonly message: string;
  readonly location?: Location;
}

export interface ObserverHooks {
  readonly stageStart: SyncHook<[StageEvent]>;
  readonly stageEnd: SyncHook<[StageEvent & { readonly seconds: number }]>;
  readonly progress: SyncHook<[StageEvent & { readonly done: number; readonly total: number; readonly note?: string }]>;
  readonly warning: SyncHook<[Warning]>;
  readonly done: SyncHook<[Result]>;
}

/** Every extension point. A tap may be synchronous (`tap`) or not (`tapPromise`), except for observers and `target`. */
export interface Hooks extends ObserverHooks {
  /** A target plugin describes its device. */
  readonly target: SyncBailHook<[], Target | undefined>;
  /** Reads a file, or returns `undefined` if it is not this plugin's format. */
  readonly input: AsyncSeriesBailHook<[InputFile, Context], Design | undefined>;
  /** Turns register controls that the target lacks into logic. */
  readonly legalize: AsyncSeriesWaterfallHook<[Design, Context]>;
  readonly optimize: AsyncSeriesWaterfallHook<[Design, Context]>;
  /** Gives the subject graph: an `Aig`, or a K-bounded `Network`. */
  readonly decompose: AsyncSeriesBailHook<[Design, Context], Design>;
  /** Gives a K-bounded `Network`. */
  readonly map: AsyncSeriesBailHook<[Design, Context], Design>;
  readonly refine: AsyncSeriesWaterfallHook<[Design, Context]>;
  /** Gives LUTs with a `packing`. */
  readonly pack: AsyncSeriesBailHook<[Design, Context], Design>;
  /** Compares the source with the result, or returns `undefined` to leave that to the next plugin. */
  readonly verify: AsyncSeriesBailHook<[Design, Design, VerifyContext], Verdict | undefined>;
  /**
   * Under `verify: source`, the reader of `file` simulates it against the result, and throws if they differ. It is for
   * a reader that elaborates, since the proof starts only from the design that was read.
   */
  readonly simulateSource: AsyncSeriesBailHook<[InputFile, Design, Context], SourceSimulation | undefined>;
  /** Gives a file's contents, or `undefined` if it is not this plugin's format. */
  readonly output: AsyncSeriesBailHook<[Result, OutputFile, Context], string | Uint8Array | undefined>;
  /** Reads a netlist that has just been made of the design, so that it can be proved before it is saved. */
  readonly readBack: AsyncSeriesBailHook<[InputFile, Design, Context], ReadBack | undefined>;
  /** Does one of the jobs that the plugin itself has given to `context.runJobs`. */
  readonly job: AsyncSeriesBailHook<[unknown, Context], unknown>;
}

/** Each mention of a plugin taps hooks of its own, so that the config alone decides what runs and in what order. */
export function createHooks(): Hooks {
  return {
    stageStart: new SyncHook(['event']),
    stageEnd: new SyncHook(['event']),
    progress: new SyncHook(['event']),
    warning: new SyncHook(['warning']),
    done: new SyncHook(['result']),
    target: new SyncBailHook(),
    input: new AsyncSeriesBailHook(['file', 'context']),
    legalize: new AsyncSeriesWaterfallHook(['design', 'context']),
    optimize: new AsyncSeriesWaterfallHook(['design', 'context']),
    decompose: new AsyncSeriesBailHook(['design', 'context']),
    map: new AsyncSeriesBailHook(['design', 'context']),
    refine: new AsyncSeriesWaterfallHook(['design', 'context']),
    pack: new AsyncSeriesBailHook(['design', 'context']),
    verify: new AsyncSeriesBailHook(['source', 'result', 'context']),
    simulateSource: new AsyncSeriesBailHook(['file', 'result', 'context']),
    output: new AsyncSeriesBailHook(['result', 'file', 'context']),
    readBack: new AsyncSeriesBailHook(['file', 'design', 'context']),
    job: new AsyncSeriesBailHook(['job', 'context']),
  };
}
