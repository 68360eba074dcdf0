import { instantiateKernel, type Network, type Random, TruthTable } from 'riffler/netlist';
import { KERNEL_BINARY } from './kernel-binary.js';
import type { NormalForm } from './normal-form.ts';
import { enclose, type Lut, type Peeled, peelOutputs } from './peeling.ts';
import type { Window } from './windows.ts';

/** The widest LUT whose table fits the kernel's 64 bits. */
export const WIDEST_LUT: number = 6;
export const MOST_LEAVES: number = 16;
export const MOST_SQUEEZED_LEAVES: number = 12;
// These mirror `kernel/network.ts`.
const [MOST_NODES, ROW, READ_BY_LUTS, READ_AS_IS] = [512, 8, 1, 2];

type Column =
  | 'sizes'
  | 'fanins'
  | 'tables'
  | 'outputKinds'
  | 'takenPins'
  | 'arrivals'
  | 'deadlines'
  | 'bestSizes'
  | 'bestFanins'
  | 'bestTables';

/** What `kernel/index.ts` exports. Each column is the address of its first entry. */
interface Kernel extends Record<Column, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  open(leaves: number, luts: number, lutSize: number, lutDelay: number, seed: number): void;
  anneal(work: number, temperature: number): void;
  squeeze(work: number): number;
  workDone(): number;
  readonly bestCount: WebAssembly.Global;
}

/**
 * A time for each node of the network that rises by a level or more along every wire. Windows that keep to it close no
 * cycle between them, and with a `lutDelay` of 1 they keep the depth bound too.
 */
export interface Timetable {
  readonly times: ArrayLike<number>;
  readonly lutDelay: 0 | 1;
}

/** Takes windows of one network through the kernel, and collects what becomes of their LUTs. */
export class Annealer {
  /** By node, where it differs from the network. New nodes are numbered on from the network's. */
  readonly luts: Map<number, Lut> = new Map();
  private nodeCount: number;
  private readonly kernel: Kernel;
  private readonly network: Network;
  private readonly drivesOutput: ReadonlySet<number>;
  private readonly lutSize: number;
  private readonly timetable: Timetable;

  constructor(network: Network, lutSize: number, timetable: Timetable) {
    this.kernel = instantiateKernel(KERNEL_BINARY);
    this.network = network;
    this.nodeCount = network.nodeCount;
    this.drivesOutput = new Set(network.outputs);
    this.lutSize = lutSize;
    this.timetable = timetable;
  }

  /** The work so far, in the kernel's units. */
  get work(): number {
    return this.kernel.workDone();
  }

  /** Of the open window. */
  get lutCount(): number {
    return this.kernel.bestCount.value;
  }

  anneal(window: Window, random: Random, work: number, temperature: number): void {
    this.treat(window, new Map(), random, () => this.kernel.anneal(work, temperature));
  }

  /**
   * Lets `tries` ask again and again for a LUT to be removed, within some work, and learn whether it was. The window may
   * have at most `MOST_SQUEEZED_LEAVES` leaves.
   */
  squeeze(window: Window, random: Random, tries: (remove: (mostWork: number) => boolean) => void): void {
    const peeled = peelOutputs(this.network, window);
    const outer = [...peeled.values()].flatMap(({ shell }) => shell.fanins);
    const core = { ...window, leaves: window.leaves.filter((leaf) => !outer.includes(leaf)) };
    this.treat(core, peeled, random, () => tries((mostWork) => this.kernel.squeeze(mostWork) !== 0));
  }

  /** Gives a twin the LUTs that its model has got, unless an output would be late. */
  copy(model: NormalForm, twin: NormalForm): void {
    const ports = [...twin.leaves, ...twin.outputs];
    const twinPorts = new Map(
      [...model.leaves, ...model.outputs].map(({ node, isNegated }, at) => [
        node,
        { node: ports[at].node, isNegated: isNegated !== ports[at].isNegated },
      ]),
    );
    const images = new Map(model.leaves.map(({ node }, at) => [node, twin.leaves[at].node]));
    const arrivals = new Map(twin.leaves.map(({ node }) => [node, this.arrivalOf(node)]));
    const luts = new Map<number, Lut>();
    // A window is small, so this recursion is shallow.
    const imageOf = (node: number): number => {
      const lut = this.luts.get(node);
      if (images.has(node) || !lut) return images.get(node) ?? node;
      const fanins = lut.fanins.map(imageOf);
      const port = twinPorts.get(node);
      const image = port?.node ?? this.nodeCount++;
      const table = lut.fanins.reduce(
        (flipped, fanin, pin) => (twinPorts.get(fanin)?.isNegated ? flipped.flip(pin) : flipped),
        port?.isNegated ? lut.table.not() : lut.table,
      );
      images.set(node, image);
      luts.set(image, { fanins, table });
      arrivals.set(image, Math.max(0, ...fanins.map((fanin) => arrivals.get(fanin) ?? 0)) + this.timetable.lutDelay);
      return image;
    };
    for (const { node } of model.outputs) imageOf(node);
    if (twin.outputs.some(({ node }) => (arrivals.get(node) ?? 0) > this.deadlineOf(node))) return;
    for (const [node, lut] of luts) this.luts.set(node, lut);
  }

