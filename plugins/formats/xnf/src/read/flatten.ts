import type { Context, InputFile } from 'riffler/core';
import { DesignBuilder, type Location } from 'riffler/netlist';
import { isInverted, keyOf, lookUp, type Parameters, type XnfPin, type XnfSymbol } from '../records.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Module, ParsedSymbol, SignalRecord } from './parse.ts';

const MOST_FILES = 2 ** 22;

export interface FlatPin extends XnfPin {
  readonly net: number;
}

export interface FlatSymbol extends XnfSymbol {
  readonly pins: readonly FlatPin[];
  readonly position: number;
}

export interface FlatRecord extends SignalRecord {
  readonly net: number;
  readonly position: number;
}

/** One instance of a file. Its nets go by their names in upper case. */
interface Scope {
  readonly hierarchy: Hierarchy;
  readonly prefix: string;
  readonly nets: Map<string, number>;
}

/** A hierarchy as one list of symbols, whose nets are those of a builder. */
export class FlatNetlist {
  readonly builder: DesignBuilder;
  readonly symbols: FlatSymbol[] = [];
  readonly pads: FlatRecord[] = [];
  readonly signals: FlatRecord[] = [];
  readonly constants: FlatRecord[] = [];
  /** Each net's name in XNF. In the builder it has the name that it had before riffler renamed it. */
  readonly spellings: string[] = [];
  /** A position is a line times the number of files that there may be, plus the file's place in this list. */
  private readonly files: InputFile[] = [];
  private readonly fileNumbers: Map<InputFile, number> = new Map();

  constructor(top: Hierarchy, { warn }: Context) {
    this.builder = new DesignBuilder(top.module.file.stem, { locate: (position) => this.locate(position), warn });
    const scopes: Scope[] = [{ hierarchy: top, prefix: '', nets: new Map() }];
    for (const scope of scopes) {
      const { module, bodies } = scope.hierarchy;
      for (const kind of ['pads', 'signals', 'constants'] as const) {
        for (const record of module[kind]) {
          this[kind].push({
            ...record,
            net: this.netIn(scope, record.signal),
            position: this.positionOf(module, record.line),
          });
        }
      }
      for (const symbol of module.symbols) {
        const flat = this.flatten(scope, symbol);
        const body = bodies.get(symbol);
        if (body) scopes.push(this.enter(flat, body));
        else this.symbols.push(flat);
      }
    }
  }

  locate(position: number): Location {
    return this.files[position % MOST_FILES].locate(Math.floor(position / MOST_FILES));
  }

  private positionOf({ file }: Module, line: number): number {
    if (!this.fileNumbers.has(file)) this.fileNumbers.set(file, this.files.push(file) - 1);
    return line * MOST_FILES + (this.fileNumbers.get(file) ?? 0);
  }

  private netIn({ hierarchy, nets, prefix }: Scope, signal: string): number {
    const key = signal.toUpperCase();
    const net = nets.get(key) ?? this.builder.freshNet(prefix + (hierarchy.module.formerNames.get(key) ?? signal));
    nets.set(key, net);
    this.spellings[net] ??= prefix + signal;
    return net;
  }

  private flatten(scope: Scope, symbol: ParsedSymbol): FlatSymbol {
    const { module } = scope.hierarchy;
    return {
      name: scope.prefix + symbol.name,
      type: symbol.type,
      parameters: scopedParameters(symbol.parameters, scope.prefix, module.ownBlocks),
      pins: symbol.pins.map((pin) => ({ ...pin, net: this.netIn(scope, pin.signal) })),
      body: symbol.body,
      position: this.positionOf(module, symbol.line),
    };
  }

  /** A pin is bound to the net whose `SIG` names it, or else to its namesake. */
  private enter(instance: FlatSymbol, hierarchy: Hierarchy): Scope {
    const scope = { hierarchy, prefix: `${instance.name}/`, nets: new Map<string, number>() };
    const bound = new Map(
      hierarchy.module.signals.map(({ signal, rest }) => [lookUp(rest, 'PIN')?.toUpperCase(), signal]),
    );
    // Inputs go first, so that a net that passes straight through is driven from outside.
    for (const pin of instance.pins.toSorted((a, b) => Number(a.direction === 'O') - Number(b.direction === 'O'))) {
      const signal = bound.get(pin.name.toUpperCase()) ?? pin.name;
      if (!isInverted(pin) && !scope.nets.has(signal.toUpperCase())) {
        scope.nets.set(signal.toUpperCase(), pin.net);
        continue;
      }
      const inner = this.netIn(scope, signal);
      const [from, to] = pin.direction === 'O' ? [inner, pin.net] : [pin.net, inner];
      const pins: FlatPin[] = [
        { name: 'I', direction: 'I', signal, rest: [], net: from },
        { name: 'O', direction: 'O', signal, rest: [], net: to },
      ];
      const type = isInverted(pin) ? 'INV' : 'BUF';
      this.symbols.push({
        name: scope.prefix + pin.name,
        type,
        parameters: [],
        pins,
        body: [],
        position: instance.position,
      });
    }
    return scope;
  }
}

/** Marks a symbol of a block that riffler formed. */
export const MACHINE_MAPPED: string = '=RIFFLER_BLOCK';

/** Keeps the instances of a macro from sharing their hierarchical block names and relative locations. */
function scopedParameters(parameters: Parameters, prefix: string, ownBlocks: ReadonlySet<string>): Parameters {
  const has = (key: string): boolean => lookUp(parameters, key) !== undefined;
  if (ownBlocks.has(lookUp(parameters, 'BLKNM')?.toUpperCase() ?? '') && !has('LOC') && !has('RLOC')) {
    return [...parameters.filter((parameter) => keyOf(parameter) !== 'BLKNM'), MACHINE_MAPPED];
  }
  if (prefix === '') return parameters;
  const scoped = parameters.map((parameter) =>
    parameter.replace(/^(HBLKNM|HU_SET|H_SET)\s*=\s*/i, (start) => start + prefix),
  );
  const needsSet = has('RLOC') && !['U_SET', 'HU_SET', 'H_SET'].some(has);
  return needsSet ? [...scoped, `U_SET=${prefix}hset`] : scoped;
}
