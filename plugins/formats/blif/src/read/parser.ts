import type { Context, InputFile } from 'riffler/core';
import { MOST_DESIGN_ELEMENTS } from 'riffler/formats';
import { SumOfProducts } from 'riffler/netlist';
import { INITIAL_VALUES, TRIGGERS } from '../latches.ts';
import { Covers } from './covers.ts';
import { Lines } from './lines.ts';
import { addMachine, readTable } from './machine.ts';
import { type Instance, type Listed, Model } from './model.ts';

const BUFFER: SumOfProducts = SumOfProducts.fromRows(1, ['1']);
const LATEST_ARRIVAL = 10_000;

/** What SIS and ABC say about delay, area and state codes. None of it changes the function. */
const IGNORED: ReadonlySet<string> = new Set(
  `area delay wire_load_slope wire output_required default_output_required input_required output_arrival input_drive
  default_input_drive output_load default_output_load max_input_load default_max_input_load cycle clock_event
  and_gate_delay latch_order code attrib no_merge`
    .split(/\s+/)
    .map((word) => `.${word}`),
);

/** Reads the models of one file, and notes the files that it asks for. */
export class Parser {
  readonly models: Model[] = [];
  readonly searches: { readonly path: string; readonly line: number }[] = [];
  private readonly lines: Lines;
  private readonly context: Context;
  private readonly dropped: Set<string>;
  private readonly covers: Covers = new Covers();
  private current: Model | undefined;

  /** `dropped` holds what has been warned of already. */
  constructor(file: InputFile, context: Context, dropped: Set<string>) {
    this.lines = new Lines(file);
    this.context = context;
    this.dropped = dropped;
  }

  parse(): this {
    const { lines } = this;
    lines.advance();
    while (lines.words.length > 0) {
      if (lines.words[0] === '.names') this.readNames();
      else if (lines.words[0] === '.exdc') this.skipDontCares();
      else if (lines.words[0] === '.start_kiss') readTable(this.model, lines, this.context);
      else {
        this.readStatement(lines.words[0], lines.words.slice(1));
        lines.advance();
      }
      if (this.current && this.current.netNames.length + this.current.items.length > MOST_DESIGN_ELEMENTS) {
        throw this.current.error(`the model has more than the limit of ${MOST_DESIGN_ELEMENTS} nets and gates`);
      }
    }
    for (const model of this.models) addMachine(model, this.context);
    return this;
  }

  /** The open model. The first may go without a `.model` line. */
  private get model(): Model {
    if (this.current) return this.current;
    if (this.models.length > 0) throw this.lines.error('this line follows .end; start another model with .model');
    return this.open(this.lines.file.stem);
  }

  private open(name: string): Model {
    this.current = new Model(name, this.lines.file, this.lines.line);
    this.models.push(this.current);
    return this.current;
  }

  private readStatement(keyword: string, words: string[]): void {
    const { line, file } = this.lines;
    if (keyword === '.latch') this.readLatch(words);
    else if (keyword === '.subckt' || keyword === '.gate') this.readInstance(words);
    else if (keyword === '.inputs' || keyword === '.input') this.readList(words, 'inputs');
    else if (keyword === '.outputs' || keyword === '.output') this.readList(words, 'outputs');
    else if (keyword === '.clock') this.readList(words, 'clocks');
    else if (keyword === '.conn' || keyword === '.barbuf') this.readConnection(words);
    else if (keyword === '.cname' || keyword === '.param' || keyword === '.attr') this.readProperty(keyword, words);
    else if (keyword === '.model') this.open(words.join('_') || file.stem);
    else if (keyword === '.end') this.current = undefined;
    else if (keyword === '.blackbox') this.model.isBlackBox = true;
    else if (keyword === '.default_input_arrival') this.model.defaultArrival = this.timeOf(words);
    else if (keyword === '.input_arrival') this.readArrival(words);
    else if (keyword === '.code' && this.model.states) this.model.states.codes.push({ words, line });
    else if (keyword === '.search' && words.length > 0) {
      this.searches.push({ path: words.join(' ').replace(/^"(.*)"$/, '$1'), line });
    } else if (IGNORED.has(keyword)) this.drop(keyword, `${keyword} lines are ignored`);
    else throw this.lines.error(refusalOf(keyword));
  }

  private readNames(): void {
    const { model, lines } = this;
    const { words, line } = lines;
    if (words.length < 2) throw lines.error('expected .names, the inputs of the gate, and its output');
    const fanins = new Array<number>(words.length - 2);
    for (let index = 0; index < fanins.length; index++) fanins[index] = model.net(words[index + 1]);
    const net = model.net(words[words.length - 1]);
    model.add({ kind: 'gate', line, net, fanins, cover: this.covers.read(lines, fanins.length) });
  }

  private readConnection(words: string[]): void {
    const { model, lines } = this;
    if (words.length !== 2) throw lines.error(`expected ${lines.words[0]}, the driving net and the driven net`);
    const [from, net] = words.map((name) => model.net(name));
    model.add({ kind: 'gate', line: lines.line, net, fanins: [from], cover: BUFFER });
  }

