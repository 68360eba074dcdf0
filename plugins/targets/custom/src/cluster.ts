import {
  attachRegisters,
  type BlockWiring,
  type ClusterDemand,
  growClusters,
  lutsToPack,
  mergeByMatching,
  offerSharingPairs,
  PackingNets,
  type PartialBlock,
  placeRegisters,
} from 'riffler/blocks';
import { ConfigError } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import type { Architecture, ClusterDescription, RegisterDescription } from './description.ts';

/** How many LUTs each is tried with, among those that share enough inputs. */
const REACH = 6;

/** N elements, each a LUT with its registers, behind a full crossbar. Element `i` has slot `Fi` and, if fractured, `Gi`. */
export function clusterArchitecture(cluster: ClusterDescription, registers: RegisterDescription): Architecture {
  const { count = cluster.luts * (cluster.fracturable ? 2 : 1), controlSets } = registers;
  if (count % cluster.luts !== 0) {
    throw new ConfigError(
      `custom: registers.count is ${count}, but must be a multiple of the cluster's ${cluster.luts} LUTs`,
    );
  }
  return {
    lutSize: cluster.lutSize,
    lutBits: cluster.luts * 2 ** cluster.lutSize,
    registerCount: count,
    pack: (design) => pack(design, cluster, count / cluster.luts, controlSets),
    faults: (_network, wiring) => faults(cluster, wiring),
  };
}

function pack(design: Design, cluster: ClusterDescription, registersPerLut: number, controlSets: number): Design {
  const nets = new PackingNets(design, lutsToPack(design).network);
  const elements = formElements(nets, cluster, registersPerLut);
  const clusters = growClusters(
    elements.map((element) => demandOf(nets, element)),
    { cells: cluster.luts, inputs: cluster.inputs, controls: [controlSets] },
  );
  const numbered = (element: number, position: number): (readonly [string, number])[] =>
    Object.entries(elements[element].luts).map(([slot, lut]) => [`${slot}${position}`, lut]);
  return nets.packed(
    clusters.map((members) => ({
      luts: Object.fromEntries(members.flatMap(numbered)),
      registers: members.flatMap((element) => elements[element].registers),
    })),
    'cluster',
  );
}

/** Gives each LUT its register, pairs the LUTs that can share a fracturable one, and places the other registers. */
function formElements(
  nets: PackingNets,
  { lutSize, inputs, fracturable }: ClusterDescription,
  registersPerLut: number,
): PartialBlock[] {
  const { network } = nets;
  const fits = (element: PartialBlock): boolean =>
    element.registers.length <= registersPerLut &&
    element.registers.every((index) => nets.registers[index].registerClass === nets.classOf(element)) &&
    demandOf(nets, element).reads.length <= inputs;
  const lone = nets
    .startingBlocks([], 'F')
    .map((element) => attachRegisters(element, nets.registersFedBy(element.luts.F).slice(0, 1), fits));
  if (!fracturable) return placeRegisters(nets, lone, fits);
  const shared = (first: PartialBlock, second: PartialBlock): number =>
    network.fanins(first.luts.F).filter((net) => nets.reads(second.luts.F, net)).length;
  const paired = mergeByMatching(lone, {
    candidates(elements, offer) {
      const halves = [...elements.entries()].filter(([, { luts }]) => luts.G === undefined);
      const limits = { lutInputs: lutSize - 1, pins: fracturable.inputs, minShared: 0, reach: REACH };
      offerSharingPairs(new Map(halves.map(([at, { luts }]) => [at, network.fanins(luts.F)])), limits, offer);
    },
    sides(elements) {
      const isHalf = ({ luts }: PartialBlock): boolean => luts.G === undefined && network.faninCount(luts.F) < lutSize;
      const halves = [...elements.keys()].filter((at) => isHalf(elements[at]));
      return [halves, halves];
    },
    merge(first, second) {
      const [F, G] = [first.luts.F, second.luts.F];
      const element = { luts: { F, G }, registers: [...first.registers, ...second.registers] };
      const pins = network.faninCount(F) + network.faninCount(G) - shared(first, second);
      return pins <= fracturable.inputs && fits(element) ? element : undefined;
    },
    preference: shared,
  });
  return placeRegisters(nets, paired, fits);
}

function demandOf(nets: PackingNets, element: PartialBlock): ClusterDemand {
  const luts = Object.values(element.luts);
  const registerClass = nets.classOf(element);
  return {
    reads: [...new Set([...luts.flatMap((lut) => nets.network.fanins(lut)), ...nets.directInputs(element)])],
    drives: [...luts, ...element.registers.map((index) => nets.registers[index].output)],
    controls: [registerClass < 0 ? [] : [registerClass]],
    registerClass,
  };
}

function* faults(cluster: ClusterDescription, { tables, registers, directInputs }: BlockWiring): Generator<string> {
  const { luts, lutSize, fracturable } = cluster;
  for (const [slot, { inputs }] of tables) {
    const [, half, position] = /^([FG])(0|[1-9]\d*)$/.exec(slot) ?? [];
    const partner = tables.get(`${half === 'F' ? 'G' : 'F'}${position}`);
    const width = partner ? lutSize - 1 : lutSize;
    if (!(Number(position) < luts) || (half === 'G' && !fracturable)) yield `uses the unknown slot ${slot}`;
    else if (inputs.length > width) yield `has more than ${width} inputs on ${slot}`;
    else if (
      half === 'G' &&
      partner &&
      fracturable &&
      new Set([...inputs, ...partner.inputs]).size > fracturable.inputs
    ) {
      yield `has more than ${fracturable.inputs} inputs on F${position} and ${slot} together`;
    }
  }
  const entering = new Set([...[...tables.values()].flatMap(({ inputs }) => inputs), ...directInputs]);
  for (const { output } of [...tables.values(), ...registers]) entering.delete(output);
  if (entering.size > cluster.inputs) yield `reads more than ${cluster.inputs} signals from outside`;
}
