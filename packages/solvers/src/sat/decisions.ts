import { withRoom } from '@riffler/netlist';
import type { VariableOrder } from './order.ts';
import type { Trail } from './trail.ts';

/** Makes and takes back decisions. */
export class Decisions {
  /** By variable: the low bit of the literal to try first. */
  phases: Uint8Array = new Uint8Array(0);
  /** The heap has all unassigned variables below this one. The rest join at a decision, which many calls never reach. */
  private queuedBelow = 0;
  private readonly trail: Trail;
  private readonly order: VariableOrder;

  constructor(trail: Trail, order: VariableOrder) {
    this.trail = trail;
    this.order = order;
  }

  reserve(variables: number): void {
    this.phases = withRoom(this.phases, variables);
  }

  reset(): void {
    this.queuedBelow = 0;
  }

  /** Unassigns the levels above `level`, saving their phases. */
  backtrack(level: number): void {
    const { order, phases, trail } = this;
    if (trail.level <= level) return;
    const { literals } = trail;
    for (let i = trail.levelEnds[level]; i < trail.size; i++) {
      const variable = literals[i] >> 1;
      phases[variable] = literals[i] & 1;
      trail.unassign(variable);
      order.insert(variable);
    }
    trail.truncate(level);
  }

  /** Assigns the most active open variable its saved phase, or returns false if there is none. */
  decide(variableCount: number): boolean {
    const { order, trail } = this;
    if (trail.size === variableCount) return false;
    while (this.queuedBelow < variableCount) order.insert(this.queuedBelow++);
    let variable = order.pop();
    while (trail.isAssigned(variable)) variable = order.pop();
    trail.decide((variable << 1) | this.phases[variable]);
    return true;
  }
}