  private readList(names: string[], kind: 'inputs' | 'outputs' | 'clocks'): void {
    const { model } = this;
    const { line } = this.lines;
    for (const name of names) {
      const listed: Listed = { net: model.net(name), line };
      if (model[kind].has(name)) {
        this.context.warn(`${name} is listed twice among the ${kind}; it is kept once`, model.locate(line));
        continue;
      }
      model[kind].set(name, listed);
      if (kind === 'inputs') model.drive(listed.net, line);
    }
  }

  private readLatch(words: string[]): void {
    const { model, lines } = this;
    if (words.length < 2 || words.length > 5) throw lines.error('expected .latch input output [type clock] [start]');
    const [data, output, ...rest] = words;
    const digit = rest.length % 2 === 1 ? (rest.pop() ?? '') : '3';
    const [type = 're', clock = 'NIL'] = rest;
    const trigger = TRIGGERS.get(type);
    if (!trigger) throw lines.error(`the type of a latch is re, fe, ah, al or as, not "${type}"`);
    if (!/^[0-3]$/.test(digit)) throw lines.error(`a latch starts at 0, 1, 2 (any) or 3 (unknown), not at "${digit}"`);
    model.add({
      kind: 'latch',
      line: lines.line,
      data: model.net(data),
      net: model.net(output),
      clock: clock === 'NIL' ? undefined : model.net(clock),
      trigger,
      initial: INITIAL_VALUES[Number(digit)],
    });
  }

  private readInstance([name, ...connections]: string[]): void {
    const { model, lines } = this;
    if (name === undefined) throw lines.error(`expected ${lines.words[0]}, a model, and connections as pin=net`);
    const pins = new Map<string, number>();
    const words = connections.some((word) => word.startsWith('=')) ? withoutBlanks(connections) : connections;
    for (const connection of words) {
      const split = connection.indexOf('=');
      if (split < 1) throw lines.error(`expected a connection as pin=net, not "${connection}"`);
      const pin = connection.slice(0, split);
      if (pins.has(pin)) throw lines.error(`pin ${pin} is connected twice`);
      if (split + 1 < connection.length) pins.set(pin, model.net(connection.slice(split + 1)));
    }
    const instance: Instance = {
      kind: 'instance',
      line: lines.line,
      model: name,
      pins,
      parameters: [],
      attributes: [],
    };
    model.items.push(instance);
    model.instances.push(instance);
  }

  private readProperty(keyword: string, [name, ...value]: string[]): void {
    const owner = this.model.items.at(-1);
    if (!owner) throw this.lines.error(`${keyword} must follow the .subckt, .names or .latch that it describes`);
    if (name === undefined) throw this.lines.error(`${keyword} needs a name`);
    if (owner.kind !== 'instance') this.drop(keyword, `${keyword} lines on gates and latches are ignored`);
    else if (keyword === '.cname') owner.name = name;
    else (keyword === '.param' ? owner.parameters : owner.attributes).push([name, value.join(' ')]);
  }

  private readArrival([name, ...times]: string[]): void {
    this.model.arrivals.set(name, { time: this.timeOf(times), line: this.lines.line });
    if (times.length > 2) this.drop('event', 'clock events on .input_arrival lines are ignored');
  }

  /** The later of a rising and a falling time. */
  private timeOf(words: string[]): number {
    const times = words.slice(0, 2).map(Number);
    if (times.length === 0 || !times.every((time) => Math.abs(time) <= LATEST_ARRIVAL)) {
      throw this.lines.error(`expected a rising and a falling time, each a number of at most ${LATEST_ARRIVAL} levels`);
    }
    return Math.max(...times);
  }

  private skipDontCares(): void {
    const { lines } = this;
    this.drop('.exdc', "the don't-cares under .exdc are ignored, so the function is kept on every input");
    while (lines.words.length > 0 && lines.words[0] !== '.end' && lines.words[0] !== '.model') lines.advance();
  }

  private drop(what: string, message: string): void {
    if (this.dropped.has(what)) return;
    this.dropped.add(what);
    this.context.warn(message, this.lines.file.locate(this.lines.line));
  }
}

/** Mends `pin = net`. */
function withoutBlanks(connections: string[]): string[] {
  return connections.join(' ').replace(/ = ?/g, '=').split(' ');
}

function refusalOf(keyword: string): string {
  if (!keyword.startsWith('.')) return 'expected a keyword such as .names; only the rows of a .names block have none';
  if (keyword === '.search') return '.search needs the name of a file';
  if (keyword === '.mlatch') return '.mlatch needs a cell library; write the register as a .latch';
  if (keyword === '.mv' || keyword === '.table') return `${keyword} belongs to BLIF-MV; convert the file to BLIF first`;
  return `${keyword} is not a BLIF keyword that riffler knows`;
}
