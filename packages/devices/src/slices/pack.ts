import { lutsToPack, PackingNets } from '@riffler/blocks';
import type { Block, Context } from '@riffler/core';
import type { Design } from '@riffler/netlist';
import { appendTo } from '@riffler/solvers';
import { moveIntoCarries, netOn } from './carries.ts';
import { matchPairs } from './pairs.ts';
import { type SliceRules, slotsAt } from './rules.ts';
import { formTrees, type Site } from './trees.ts';

/** A site with its registers. */
interface Place extends Site {
  /** The output of its carry. */
  readonly sum?: number;
  /** The register that the site itself feeds. */
  fed?: number;
  /** The register that is fed from outside, through the pin that a multiplexer would take for its select. */
  bypassing?: number;
}

interface Slice {
  readonly places: Place[];
  readonly box?: number;
  readonly tile?: string;
}

/**
 * Packs a design's LUTs, carries and registers into slices. LUTs first move into the carries that they feed, then
 * trees of multiplexers are formed, and then the LUTs that are left are paired, if the device can do that.
 */
export function packSlices(
  design: Design,
  rules: SliceRules,
  depthBound: (depth: number) => number,
  progress?: Context['progress'],
): Design {
  const moved = moveIntoCarries(design, lutsToPack(design).network, rules);
  const { network, trees } = formTrees(design, moved.network, moved.signals, rules, depthBound, progress);
  const packer = new Packer(new PackingNets(design, network), rules);
  packer.addCarries(moved.signals);
  packer.addLuts(trees);
  packer.addOtherRegisters();
  return packer.finish();
}

class Packer {
  private readonly nets: PackingNets;
  private readonly rules: SliceRules;
  private readonly slices: Slice[] = [];
  private readonly isPlaced: Uint8Array;

  constructor(nets: PackingNets, rules: SliceRules) {
    this.nets = nets;
    this.rules = rules;
    this.isPlaced = new Uint8Array(nets.registers.length);
  }

  addCarries(inCarries: ReadonlySet<number>): void {
    const { design, network } = this.nets;
    const { carryOf, slicesPerTile } = this.rules;
    const links = design.boxes.flatMap((box, index) => {
      const carry = carryOf(box);
      const on = (pin: string): number => netOn(box, pin, network);
      return carry ? { box, index, carry, on, input: on(carry.input), output: on(carry.output) } : [];
    });
    const outputs = new Set(links.flatMap(({ output }) => (output < 0 ? [] : output)));
    const following = new Map(links.filter(({ input }) => outputs.has(input)).map((link) => [link.input, link]));
    const left = new Set(links);
    // A link that is no foot is left over only if its chain forks or is a ring.
    for (const foot of [...links.filter(({ input }) => !outputs.has(input)), ...links]) {
      let link: typeof foot | undefined = foot;
      for (let position = 0; link && left.delete(link); position++, link = following.get(link.output)) {
        const { box, index, carry, on } = link;
        const inside = (name: string): number | undefined =>
          box.pins.some((pin) => pin.name === name && inCarries.has(pin.signal)) && network.isLut(Math.max(on(name), 0))
            ? on(name)
            : undefined;
        const places = carry.sites.map(({ sum, operands }) => ({
          sum: on(sum),
          lut: inside(operands[0]),
          second: inside(operands[1]),
        }));
        // A placer may start a chain anywhere in a tile, so all of its slices must be able to share one.
        const neighbours = slicesPerTile > 1 ? this.slices.slice(this.slices.length - position) : [];
        const resident = neighbours.map((slice) => registersOf(slice.places)[0]).find((at) => at !== undefined);
        this.feedRegisters(places, (register) => resident === undefined || this.shareTile(register, resident));
        const tile = `chain${foot.index}_${Math.floor(position / slicesPerTile)}`;
        this.slices.push({ places, box: index, ...(slicesPerTile > 1 && { tile }) });
      }
    }
  }

  addLuts(trees: readonly (readonly Site[])[]): void {
    const { network } = this.nets;
    const { sites, pairInputs } = this.rules;
    const used: Site[] = [...trees, ...this.slices.map(({ places }) => places)].flat();
    const taken = new Set(used.flatMap(({ lut, second, multiplexer }) => [lut, second, multiplexer]));
    const luts = Array.from({ length: network.nodeCount }, (_, node) => node).filter(
      (node) => network.isLut(node) && !taken.has(node),
    );
    const pairs = pairInputs === undefined ? [] : matchPairs(network, luts, pairInputs);
    const paired = new Set(pairs.flat());
    const singles = [
      ...pairs.map(([lut, second]) => ({ lut, second })),
      ...luts.filter((lut) => !paired.has(lut)).map((lut) => ({ lut })),
    ].sort((a, b) => a.lut - b.lut);

    const rows: Place[][] = [];
    for (const [index, tree] of trees.entries()) {
      const places = tree.map((site) => ({ ...site }));
      if (places.length <= sites) rows.push(places);
      for (let at = 0; places.length > sites && at < places.length; at += sites) {
        this.slices.push({ places: places.slice(at, at + sites), tile: `tree${index}` });
      }
    }
    rows.sort((a, b) => b.length - a.length);
    for (const site of singles) rows.push([site]);
    for (const row of rows) this.feedRegisters(row, () => true);
    this.fillSlices(rows);
  }

