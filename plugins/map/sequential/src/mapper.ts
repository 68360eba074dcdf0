import { Timing } from 'riffler/logic';
import { applyCover, type Cover, PriorityCuts } from 'riffler/mapping';
import { type Aig, type Design, isComplemented, nodeOf, type Register, toAig } from 'riffler/netlist';
import { MOST_REGISTER_MOVES, type Retimer } from 'riffler/sequential';

const RECOVERY = ['depth2', 'flow', 'expand', 'exact', 'expand', 'exact'] as const;
const NEVER = 2 ** 28;

/** Priority cuts with registers that are transparent to time. A `times` array holds when each logic input arrives. */
export class SequentialMapper {
  private readonly design: Design;
  private readonly aig: Aig;
  private readonly start: () => PriorityCuts;
  private readonly movable: Register[] = [];
  /** By logic output: whether it is the pin of a register that is movable or dropped, and so need not meet the period. */
  private readonly free: Uint8Array;
  /** By logic output: 1 where it is the complement of an input, which takes a LUT that no cut shows. */
  private readonly inverters: Int32Array;

  /** `roles` is a retimer for any mapping of the design. */
  constructor(design: Design, roles: Retimer, lutSize: number, cuts: number) {
    const { logic } = design;
    const aig = logic.kind === 'aig' && logic.choices ? logic : toAig(logic);
    // Retiming counts LUT levels alone.
    const timing = new Timing({ ...design, models: [], annotations: new Map() });
    this.design = design;
    this.aig = aig;
    this.start = () => new PriorityCuts(aig, timing, lutSize, cuts);
    this.inverters = Int32Array.from(aig.outputs, (literal) =>
      Number(isComplemented(literal) && nodeOf(literal) > 0 && !aig.isAnd(nodeOf(literal))),
    );
    this.free = new Uint8Array(aig.outputs.length);
    for (const [index, register] of design.registers.entries()) {
      const role = roles.roleOf(index);
      if (role === 'movable') this.movable.push(register);
      if (role !== 'pinned') this.free[register.data] = 1;
    }
  }

  /** Sequential arrival times and the cuts that give them, or `undefined` if the period is infeasible. */
  arrive(period: number, iterations: number): { cuts: PriorityCuts; times: Int32Array } | undefined {
    const cuts = this.start();
    const times = new Int32Array(this.aig.inputCount);
    for (const { output } of this.movable) times[output] = -MOST_REGISTER_MOVES * period;
    for (let iteration = 0; iteration < iterations; iteration++) {
      cuts.setInputArrivals(times);
      cuts.pass('depth');
      const arrivals = cuts.outputArrivals().map((time, signal) => time + this.inverters[signal]);
      if (arrivals.some((time, signal) => time > period && !this.free[signal])) return undefined;
      const late = this.movable.filter(({ data, output }) => arrivals[data] - period > times[output]);
      if (late.length === 0) return { cuts, times };
      for (const { data, output } of late) times[output] = arrivals[data] - period;
    }
    return undefined;
  }

  /** A mapping, with area recovered, that would meet the period if the registers could move freely. */
  map(period: number, iterations: number): Design | undefined {
    const arrived = this.arrive(period, iterations);
    if (!arrived) return undefined;
    const { cuts } = arrived;
    let { times } = arrived;
    for (const pass of RECOVERY) {
      times = this.relaxed(cuts.cover(), times, period);
      cuts.setInputArrivals(times);
      cuts.require(this.requiredTimes(times, period));
      cuts.pass(pass);
    }
    return applyCover(this.design, cuts.cover());
  }

  private requiredTimes(times: Int32Array, period: number): Int32Array {
    const required = Int32Array.from(this.free, (free) => (free ? NEVER : period));
    for (const { data, output } of this.movable) required[data] = times[output] + period;
    return required.map((time, signal) => time - this.inverters[signal]);
  }

  /**
   * The earliest times would leave no slack before any register. So each early register is put as near to 0, where it
   * need not move, as the cover allows.
   */
  private relaxed(cover: Cover, earliest: Int32Array, period: number): Int32Array {
    const { aig } = this;
    const times = earliest.map((time) => Math.max(time, 0));
    const required = new Int32Array(aig.nodeCount);
    for (;;) {
      required.fill(NEVER);
      for (const [signal, time] of this.requiredTimes(times, period).entries()) {
        const node = nodeOf(aig.outputs[signal]);
        required[node] = Math.min(required[node], time);
      }
      for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
        for (let index = 0; index < cover.sizes[node] && required[node] < NEVER; index++) {
          const leaf = cover.leaf(node, index);
          required[leaf] = Math.min(required[leaf], required[node] - 1);
        }
      }
      const due = (output: number): number => Math.max(required[nodeOf(aig.input(output))], earliest[output]);
      const late = this.movable.filter(({ output }) => times[output] > due(output));
      if (late.length === 0) return times;
      for (const { output } of late) times[output] = due(output);
    }
  }
}
