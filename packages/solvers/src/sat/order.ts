import { withRoom } from '@riffler/netlist';

const ABSENT = -1;
const DECAY = 0.95;
const RESCALE_ABOVE = 1e100;

/** VSIDS: a heap of decision candidates that puts first those in the most recent conflicts. */
export class VariableOrder {
  private activities: Float64Array = new Float64Array(0);
  private heap: Int32Array = new Int32Array(0);
  private positions: Int32Array = new Int32Array(0);
  private size = 0;
  private variableCount = 0;
  private increment = 1;

  reserve(variables: number): void {
    this.activities = withRoom(this.activities, variables);
    this.heap = withRoom(this.heap, variables);
    this.positions = withRoom(this.positions, variables);
  }

  reset(): void {
    this.size = 0;
    this.variableCount = 0;
    this.increment = 1;
  }

  /** The new variable is not yet a candidate. */
  addVariable(variable: number): void {
    this.activities[variable] = 0;
    this.positions[variable] = ABSENT;
    this.variableCount++;
  }

  insert(variable: number): void {
    if (this.positions[variable] === ABSENT) this.siftUp(variable, this.size++);
  }

  /** Removes and returns the most active candidate. There must be one. */
  pop(): number {
    const { activities, heap, positions } = this;
    const top = heap[0];
    const size = --this.size;
    const moved = heap[size];
    const activity = activities[moved];
    let position = 0;
    for (let child = 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size && activities[heap[child + 1]] > activities[heap[child]]) child++;
      const variable = heap[child];
      if (activities[variable] <= activity) break;
      heap[position] = variable;
      positions[variable] = position;
      position = child;
    }
    heap[position] = moved;
    positions[moved] = position;
    positions[top] = ABSENT;
    return top;
  }

  bump(variable: number): void {
    this.activities[variable] += this.increment;
    const position = this.positions[variable];
    if (position > 0) this.siftUp(variable, position);
  }

  /** Ages all activities, by making later bumps count for more. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_ABOVE) return;
    const { activities } = this;
    for (let variable = 0; variable < this.variableCount; variable++) {
      // Flushing to zero keeps clear of subnormal numbers, which are slow.
      activities[variable] = activities[variable] < 1 / RESCALE_ABOVE ? 0 : activities[variable] / RESCALE_ABOVE;
    }
    this.increment /= RESCALE_ABOVE;
  }

  private siftUp(variable: number, from: number): void {
    const { activities, heap, positions } = this;
    const activity = activities[variable];
    let position = from;
    while (position > 0) {
      const above = (position - 1) >> 1;
      const parent = heap[above];
      if (activities[parent] >= activity) break;
      heap[position] = parent;
      positions[parent] = position;
      position = above;
    }
    heap[position] = variable;
    positions[variable] = position;
  }
}
