import { Annotation, type Design, type Location } from '@riffler/netlist';

/** Where in a hardware description the nodes of a network came from. */
export interface SourceMap {
  readonly locations: readonly Location[];
  /** For each node, a position in `locations`, or -1. */
  readonly places: Int32Array;
  /** All names of the nets that are clocks, by node. Constraints may use any of them. */
  readonly aliases: ReadonlyMap<number, readonly string[]>;
  /** Where each module begins, in the order of the lines. */
  readonly modules: readonly (Location & { readonly name: string })[];
}

/** A reader leaves it on the source. The flow works out that of the result, for the writers. */
export const sourceMap: Annotation<SourceMap> = new Annotation('sourceMap', 'logic');

/** A net on a path. The last step is the pin where the path ends. */
export interface PathStep {
  /** Absent for a net that has no name in the source. */
  readonly name?: string;
  /** What drives the net: `port`, `register`, `LUT`, or the model of a box. The last step has `end`. */
  readonly cell: string;
  /** Since the start of the path: in LUT levels before routing, and in nanoseconds after it. */
  readonly time: number;
  readonly location?: Location;
}

/** What the text of one module has become, over all its instances. */
export interface ModuleUse {
  readonly module: string;
  readonly luts: number;
  readonly registers: number;
  readonly boxes: number;
}

/** A mapped design, traced back to its source. */
export interface Traced {
  /** With a `sourceMap`, and with the names of the signals that its nets still compute. */
  readonly design: Design;
  /** The slowest path from register to register, or the slowest of all if there is no such path. */
  readonly criticalPath: readonly PathStep[];
  /** Largest first. */
  readonly modules: readonly ModuleUse[];
}

/** How many lines are shown at each end of a long path. */
const PATH_END = 10;

/** A path as aligned lines of time, place and name. Of the steps in a row on one line of the source, the last is shown. */
export function pathLines(path: readonly PathStep[], unit: string): string[] {
  const places = path.map(({ location }) => (location ? [location.file, location.line ?? []].flat().join(':') : ''));
  const shown = [...path.keys()].filter((at) => at === 0 || at >= path.length - 2 || places[at] !== places[at + 1]);
  const times = shown.map((at) => `${path[at].time.toFixed(1)} ${unit}`.trimEnd());
  const [timeWidth, placeWidth] = [times, places].map((texts) =>
    texts.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const lines = shown.map((at, row) => {
    const { name, cell } = path[at];
    return `${times[row].padStart(timeWidth)}  ${places[at].padEnd(placeWidth)}  ${name ?? `(${cell})`}`;
  });
  const hidden = lines.length - 2 * PATH_END;
  return hidden > 1 ? lines.toSpliced(PATH_END, hidden, `... and ${hidden} more`) : lines;
}
