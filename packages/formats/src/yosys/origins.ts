import { sourceMap } from '@riffler/core';
import { type Design, type Location, type Properties, signalNames } from '@riffler/netlist';
import { quoteText } from './properties.ts';

/** What a netlist says of the hardware description behind a design. It says nothing if there was none. */
export class YosysOrigins {
  /** The further names of clocks, each with its node. */
  readonly aliases: readonly (readonly [node: number, name: string])[];
  private readonly design: Design;

  constructor(design: Design) {
    this.design = design;
    const aliases = [...(sourceMap.get(design)?.aliases ?? [])];
    const { logic, outputs } = design;
    const ports = outputs.map(({ name }) => name);
    const own = new Set(aliases.length > 0 ? [...signalNames(design).inputs, ...logic.names.values(), ...ports] : []);
    this.aliases = aliases.flatMap(([node, names]) =>
      names.flatMap((name) => (own.has(name) ? [] : [[node, name] as const])),
    );
  }

  /** The attributes of a register or a box, with `src` among them. */
  attributesOf({ attributes = [], location }: { attributes?: Properties; location?: Location }): Properties {
    const isKnown = location?.line !== undefined && sourceMap.get(this.design) !== undefined;
    if (!isKnown || attributes.some(([name]) => name === 'src')) return attributes;
    return [...attributes, ['src', quoteText(`${location.file}:${location.line}`)]];
  }

  attributesOfGate(node: number): Properties {
    const map = sourceMap.get(this.design);
    return this.attributesOf({ location: map?.locations[map.places[node]] });
  }
}
