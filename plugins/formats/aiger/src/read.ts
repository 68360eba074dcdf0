import { formatSpecific, type InputFile } from 'riffler/core';
import { AigerScanner, MOST_DESIGN_ELEMENTS } from 'riffler/formats';
import { Aig, type Design, nodeOf, type Register, translate } from 'riffler/netlist';
import { aigerSections } from './sections.ts';

const MOST_NODES = 2 ** 26;
const MOST_PORTS = 2 ** 21;
const UNDEFINED = -2;
const ENTERED = -4;

interface Header {
  readonly binary: boolean;
  readonly variables: number;
  readonly inputs: number;
  readonly latches: number;
  readonly ands: number;
  /** Outputs, bad states, constraints, justice properties and fairness constraints. */
  readonly sections: readonly number[];
}

/** A literal of the file that something reads. */
interface Use {
  readonly literal: number;
  readonly line: number;
}

export function readAiger(file: InputFile): Design {
  const scanner = new AigerScanner(file);
  const header = readHeader(scanner);
  const largest = 2 * header.variables + 1;
  const aig = new Aig(header.inputs + header.latches, header.ands);
  /** The literal of `aig` that each variable of the file became. */
  const images = new Int32Array(header.variables + 1).fill(UNDEFINED, 1);
  const define = (literal: number, input: number): void => {
    if (literal & 1 || images[nodeOf(literal)] !== UNDEFINED) throw undefinable(scanner, literal);
    images[nodeOf(literal)] = aig.input(input);
  };

  for (let input = 0; input < header.inputs; input++) {
    define(header.binary ? aig.input(input) : scanner.numbers('an input literal', 1, 1, largest)[0], input);
  }
  const latches = Array.from({ length: header.latches }, (_, index) => {
    const [own, literal, reset = 0] = header.binary
      ? [aig.input(header.inputs + index), ...scanner.numbers('a latch', 1, 2, largest)]
      : scanner.numbers('a latch', 2, 3, largest);
    define(own, header.inputs + index);
    if (reset > 1 && reset !== own)
      throw scanner.error(`a latch starts at 0, at 1 or at its own literal, not at ${reset}`);
    return { literal, line: scanner.line, initial: reset > 1 ? 'unknown' : reset } as Use & Pick<Register, 'initial'>;
  });
  const { outputs, sizes } = readOutputs(scanner, header, largest);
  if (header.binary) readBinaryAnds(scanner, header, aig, images);
  else readTextAnds(scanner, header, aig, images);

  aig.outputs = [...outputs, ...latches].map(({ literal, line }) => {
    if (images[nodeOf(literal)] < 0) throw scanner.error(`literal ${literal} is used but never defined`, line);
    return translate(images, literal);
  });
  const symbols = readSymbols(scanner, header);
  // To look a key up is to hash it, which shows on a design with many ports and no symbols.
  const nameOf = (key: string): string => (symbols.size > 0 ? (symbols.get(key) ?? key) : key);
  const design: Design = {
    name: file.stem,
    inputs: Array.from({ length: header.inputs }, (_, signal) => ({ name: nameOf(`i${signal}`), signal })),
    outputs: outputs.map(({ key }, signal) => ({ name: nameOf(key), signal })),
    registers: latches.map(({ initial }, index) => ({
      name: nameOf(`l${index}`),
      output: header.inputs + index,
      data: outputs.length + index,
      trigger: 'rising',
      initial,
    })),
    boxes: [],
    models: [],
    logic: aig.trim(),
    annotations: new Map(),
  };
  const [plain, badStates = 0, constraints = 0, , fairness = 0] = header.sections;
  if (outputs.length === plain && sizes.length === 0) return design;
  const justice = sizes.map((size, index) => ({ size, name: symbols.get(`j${index}`) }));
  return formatSpecific.set(aigerSections.set(design, { outputs: plain, badStates, constraints, justice, fairness }), {
    plugin: 'aiger',
    loss: 'bad-state, constraint, justice and fairness literals become plain outputs',
  });
}

function undefinable(scanner: AigerScanner, literal: number): Error {
  const reason = literal < 2 ? 'a constant' : literal & 1 ? 'odd, which means complemented' : 'defined already';
  return scanner.error(`literal ${literal} cannot be defined here: it is ${reason}`);
}

