import { type Boundary, type Design, type Logic, mapSignals, type Network, nodeOf } from '@riffler/netlist';
import { packing } from '../annotations.ts';
import type { DesignStage } from '../hooks.ts';
import type { Target } from '../target.ts';
import { fieldFault } from './fields.ts';

// Each check returns what is wrong, worded to follow a plugin's name, or `undefined`.

/** What every design must be. */
export function shapeFault(design: Design, before?: Design): string | undefined {
  const fault = isLogic(design?.logic) && design.logic === before?.logic ? undefined : logicFault(design?.logic);
  return fault ?? fieldFault(design, before) ?? signalFault(design, before);
}

/** What `stage` promises beyond that. */
export function stageFault(
  stage: DesignStage,
  before: Design,
  after: Design,
  target: Target,
  sequential: boolean,
): string | undefined {
  const fault = boundaryFault(
    stage === 'optimize' ? withoutDropped(before, after) : before,
    after,
    sequential || stage === 'legalize',
  );
  if (fault) return fault;
  if (stage === 'legalize' && before.registers.length !== after.registers.length) return 'added or dropped a register';
  const freed =
    stage === 'legalize' && before.registers.find(({ keep }, index) => keep && !after.registers[index].keep);
  if (freed) return `dropped "keep" from the register ${freed.name}`;
  if (stage === 'legalize' || stage === 'optimize') return undefined;
  if (after.logic.kind === 'aig') return stage === 'decompose' ? undefined : 'returned an AIG where LUTs were due';
  return (
    widthFault(after.logic, target.lutSize) ?? (stage === 'pack' ? packingFault(after, after.logic, target) : undefined)
  );
}

/** Whether the logic is LUTs that the target has. */
export function isMapped({ logic }: Design, target: Target): boolean {
  return logic.kind === 'network' && widthFault(logic, target.lutSize) === undefined;
}

/** What the logic of every design must be. */
export function logicFault(logic: Logic | undefined): string | undefined {
  return isLogic(logic) ? orderFault(logic) : 'did not return a design';
}

function isLogic(logic: Logic | undefined): logic is Logic {
  return logic?.kind === 'aig' || logic?.kind === 'network';
}

function orderFault(logic: Logic): string | undefined {
  const misplaced = (node: number, fanin: number): string =>
    `made a cycle or broke topological order: node ${node} reads node ${fanin}`;
  if (logic.kind === 'aig') {
    for (let node = logic.firstAnd; node < logic.nodeCount; node++) {
      // Unsigned, so that a negative literal is out of range too.
      const latest = Math.max(logic.left[node] >>> 1, logic.right[node] >>> 1, (logic.choices?.[node] ?? 0) >>> 1);
      if (latest >= node) return misplaced(node, latest);
    }
  } else {
    for (let node = logic.inputCount; node < logic.nodeCount; node++) {
      for (let at = logic.faninStart[node]; at < logic.faninStart[node + 1]; at++) {
        if (logic.faninList[at] >>> 0 >= node) return misplaced(node, logic.faninList[at]);
      }
    }
  }
  const loose = logic.outputs.findIndex(
    (output) =>
      !Number.isInteger(output) || output < 0 || (logic.kind === 'aig' ? nodeOf(output) : output) >= logic.nodeCount,
  );
  return loose < 0 ? undefined : `left output ${loose} of the logic without a node`;
}

function sharesBoundary(a: Boundary, b: Boundary): boolean {
  return a.inputs === b.inputs && a.outputs === b.outputs && a.registers === b.registers && a.boxes === b.boxes;
}

function signalFault(design: Design, before: Design | undefined): string | undefined {
  let inputs = before?.logic.inputCount ?? 0;
  let outputs = before?.logic.outputs.length ?? 0;
  let misnumbered: string | undefined;
  if (!before || !sharesBoundary(design, before)) {
    inputs = 0;
    outputs = 0;
    const expect = (signal: number, due: number, name: string): number => {
      if (signal !== due) misnumbered ??= name;
      return signal;
    };
    mapSignals(
      design,
      (signal, name) => expect(signal, inputs++, name),
      (signal, name) => expect(signal, outputs++, name),
    );
  }
  const lost =
    before && (portFault('input', before.inputs, design.inputs) ?? portFault('output', before.outputs, design.outputs));
  if (lost) return lost;
  if (misnumbered !== undefined)
    return `numbered the signal of ${misnumbered} out of turn: ports, registers, then boxes`;
  if (inputs === design.logic.inputCount && outputs === design.logic.outputs.length) return undefined;
  const { inputCount, outputs: driven } = design.logic;
  return `returned logic with ${inputCount} inputs and ${driven.length} outputs for a design with ${inputs} and ${outputs}`;
}

