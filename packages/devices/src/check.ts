// Carries the proof over to the written cells. It knows what the primitives do, and nothing of how they were chosen.

import type { Target } from '@riffler/core';
import { type Box, type Design, mapSignals, type Port, type Register, TruthTable, toNetwork } from '@riffler/netlist';
import { type Gate, wireUp, withoutIdleControls } from './expand.ts';
import { HIGH, isConstantNet, LOW, netOf } from './net-functions.ts';

/** A design of boxes alone. */
export interface Instances {
  readonly design: Design;
  /** For each input of its logic, the node of the proved design that it claims to equal, or else a higher number. */
  readonly origins: readonly number[];
}

type BehaviourOf = NonNullable<Target['behaviourOf']>;

/** No cell stands for more gates than this. */
const MOST_GATES = 200;

/**
 * The first part of `instances` that does not give the net that it claims to, provided that its inputs do. If there is
 * none, all claims hold, by induction over the order of the proved design. Boxes that are not just gates keep their
 * order, and the flip-flops follow them in the order of the registers.
 */
export function cellFault(
  proved: Design,
  { design, origins }: Instances,
  behaviourOf: BehaviourOf,
): string | undefined {
  const claims = toNetwork(proved.logic).nodeCount;
  let unclaimed = origins.reduce((most, net) => Math.max(most, net + 1), claims);
  const fresh = (): number => unclaimed++;
  const before = new Side(proved, (node) => node, behaviourOf, fresh);
  // Written logic outside a cell has no origin, and so equals no net.
  const after = new Side(design, (node) => origins[node] ?? Number.NaN, behaviourOf, fresh);
  const network = toNetwork(proved.logic);
  for (let node = network.inputCount; node < claims; node++) {
    before.gates.set(node, { output: node, fanins: network.fanins(node), table: network.table(node) });
  }

  const hasImplicitClock = proved.registers.some(({ clock }) => clock === undefined);
  if (
    design.inputs.length !== proved.inputs.length + Number(hasImplicitClock) ||
    design.outputs.length !== proved.outputs.length ||
    design.registers.length > 0 ||
    after.others.length !== before.others.length + proved.registers.length
  ) {
    return 'a number of ports or cells';
  }
  const differsFrom = (ports: readonly Port[]) => (port: Port, at: number) =>
    port.name !== ports[at].name || port.signal !== ports[at].signal;
  const port = before.inputs.find(differsFrom(after.inputs)) ?? before.outputs.find(differsFrom(after.outputs));
  if (port) return `a port ${port.name}`;
  const clock = after.inputs[proved.inputs.length]?.signal;
  if (clock < claims) return 'a clock';

  const isRight = (box: Box, at: number): boolean => {
    if (at < before.others.length) return describe(box) === describe(before.others[at]);
    const wired = wireUp(behaviourOf(box) ?? {}, pinsOf(box), fresh).register;
    return wired !== undefined && holds(wired, { clock, ...before.registers[at - before.others.length] });
  };
  const gives = (gate: Gate): boolean => {
    const leaves = leavesOf(gate, after.gates, claims);
    const table = leaves && tableOf(gate, after.gates, leaves);
    // The proved side is always opened, so a cell that reads its own output proves nothing.
    const due = leaves && tableOf(before.gates.get(gate.output), before.gates, leaves);
    return table !== undefined && due !== undefined && table.equals(due);
  };
  const wrongGate = [...after.gates.values()].find((gate) => gate.output < claims && !gives(gate));
  const wrong = after.others.find((box, at) => !isRight(box, at)) ?? (wrongGate && after.owners.get(wrongGate));
  return wrong && `the ${wrong.model} for ${wrong.pins.find(({ net }) => net)?.net ?? wrong.name ?? 'no net'}`;
}

/** One of the two designs, with nets for its signals and its unnamed primitives as gates. */
class Side {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly registers: readonly Register[];
  /** By the nets that they drive. */
  readonly gates: Map<number, Gate> = new Map();
  readonly owners: Map<Gate, Box> = new Map();
  readonly others: Box[] = [];

  constructor(design: Design, driven: (node: number) => number, behaviourOf: BehaviourOf, fresh: () => number) {
    const network = toNetwork(design.logic);
    const boundary = mapSignals(design, driven, (signal) => {
      const net = netOf(network, signal);
      return isConstantNet(net) ? net : driven(net);
    });
    this.inputs = boundary.inputs;
    this.outputs = boundary.outputs;
    this.registers = boundary.registers;
    for (const box of boundary.boxes) {
      const behaviour = box.name === undefined ? behaviourOf(box) : undefined;
      if (!behaviour || behaviour.register) this.others.push(box);
      for (const gate of behaviour && !behaviour.register ? wireUp(behaviour, pinsOf(box), fresh).gates : []) {
        this.gates.set(gate.output, gate);
        this.owners.set(gate, box);
      }
    }
  }
}

function pinsOf({ pins }: Box): Map<string, number> {
  return new Map(pins.map(({ name, signal }) => [name, signal]));
}

function describe({ model, parameters = [], pins }: Box): string {
  return JSON.stringify([model, parameters, pins.map(({ name, signal }) => `${name}=${signal}`).sort()]);
}

/** Whether a flip-flop does all that `register` asks for. */
function holds(flipFlop: Omit<Register, 'name'>, register: Register): boolean {
  const describe = (given: Omit<Register, 'name'>): string => {
    const { output, data, clock, trigger, enable, set, reset } = withoutIdleControls(given);
    const forces = [set, reset].map((force) => {
      const timing = force?.timing === 'enabled' && !enable ? 'synchronous' : force?.timing;
      return [force?.signal, force?.activeLow, timing];
    });
    return JSON.stringify([output, data, clock, trigger, enable?.signal, enable?.activeLow, forces]);
  };
  const startsRight = typeof register.initial !== 'number' || register.initial === flipFlop.initial;
  return startsRight && describe(flipFlop) === describe(register);
}

/** The nets below `claims` that a written gate reads, directly or through gates that claim nothing. */
function leavesOf(root: Gate, gates: ReadonlyMap<number, Gate>, claims: number): number[] | undefined {
  const read = new Set(root.fanins);
  for (const net of read) if (net >= claims) for (const fanin of gates.get(net)?.fanins ?? []) read.add(fanin);
  const leaves = [...read].filter((net) => !isConstantNet(net) && net < claims);
  return leaves.length <= TruthTable.MAX_VARIABLES ? leaves : undefined;
}

/** The function of `root` over `leaves`, if it depends on nothing else. */
function tableOf(
  root: Gate | undefined,
  gates: ReadonlyMap<number, Gate>,
  leaves: readonly number[],
): TruthTable | undefined {
  const variables = leaves.length;
  const known = new Map<number, TruthTable | undefined>([
    [LOW, TruthTable.constant(variables, false)],
    [HIGH, TruthTable.constant(variables, true)],
    ...leaves.map((net, at) => [net, TruthTable.variable(variables, at)] as const),
  ]);
  let opened = 0;
  const open = (gate: Gate | undefined): TruthTable | undefined => {
    if (!gate || ++opened > MOST_GATES) return undefined;
    const columns: TruthTable[] = [];
    for (const [at, fanin] of gate.fanins.entries()) {
      const net = gate.table.dependsOn(at) ? fanin : LOW;
      if (!known.has(net)) known.set(net, open(gates.get(net)));
      const column = known.get(net);
      if (!column) return undefined;
      columns.push(column);
    }
    return gate.table.compose(variables, columns);
  };
  return open(root);
}
