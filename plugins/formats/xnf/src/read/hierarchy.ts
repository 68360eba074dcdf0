import { type Context, type InputFile, messageOf } from 'riffler/core';
import { DesignError } from 'riffler/netlist';
import { roleOf } from '../library.ts';
import { lookUp, type XnfSymbol } from '../records.ts';
import { type Module, type ParsedSymbol, parse } from './parse.ts';

export interface ReadOptions {
  readonly merge: boolean;
  readonly hierarchy: boolean;
}

/** A file with the bodies of the macros that are to be flattened into it. */
export interface Hierarchy {
  readonly module: Module;
  readonly bodies: ReadonlyMap<ParsedSymbol, Hierarchy>;
  /** Records and pins, once flattened. */
  readonly size: number;
  readonly depth: number;
}

const DEEPEST = 64;
/** Many times what the largest part holds. */
const MOST_FLATTENED = 1_000_000;

export function isPlacedByHand({ parameters }: Pick<XnfSymbol, 'parameters'>): boolean {
  return ['LOC', 'RLOC', 'BLKNM', 'HBLKNM'].some((key) => lookUp(parameters, key) !== undefined);
}

/** Reads each file once and sizes the hierarchy before anything is flattened, so that a hopeless one costs no time. */
export function loadHierarchy(top: InputFile, options: ReadOptions, context: Context): Promise<Hierarchy> {
  const loaded = new Map<string, Hierarchy>();

  const load = async (file: InputFile, above: readonly string[]): Promise<Hierarchy> => {
    const module = parse(file, context);
    const path = [...above, file.path];
    const bodies = new Map<ParsedSymbol, Hierarchy>();
    const opened = new Map<string, InputFile | undefined>();
    let added = 0;
    let depth = 0;
    for (const symbol of module.symbols) {
      const name = bodyName(symbol, options);
      if (name === undefined) continue;
      if (!opened.has(name)) opened.set(name, await openBody(file, symbol, name, options, context));
      const source = opened.get(name);
      if (!source) continue;
      const fault = (message: string): DesignError => new DesignError(message, file.locate(symbol.line));
      const tooDeep = `macros are nested more than ${DEEPEST} deep`;
      if (path.includes(source.path)) {
        throw fault(`a macro contains itself: ${[...path.slice(path.indexOf(source.path)), source.path].join(' -> ')}`);
      }
      if (path.length > DEEPEST) throw fault(tooDeep);
      const body = loaded.get(source.path) ?? (await load(source, path));
      loaded.set(source.path, body);
      bodies.set(symbol, body);
      added += body.size;
      depth = Math.max(depth, body.depth + 1);
      if (depth > DEEPEST) throw fault(tooDeep);
      if (added > MOST_FLATTENED)
        throw fault(`the macros flatten to more than ${MOST_FLATTENED} records, which no part holds`);
    }
    const own = module.symbols.reduce((count, { pins }) => count + 1 + pins.length, 0);
    return {
      module,
      bodies,
      depth,
      size: added + own + module.pads.length + module.signals.length + module.constants.length,
    };
  };
  return load(top, []);
}

/** The file of a macro that is to be flattened. */
function bodyName(symbol: XnfSymbol, { merge, hierarchy }: ReadOptions): string | undefined {
  if (roleOf(symbol.type) !== 'macro') return undefined;
  const file = lookUp(symbol.parameters, 'FILE');
  const isSoft = hierarchy && file && lookUp(symbol.parameters, 'DEF') === undefined && !isPlacedByHand(symbol);
  if (!merge && !isSoft) return undefined;
  const name = file || symbol.type;
  return /\.\w+$/.test(name) ? name : `${name}.xnf`;
}

async function openBody(
  file: InputFile,
  symbol: ParsedSymbol,
  name: string,
  { merge }: ReadOptions,
  { warn }: Context,
): Promise<InputFile | undefined> {
  const failures: string[] = [];
  // Names ignore case in XNF and did on DOS, so the file may be spelt either way.
  for (const spelling of new Set([name, name.toLowerCase(), name.toUpperCase()])) {
    const found = await file.open(spelling).catch((error: unknown) => void failures.push(messageOf(error)));
    if (found) return found;
  }
  const missing = `the body of macro ${symbol.name} is missing (${failures[0]})`;
  if (merge) throw new DesignError(`${missing}; supply it, or turn the option merge off`, file.locate(symbol.line));
  warn(`${missing}; it is kept as a black box`, file.locate(symbol.line));
  return undefined;
}
