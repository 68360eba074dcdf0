import type { AigerScanner } from 'riffler/formats';
import { Graph } from './graph.ts';
import { START_VALUES } from './layout.ts';

/** What follows the ANDs. The counts of ports include the registers. */
export interface Sections {
  inputs: number;
  outputs: number;
  boxes: { inputs: number; outputs: number; id: number; number: number }[];
  classes: number[];
  starts: number[];
  arrivals: number[];
  /** The outputs of each box in turn, over inputs that all boxes share. */
  holes?: Graph;
  /** The leaves of each LUT, by its root. */
  cuts?: Map<number, number[]>;
}

const COMMENT = 99;
const NEWLINE = 10;
const WIDEST_LUT = 16;

/** After a `c`, each section is a letter, a length and that many bytes. Numbers have 32 bits, highest byte first. */
export function readSections(scanner: AigerScanner, graph: Graph): Sections {
  const { inputCount: inputs, outputs } = graph;
  const sections: Sections = { inputs, outputs: outputs.length, boxes: [], classes: [], starts: [], arrivals: [] };
  if (scanner.remaining === 0) return sections;
  if (scanner.take(1)[0] !== COMMENT) throw scanner.error('expected "c" and the sections of XAIGER after the ANDs');
  if (scanner.peek(0) === NEWLINE) scanner.take(1);
  // A length starts with a byte that text does not have, which tells a section from the closing comment.
  while (scanner.remaining > 1 && scanner.peek(1) < NEWLINE - 1) {
    const letter = String.fromCharCode(scanner.take(1)[0]);
    const damaged = (): Error => scanner.error(`the section "${letter}" is cut short or damaged`);
    const [length = Infinity] = numbersOf(scanner.take(4));
    if (length > scanner.remaining) throw damaged();
    const end = scanner.remaining - length;
    if (letter === 'a') sections.holes = Graph.read(scanner);
    if (scanner.remaining < end || !readSection(letter, scanner.take(scanner.remaining - end), sections))
      throw damaged();
  }
  const pins = (side: 'inputs' | 'outputs'): number => sections.boxes.reduce((sum, box) => sum + box[side], 0);
  const registers = sections.classes.length;
  if (
    sections.inputs + pins('outputs') !== inputs ||
    sections.outputs + pins('inputs') !== outputs.length ||
    registers > Math.min(sections.inputs, sections.outputs) ||
    sections.starts.length > registers
  ) {
    throw scanner.error('the ports, registers and boxes do not add up to the inputs and outputs of the header');
  }
  return sections;
}

/** Returns whether the section is sound. One that is not known says nothing about the function, and is skipped. */
function readSection(letter: string, bytes: Uint8Array, sections: Sections): boolean {
  const numbers = numbersOf(bytes);
  if (letter === 'h') {
    const [version, , , inputs, outputs, count] = numbers;
    if (version !== 1 || numbers.length !== 6 + 4 * count) return false;
    const boxes = Array.from({ length: count }, (_, box) => {
      const [inputs, outputs, id, number] = numbers.slice(6 + 4 * box, 10 + 4 * box);
      return { inputs, outputs, id, number };
    });
    Object.assign(sections, { inputs, outputs, boxes });
  } else if (letter === 'r' || letter === 's') {
    sections[letter === 'r' ? 'classes' : 'starts'] = numbers.slice(1);
    return numbers[0] === numbers.length - 1 && (letter === 'r' || sections.starts.every((n) => n in START_VALUES));
  } else if (letter === 'i') {
    // Unlike the whole numbers, these have their lowest byte first.
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    sections.arrivals = numbers.map((_, input) => view.getFloat32(4 * input, true));
    return sections.arrivals.every(Number.isFinite);
  } else if (letter === 'm') {
    sections.cuts = new Map();
    let at = 2;
    for (; at + 1 < numbers.length && numbers[at + 1] <= WIDEST_LUT; at += 2 + numbers[at + 1]) {
      sections.cuts.set(numbers[at], numbers.slice(at + 2, at + 2 + numbers[at + 1]));
    }
    return at === numbers.length && sections.cuts.size === numbers[0];
  }
  return true;
}

function numbersOf(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => view.getUint32(4 * index));
}
