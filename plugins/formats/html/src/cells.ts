import type { Block } from 'riffler/core';
import type { Circuit } from './circuit.ts';
import type { Excerpt } from './excerpt.ts';

/** A thing in one column of the schematic. A `via` carries a net through a column, clear of the cells there. */
export interface Cell {
  readonly kind: 'source' | 'lut' | 'via' | 'endpoint';
  readonly name: string;
  readonly column: number;
  /** The cell behind each pin, or nothing where the driver is not shown. */
  readonly inputs: (Cell | undefined)[];
  readonly block?: Block;
  readonly slot?: string;
}

export interface Drawing {
  readonly cells: readonly Cell[];
  /** The cells on the critical path, in order. */
  readonly critical: readonly Cell[];
}

export function drawingOf(circuit: Circuit, { sources, luts, endpoints }: Excerpt): Drawing {
  const { network, levels, names, homes, criticalPath, criticalEnd } = circuit;
  const used = [...new Set(luts.map((lut) => levels[lut]))].sort((a, b) => a - b);
  const nameOf = (node: number): string =>
    network.isInput(node) || network.isLut(node) ? names.of(node) : String(network.table(node).words[0] & 1);
  // Each net's driver, then its vias, one for each further column.
  const tracks = new Map<number, Cell[]>();
  const feed = (node: number, column: number, block?: Block): Cell | undefined => {
    const track = tracks.get(node);
    if (!track || (block && track[0].block === block)) return track?.[0];
    for (let next = track[0].column + track.length; next < column; next++) {
      track.push({ kind: 'via', name: track[0].name, column: next, inputs: track.slice(-1) });
    }
    return track[column - 1 - track[0].column];
  };

  for (const node of sources) tracks.set(node, [{ kind: 'source', name: nameOf(node), column: 0, inputs: [] }]);
  for (const node of luts.toSorted((a, b) => a - b)) {
    const [column, home] = [1 + used.indexOf(levels[node]), homes.get(node)];
    const inputs = circuit.fanins(node).map((fanin) => feed(fanin, column, home?.block));
    tracks.set(node, [{ kind: 'lut', name: nameOf(node), column, inputs, ...home }]);
  }
  const column = used.length + 1;
  const ends = endpoints.map(
    ({ name, node }): Cell => ({ kind: 'endpoint', name, column, inputs: [feed(node, column)] }),
  );
  const critical = criticalPath.flatMap((node) => tracks.get(node)?.[0] ?? []);
  return {
    cells: [...[...tracks.values()].flat(), ...ends],
    critical: [...critical, ...ends.filter((_, index) => endpoints[index] === criticalEnd)],
  };
}