  /** The registers that no site feeds go where their controls are, then to slices without registers, then to new ones. */
  addOtherRegisters(): void {
    const { nets, rules } = this;
    const roomIn = ({ places, box, tile }: Slice): Place[] => {
      while (places.length < rules.sites) places.push({});
      const hasRoom = ({ fed, second, multiplexer }: Place): boolean =>
        multiplexer === undefined && (fed === undefined || (rules.pairInputs !== undefined && second === undefined));
      return box === undefined && tile === undefined ? places.filter(hasRoom) : [];
    };
    const rooms = new Map<number, Place[]>();
    const unused: Slice[] = [];
    for (const slice of this.slices) {
      const registerClass = this.classOf(slice.places);
      if (registerClass >= 0) for (const place of roomIn(slice)) appendTo(rooms, registerClass, place);
      else if (roomIn(slice).length > 0) unused.push(slice);
    }
    for (const [register, { registerClass }] of nets.registers.entries()) {
      if (this.isPlaced[register]) continue;
      if (!rooms.get(registerClass)?.length) {
        if (unused.length === 0) unused.push(this.newSlice());
        rooms.set(registerClass, roomIn(unused.pop() as Slice));
      }
      (rooms.get(registerClass)?.pop() as Place).bypassing = register;
    }
  }

  finish(): Design {
    const blocks = this.slices.map(({ places, box, tile }): Omit<Block, 'name'> => {
      const entries = places.flatMap((place, site) =>
        (['lut', 'second', 'multiplexer'] as const).flatMap((kind) => {
          const node = place[kind];
          return node === undefined ? [] : [[slotsAt(site)[kind], node] as const];
        }),
      );
      return {
        luts: Object.fromEntries(entries),
        registers: registersOf(places),
        ...(box !== undefined && { boxes: [box] }),
        ...(tile !== undefined && { group: tile }),
      };
    });
    return this.nets.packed(blocks, 'slice');
  }

  private newSlice(): Slice {
    const slice = { places: [] };
    this.slices.push(slice);
    return slice;
  }

  /** Rows with registers join those of their class, and the others fill the gaps. A tree starts at a multiple of its size. */
  private fillSlices(rows: readonly Place[][]): void {
    const open = new Map<number, Slice>();
    const hasRoom = (slice: Slice): boolean => slice.places.length < this.rules.sites;
    const isFiller = (row: Place[]): boolean => row.length === 1 && this.classOf(row) < 0;
    for (const row of rows.filter((row) => !isFiller(row))) {
      const last = open.get(this.classOf(row));
      const slice = last && hasRoom(last) ? last : this.newSlice();
      slice.places.push(...row);
      open.set(this.classOf(row), slice);
    }
    const gaps = [...open.values()].filter(hasRoom);
    for (const row of rows.filter(isFiller)) {
      if (gaps.length === 0) gaps.push(this.newSlice());
      gaps[gaps.length - 1].places.push(...row);
      if (!hasRoom(gaps[gaps.length - 1])) gaps.pop();
    }
  }

  /** Gives each place a register that its sum or LUT feeds. They are all of one class. */
  private feedRegisters(places: readonly Place[], isWelcome: (register: number) => boolean): void {
    const { nets } = this;
    for (const place of places) {
      const registerClass = this.classOf(places);
      const suits = (register: number): boolean =>
        (registerClass < 0 || nets.registers[register].registerClass === registerClass) && isWelcome(register);
      const outputs = place.sum === undefined ? [place.lut, place.second] : [place.sum];
      place.fed = outputs.flatMap((net) => (net === undefined ? [] : nets.registersFedBy(net))).find(suits);
      if (place.fed !== undefined) this.isPlaced[place.fed] = 1;
    }
  }

  private classOf(places: readonly Place[]): number {
    return this.nets.classOf({ luts: {}, registers: registersOf(places) });
  }

  private shareTile(a: number, b: number): boolean {
    const [first, second] = [a, b].map((register) => {
      const { clock, set, reset } = this.nets.registers[register];
      const { trigger, ...controls } = this.nets.design.registers[register];
      const force = controls.set ?? controls.reset;
      return [clock, trigger, Math.max(set, reset), force?.activeLow, force?.timing].join();
    });
    return first === second;
  }
}

function registersOf(places: readonly Place[]): number[] {
  return places.flatMap(({ fed, bypassing }) => [fed, bypassing]).filter((register) => register !== undefined);
}
