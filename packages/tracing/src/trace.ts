import { LutCosts, type ModuleUse, type SourceMap, sourceMap, type Target, type Traced } from '@riffler/core';
import { type Design, type Location, toNetwork } from '@riffler/netlist';
import { criticalPathOf } from './critical-path.ts';
import { withOrigins } from './origins.ts';

/** Traces the mapped `result` back to `source`, which has the map `given`. */
export function trace(source: Design, given: SourceMap, result: Design, target: Target): Traced {
  const design = withOrigins(source, given, result);
  const map = sourceMap.get(design) ?? given;
  return { design, criticalPath: criticalPathOf(design, map, new LutCosts(target)), modules: modulesOf(design, map) };
}

function modulesOf(design: Design, { locations, places, modules }: SourceMap): ModuleUse[] {
  const homes = new Map<Location | undefined, string>();
  const uses = new Map<string, { module: string; luts: number; registers: number; boxes: number }>();
  const count = (location: Location | undefined, kind: 'luts' | 'registers' | 'boxes'): void => {
    // An included file has no module of its own, and stands for itself. What has no line, like the registers that a memory
    // became, counts for the top.
    const module =
      homes.get(location) ??
      modules.findLast(({ file, line = 0 }) => file === location?.file && line <= (location.line ?? 0))?.name ??
      (location?.line === undefined ? undefined : location.file) ??
      design.name;
    homes.set(location, module);
    const use = uses.get(module) ?? { module, luts: 0, registers: 0, boxes: 0 };
    use[kind]++;
    uses.set(module, use);
  };
  const network = toNetwork(design.logic);
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (network.isLut(node)) count(locations[places[node]], 'luts');
  }
  for (const { location } of design.registers) count(location, 'registers');
  for (const { location } of design.boxes) count(location, 'boxes');
  const size = ({ luts, registers, boxes }: ModuleUse): number => luts + registers + boxes;
  return [...uses.values()].sort((a, b) => size(b) - size(a));
}