function readHeader(scanner: AigerScanner): Header {
  const [, kind, counts] = /^(a[ai]g)((?:\s+\d+){5,9})$/.exec(scanner.text()) ?? [];
  if (!kind) throw scanner.error('expected an AIGER header: "aig" or "aag", then the counts M I L O A');
  const [variables, inputs, latches, outputs, ands, ...properties] = counts.trim().split(/\s+/).map(Number);
  const sections = [outputs, ...properties];
  if (variables > MOST_NODES) throw scanner.error(`${variables} nodes are more than the limit of ${MOST_NODES}`);
  const ports = sections.reduce((sum, count) => sum + count, inputs + latches);
  if (ports > MOST_PORTS) throw scanner.error(`${ports} ports and latches are more than the limit of ${MOST_PORTS}`);
  if (kind === 'aag' && ands > MOST_DESIGN_ELEMENTS) {
    throw scanner.error(
      `${ands} ANDs are more than the limit of ${MOST_DESIGN_ELEMENTS} for ASCII; use the binary form`,
    );
  }
  if (kind === 'aig' && ands > 0 && (!scanner.isRaw || scanner.endsInReturn)) {
    throw scanner.error('this binary file has been converted as if it were text, which damages it; copy it again');
  }
  if (inputs + latches + ands > variables)
    throw scanner.error('the header counts more inputs, latches and ANDs than nodes');
  if (2 * (ports - inputs + ands) > scanner.remaining + 1) {
    throw scanner.error('the file is too short for the counts in its header; it may have been cut off');
  }
  return { binary: kind === 'aig', variables, inputs, latches, ands, sections };
}

function readOutputs(
  scanner: AigerScanner,
  { sections }: Header,
  largest: number,
): { outputs: (Use & { key: string })[]; sizes: number[] } {
  let sizes: number[] = [];
  const outputs: (Use & { key: string })[] = [];
  const read = (key: string): void => {
    outputs.push({ key, literal: scanner.numbers('an output literal', 1, 1, largest)[0], line: scanner.line });
  };
  sections.forEach((count, section) => {
    const letter = 'obcjf'[section];
    if (letter !== 'j') {
      for (let index = 0; index < count; index++) read(`${letter}${index}`);
      return;
    }
    sizes = Array.from({ length: count }, () => scanner.numbers('the size of a justice property', 1, 1, Infinity)[0]);
    sizes.forEach((size, index) => {
      if (outputs.length + size > MOST_PORTS) throw scanner.error(`the outputs pass the limit of ${MOST_PORTS}`);
      for (let member = 0; member < size; member++) read(`j${index}_${member}`);
    });
  });
  return { outputs, sizes };
}

function readBinaryAnds(scanner: AigerScanner, header: Header, aig: Aig, images: Int32Array): void {
  const first = header.inputs + header.latches + 1;
  for (let variable = first; variable < first + header.ands; variable++) {
    const right = 2 * variable - scanner.packed();
    const left = right - scanner.packed();
    if (left < 0 || right === 2 * variable)
      throw scanner.error(`AND ${2 * variable} has a damaged fanin`, scanner.line + 1);
    images[variable] = aig.and(translate(images, left), translate(images, right));
  }
}

/** The ASCII form may define an AND after its readers. */
function readTextAnds(scanner: AigerScanner, header: Header, aig: Aig, images: Int32Array): void {
  const ands = new Map<number, { fanins: number[]; line: number }>();
  for (let index = 0; index < header.ands; index++) {
    const [literal, ...fanins] = scanner.numbers('an AND of three literals', 3, 3, 2 * header.variables + 1);
    if (literal & 1 || images[nodeOf(literal)] !== UNDEFINED || ands.has(nodeOf(literal))) {
      throw undefinable(scanner, literal);
    }
    ands.set(nodeOf(literal), { fanins, line: scanner.line });
  }
  for (const [root, gate] of ands) {
    const path = images[root] < 0 ? [{ variable: root, ...gate }] : [];
    while (path.length > 0) {
      const { variable, fanins, line } = path[path.length - 1];
      images[variable] = ENTERED;
      const open = fanins.find((literal) => images[nodeOf(literal)] < 0);
      if (open === undefined) {
        images[variable] = aig.and(translate(images, fanins[0]), translate(images, fanins[1]));
        path.pop();
        continue;
      }
      const next = ands.get(nodeOf(open));
      if (!next) throw scanner.error(`literal ${open} is used but never defined`, line);
      if (images[nodeOf(open)] === ENTERED) {
        const loop = path.slice(path.findIndex((step) => step.variable === nodeOf(open))).reverse();
        const literals = [open & ~1, ...loop.slice(0, 20).map((step) => 2 * step.variable)].join(' -> ');
        throw scanner.error(`combinational loop: ${literals}${loop.length > 20 ? ' ...' : ''}`, line);
      }
      path.push({ variable: nodeOf(open), ...next });
    }
  }
}

function readSymbols(scanner: AigerScanner, { inputs, latches, sections }: Header): Map<string, string> {
  const symbols = new Map<string, string>();
  const counts = [inputs, latches, ...sections];
  for (const [index, raw] of scanner.rest().split('\n').entries()) {
    const line = raw.trim();
    const fault = (message: string): Error => scanner.error(message, scanner.line + index + 1);
    const [, letter, position, name] = /^([ilobcjf])(\d+)(?:[ \t]+(.*))?$/s.exec(line) ?? [];
    if (letter && Number(position) < (counts['ilobcjf'.indexOf(letter)] ?? 0)) {
      if (name) symbols.set(`${letter}${Number(position)}`, name);
    } else if (line.startsWith('c')) break;
    else if (letter) throw fault(`the header counts nothing for the symbol ${letter}${position} to name`);
    else if (line) throw fault('expected a symbol such as "i0 name", or "c" and a comment');
  }
  return symbols;
}
