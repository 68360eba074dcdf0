import type { Design } from '@riffler/netlist';
import type { Candidate, Mention, Plan } from '../config/plan.ts';
import type { Bounds, DesignStage, ObserverHooks, Stage, Step, Warning } from '../hooks.ts';
import type { Part } from '../parts.ts';

/** Plugins that another plugin has asked for. */
export interface SequenceTask {
  readonly sequence: readonly (readonly [DesignStage, Mention])[];
  /** The stage of the plugin that asked for it. */
  readonly during: Stage;
  readonly device: Mention;
  readonly bounds: Bounds;
  /** What to run them on, in place of the batch's design. */
  readonly part?: Part;
}

/** A call of a plugin's tap on `job`. */
export interface JobTask extends Omit<SequenceTask, 'sequence' | 'part'> {
  readonly plugin: Mention;
  readonly job: unknown;
}

/** Work on a design that is described by data alone, so that any thread can do it. */
export type Task =
  | { readonly candidate: Candidate; readonly extras: readonly Mention[] }
  | { readonly proofOf: readonly Step[]; readonly device: Mention }
  | SequenceTask
  | JobTask;

/** Independent tasks on one design. A gap stands for one that only the calling thread can do. */
export interface Batch {
  readonly plan: Plan;
  readonly design: Design;
  readonly tasks: readonly (Task | undefined)[];
}

/** How a task ended. Its warnings are held back, so that they can be given in the order of the tasks. */
export type Ending<Value = unknown> = { readonly warnings: readonly Warning[] } & (
  | { readonly value: Value }
  | { readonly error: unknown }
);

export type Event<Name extends keyof ObserverHooks> = Parameters<ObserverHooks[Name]['call']>[0];

/** Takes the events of a task to the flow's observers. */
export type Forward = <Name extends keyof ObserverHooks>(name: Name, event: Event<Name>) => void;

/** A batch from which other threads are taking tasks. */
export interface Offer {
  /** Takes a task for the calling thread, unless another has it. */
  claim(index: number): boolean;
  /** Waits for a task that another thread has. `undefined` means that the thread gave it up. */
  ending(index: number): Promise<Ending | undefined>;
}

/** Other threads that a flow may use. */
export interface Threads {
  /** Gives `undefined` if there are none. */
  offer(batch: Batch, forward: Forward): Promise<Offer | undefined>;
  /** Starts a thread now, so that it is ready when the first batch comes. */
  prepare(): Promise<void>;
  /** Keeps the threads for as long as any such work is under way. */
  during<Value>(work: () => Promise<Value>): Promise<Value>;
}
