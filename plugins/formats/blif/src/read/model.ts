import type { InputFile } from 'riffler/core';
import { DesignError, type Location, type Register, type StateTable, type SumOfProducts } from 'riffler/netlist';

// Nets are numbered within their model.

/** A net and the line that lists it. */
export interface Listed {
  readonly net: number;
  readonly line: number;
}

export interface Gate extends Listed {
  readonly kind: 'gate';
  readonly fanins: readonly number[];
  readonly cover: SumOfProducts;
}

export interface Latch extends Listed, Pick<Register, 'trigger' | 'initial'> {
  readonly kind: 'latch';
  readonly data: number;
  readonly clock: number | undefined;
}

/** A `.subckt` or a `.gate`. */
export interface Instance {
  readonly kind: 'instance';
  readonly line: number;
  readonly model: string;
  /** The net on each connected pin. */
  readonly pins: Map<string, number>;
  name?: string;
  /** The `inout` pins that drive their nets, since nothing else does. */
  driving?: Set<string>;
  readonly parameters: [string, string][];
  readonly attributes: [string, string][];
}

/** What stands between `.start_kiss` and `.end_kiss`, and the `.code` lines that follow. */
export interface States {
  readonly line: number;
  readonly table: StateTable;
  readonly codes: { readonly words: readonly string[]; readonly line: number }[];
}

/** A `.model` as it is written. */
export class Model {
  readonly name: string;
  readonly file: InputFile;
  readonly line: number;
  readonly inputs: Map<string, Listed> = new Map();
  readonly outputs: Map<string, Listed> = new Map();
  readonly clocks: Map<string, Listed> = new Map();
  readonly items: (Gate | Latch | Instance)[] = [];
  readonly instances: Instance[] = [];
  readonly arrivals: Map<string, { readonly time: number; readonly line: number }> = new Map();
  defaultArrival: number = 0;
  isBlackBox: boolean = false;
  states: States | undefined;
  /** The table over all of the model's inputs, if the model's logic was made from it. */
  table: StateTable | undefined;
  readonly netNames: string[] = [];
  readonly netsByName: Map<string, number> = new Map();
  /** The line of each net's driver, or 0. */
  private readonly drivenAt: number[] = [];

  constructor(name: string, file: InputFile, line: number) {
    this.name = name;
    this.file = file;
    this.line = line;
  }

  net(name: string): number {
    let net = this.netsByName.get(name);
    if (net === undefined) {
      net = this.netNames.push(name) - 1;
      this.drivenAt.push(0);
      this.netsByName.set(name, net);
    }
    return net;
  }

  isDriven(net: number): boolean {
    return this.drivenAt[net] !== 0;
  }

  /** Checked here and not after flattening, where two instances of one model would be blamed on the same line. */
  drive(net: number, line: number): void {
    const other = this.drivenAt[net];
    if (other !== 0) {
      const [first, second] = other < line ? [other, line] : [line, other];
      const message = `net ${this.netNames[net]} has two drivers, on line ${first} and line ${second}`;
      throw this.error(`${message}; remove or rename one`, second);
    }
    this.drivenAt[net] = line;
  }

  add(item: Gate | Latch): void {
    this.drive(item.net, item.line);
    this.items.push(item);
  }

  locate(line: number = this.line): Location {
    return this.file.locate(line);
  }

  error(message: string, line: number = this.line): DesignError {
    return new DesignError(message, this.locate(line));
  }
}