  /** Opens a window, lets it be changed, and takes its best state. */
  private treat(window: Window, peeled: ReadonlyMap<number, Peeled>, random: Random, change: () => void): void {
    const nodes = this.load(window, peeled);
    this.kernel.open(window.leaves.length, window.luts.length, this.lutSize, this.timetable.lutDelay, random.word());
    change();
    this.collect(window, peeled, nodes);
  }

  /** The kernel counts whole levels. */
  private arrivalOf(node: number): number {
    return Math.ceil(this.timetable.times[node]);
  }

  /** Where LUTs take no time, an output must still come after all of its leaves. */
  private deadlineOf(node: number): number {
    return this.timetable.lutDelay ? Math.floor(this.timetable.times[node]) : this.arrivalOf(node) - 1;
  }

  private bytes(column: Column): Uint8Array {
    return new Uint8Array(this.kernel.memory.buffer, this.kernel[column].value, MOST_NODES);
  }

  private words(column: Column, perNode: number = 1): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel[column].value, MOST_NODES * perNode);
  }

  /** Gives the network's node for each of the kernel's. */
  private load({ leaves, luts, outputs }: Window, peeled: ReadonlyMap<number, Peeled>): number[] {
    const [sizes, kinds, takenPins] = [this.bytes('sizes'), this.bytes('outputKinds'), this.bytes('takenPins').fill(0)];
    const [fanins, tables] = [this.words('fanins', ROW), this.words('tables', 2)];
    const [arrivals, deadlines] = [this.words('arrivals'), this.words('deadlines')];
    const nodes = [...leaves, ...luts];
    const places = new Map(nodes.map((node, place) => [node, place]));
    for (const [place, node] of nodes.entries()) {
      arrivals[place] = this.arrivalOf(node);
      deadlines[place] = this.deadlineOf(node);
      kinds[place] = outputs.has(node) ? (this.drivesOutput.has(node) ? READ_AS_IS : READ_BY_LUTS) : 0;
      if (place < leaves.length) continue;
      const { core, shell } = peeled.get(node) ?? {};
      const { words, variables } = core?.table ?? this.network.table(node);
      takenPins[place] = shell?.fanins.length ?? 0;
      sizes[place] = variables;
      fanins.set(
        (core?.fanins ?? this.network.fanins(node)).map((fanin) => places.get(fanin) ?? 0),
        place * ROW,
      );
      tables.set([words[0], words[words.length - 1]], 2 * place);
    }
    return nodes;
  }

  private collect({ leaves, outputs }: Window, peeled: ReadonlyMap<number, Peeled>, nodes: readonly number[]): void {
    const [sizes, fanins, tables] = [
      this.bytes('bestSizes'),
      this.words('bestFanins', ROW),
      this.words('bestTables', 2),
    ];
    // Only leaves and outputs are what they were. The map's loop also visits the entries that it adds.
    const images = new Map([...nodes.entries()].filter(([place, node]) => place < leaves.length || outputs.has(node)));
    const imageOf = (place: number): number => {
      if (!images.has(place)) images.set(place, this.nodeCount++);
      return images.get(place) ?? 0;
    };
    for (const [place, node] of images) {
      if (place < leaves.length) continue;
      const size = sizes[place];
      const table = new TruthTable(size, tables.slice(2 * place, 2 * place + (size > 5 ? 2 : 1)));
      const lut = { fanins: Array.from(fanins.subarray(place * ROW, place * ROW + size), imageOf), table };
      const shell = peeled.get(node)?.shell;
      this.luts.set(node, shell ? enclose(shell, lut) : lut);
    }
  }
}