function portFault(kind: string, before: Boundary['inputs'], after: Boundary['inputs']): string | undefined {
  if (before === after) return undefined;
  const lost = before.find((port, index) => port.name !== after[index]?.name);
  if (lost) return `dropped, renamed or moved the ${kind} port ${lost.name}`;
  const changed = before.find(({ bus, bidirectional }, index) => {
    const port = after[index];
    return bus?.name !== port.bus?.name || bus?.index !== port.bus?.index || !bidirectional !== !port.bidirectional;
  });
  if (changed) return `changed the bus or the direction of the ${kind} port ${changed.name}`;
  return after.length > before.length ? `added the ${kind} port ${after[before.length].name}` : undefined;
}

/** `before` without the white boxes that `after` has dropped. Whether it may is a matter for the proof. */
function withoutDropped(before: Design, after: Design): Design {
  if (after.boxes.length >= before.boxes.length) return before;
  const white = new Set(before.models.filter(({ logic }) => logic).map(({ name }) => name));
  let kept = 0;
  const boxes = before.boxes.filter(({ name, model }) => {
    const isKept = !white.has(model) || (name === after.boxes[kept]?.name && model === after.boxes[kept]?.model);
    kept += Number(isKept);
    return isKept;
  });
  return { ...before, boxes };
}

function boundaryFault(before: Design, after: Design, mayChangeRegisters: boolean): string | undefined {
  if (sharesBoundary(before, after)) return undefined;
  const describeBox = ({
    name,
    model,
    pins,
    parameters = [],
    parameterTypes = [],
    attributes = [],
    openPorts = [],
  }: Design['boxes'][number]): string =>
    JSON.stringify([
      name,
      model,
      parameters,
      parameterTypes,
      attributes,
      openPorts,
      pins.map((pin) => [pin.name, pin.direction]),
    ]);
  const box = firstChange(before.boxes, after.boxes, describeBox);
  if (box) return `added, dropped or changed the box ${box.name ?? box.model}`;
  if (mayChangeRegisters) return undefined;
  const register = firstChange(before.registers, after.registers, (r) =>
    JSON.stringify([
      r.name,
      r.trigger,
      r.initial,
      !r.keep,
      r.clock,
      ...[r.enable, r.set, r.reset].map((c) => c && Object.entries(c).sort()),
    ]),
  );
  return register && `added, dropped or changed the register ${register.name}, which only a sequential plugin may do`;
}

function firstChange<Item>(
  before: readonly Item[],
  after: readonly Item[],
  describe: (item: Item) => string,
): Item | undefined {
  if (before === after) return undefined;
  return (
    before.find((item, index) => !after[index] || describe(item) !== describe(after[index])) ?? after[before.length]
  );
}

function widthFault(network: Network, lutSize: number): string | undefined {
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (network.faninCount(node) <= lutSize) continue;
    return `left ${network.names.get(node) ?? `node ${node}`} with ${network.faninCount(node)} inputs, but a LUT has at most ${lutSize}`;
  }
  return undefined;
}

function packingFault(design: Design, network: Network, target: Target): string | undefined {
  const blocks = packing.get(design);
  if (!blocks) return target.check ? 'returned no packing' : undefined;
  const lutUses = new Int32Array(network.nodeCount);
  const registerUses = new Int32Array(design.registers.length);
  for (const { name, luts, registers } of blocks) {
    if (Object.values(luts).some((node) => lutUses[node] === undefined || !network.isLut(node))) {
      return `put a node that is not a LUT in block ${name}`;
    }
    if (registers.some((index) => registerUses[index] === undefined)) return `put an unknown register in block ${name}`;
    for (const node of Object.values(luts)) lutUses[node]++;
    for (const index of registers) registerUses[index]++;
  }
  const lut = lutUses.findIndex((uses, node) => uses !== 1 && network.isLut(node));
  if (lut >= 0) return `put the LUT ${network.names.get(lut) ?? `at node ${lut}`} in ${lutUses[lut]} blocks`;
  const register = registerUses.findIndex((uses) => uses !== 1);
  if (register >= 0) return `put the register ${design.registers[register].name} in ${registerUses[register]} blocks`;
  const [broken] = target.check?.(design, blocks) ?? [];
  return broken && `made an illegal packing: ${broken}`;
}
