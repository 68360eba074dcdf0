import { Annotation } from 'riffler/netlist';

/** The fields of a record behind its positional ones, as spelt: `FAST`, `LOC=P11`. */
export type Parameters = readonly string[];

export interface XnfPin {
  readonly name: string;
  readonly direction: 'I' | 'O' | 'B';
  readonly signal: string;
  /** The delay, then the parameters. */
  readonly rest: readonly string[];
}

export interface XnfSymbol {
  readonly name: string;
  readonly type: string;
  readonly parameters: Parameters;
  readonly pins: readonly XnfPin[];
  /** Its other records, such as `CFG` and `MODEL`, as spelt. */
  readonly body: readonly string[];
}

/** An `EXT` record and the plain buffers on it, which the design holds only as a port. */
export interface Pad {
  readonly direction: string;
  /** The package pin, then the parameters. */
  readonly rest: readonly string[];
  readonly inputBuffer?: XnfSymbol;
  readonly outputBuffer?: XnfSymbol;
}

/** What an XNF file says that a design cannot, kept for the writer. */
export interface SetAside {
  readonly version: number;
  readonly part: string | undefined;
  /** Whether its symbols are those of the Unified Libraries, which may not be mixed with the older ones. */
  readonly unified: boolean;
  /** `PROG`, `USER` and `HIERG` records, as spelt. */
  readonly notes: readonly string[];
  /** By port name. */
  readonly pads: ReadonlyMap<string, Pad>;
  /** The pad of the implicit clock. */
  readonly clockPad: readonly [name: string, pad: Pad] | undefined;
  /** The symbol behind each box, in the same order, and for each of its pins that is on a pad, that port's name. */
  readonly boxes: readonly { readonly symbol: XnfSymbol; readonly pads: readonly (string | undefined)[] }[];
  /** By register name. */
  readonly registers: ReadonlyMap<string, Pick<XnfSymbol, 'name' | 'parameters'>>;
  /** The parameters of `SIG` records, by net name. */
  readonly signals: ReadonlyMap<string, Parameters>;
}

export const setAside: Annotation<SetAside> = new Annotation('xnf.setAside', 'design');

/** The second field of riffler's own `USER` records. */
export const OWN_MARK: string = 'RIFFLER';

export function keyOf(parameter: string): string {
  // A user parameter starts with "=", and a prohibition has "<>" for "=".
  return parameter
    .split(/(?<=.)=|<>/, 1)[0]
    .trimEnd()
    .toUpperCase();
}

/** The value of a parameter without its quotes: empty for a bare flag, and `undefined` if it is not there. */
export function lookUp(parameters: Parameters, key: string): string | undefined {
  const parameter = parameters.find((candidate) => keyOf(candidate) === key);
  return parameter
    ?.slice(key.length)
    .replace(/^\s*=?\s*/, '')
    .replaceAll('"', '');
}

export function isInverted(pin: XnfPin): boolean {
  return pin.rest.some((field) => field.toUpperCase() === 'INV');
}

export function pinNamed<Pin extends XnfPin>(
  symbol: { readonly pins: readonly Pin[] },
  ...names: string[]
): Pin | undefined {
  return symbol.pins.find(({ name }) => names.includes(name.toUpperCase()));
}
