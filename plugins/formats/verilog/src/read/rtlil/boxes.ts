import { propertyValue, quoteText } from 'riffler/formats';
import { type Box, DesignError, type ParameterType } from 'riffler/netlist';
import type { Places } from '../places.ts';
import type { Sources } from '../sources.ts';
import type { Editor } from './editor.ts';
import { type Cell, type Parameter, plainName } from './statements.ts';

function textOf({ value, flag }: Parameter): string | undefined {
  if (flag === 'real' || !value.startsWith('"')) return undefined;
  const parsed = propertyValue(
    value.replace(/\\(.)/g, (whole, it) => ({ n: '\\012', t: '\\011' })[it as 'n'] ?? whole),
  );
  return 'text' in parsed ? parsed.text : undefined;
}

/** The boxes as the source instantiates them, with what Yosys's JSON cannot say of their parameters. */
export class Instances {
  private readonly cells: ReadonlyMap<string, Cell>;
  private readonly places: Places;
  /** The user's name for each file that a parameter names, by the path of its copy. */
  private readonly fileNames: Map<string, string> = new Map();

  constructor(module: Editor, places: Places) {
    this.cells = new Map(module.cells.flatMap((cell) => (cell.isBox ? [[plainName(cell), cell]] : [])));
    this.places = places;
  }

  /** Copies the files that parameters of the target's primitives name. Yosys would pass over one that is missing. */
  async supplyFiles(module: Editor, sources: Sources, isPrimitive: (type: string) => boolean): Promise<void> {
    for (const cell of this.cells.values()) {
      if (!isPrimitive(cell.type.slice(1))) continue;
      for (const [key, parameter] of cell.parameters) {
        const name = /FILE/i.test(key) ? textOf(parameter)?.replace(/^\0+/, '') : undefined;
        if (!name || name === 'NONE') continue;
        const path = await sources.addNamed(name, this.places.copyOf(cell));
        if (path === undefined) {
          const advice = 'put it beside the source, or name its folder with -I';
          throw new DesignError(
            `cannot open ${name}, the ${key} of ${plainName(cell)}; ${advice}`,
            this.places.of(cell),
          );
        }
        // The primitive's model opens the file by its own name when the source is simulated.
        await sources.supply(name);
        this.fileNames.set(quoteText(path), quoteText(name));
        module.lines[parameter.line] = `parameter \\${key} ${quoteText(path)}`;
      }
    }
  }

  /** `boxes` with their parameters as the source has them. */
  complete(boxes: readonly Box[], isPrimitive: (type: string) => boolean): Box[] {
    const left = new Set(boxes.map(({ name }) => name));
    for (const [name, cell] of this.cells) {
      const signals = [...cell.ports.values()].filter(({ bits }) => bits.length > 0);
      const isSink = signals.length > 0 && signals.every(({ direction }) => direction !== 'output');
      if (isSink && !left.has(name) && !isPrimitive(cell.type.slice(1)))
        this.places.warn(`the black box ${name} drives nothing and is removed; mark it (* keep *) to keep it`, cell);
    }
    return boxes.map((box) => {
      const cell = this.cells.get(box.name ?? '');
      // `src` would name the copies, and `location` says the same.
      const attributes = box.attributes?.filter(([name]) => !['src', 'hdlname', 'module_not_derived'].includes(name));
      if (cell?.type !== `\\${box.model}` || !box.parameters) return { ...box, attributes };
      const parameters = box.parameters.map(([name, spelling]) => [name, this.exact(cell, name, spelling)] as const);
      const parameterTypes = box.parameters.flatMap(([name]) => {
        const parameter = cell.parameters.get(name);
        return parameter ? [[name, typeOf(parameter)] as const] : [];
      });
      return { ...box, attributes, parameters, ...(parameterTypes.length > 0 && { parameterTypes }) };
    });
  }

  private exact(cell: Cell, name: string, spelling: string): string {
    if (cell.parameters.get(name)?.flag !== 'real') return this.fileNames.get(spelling) ?? spelling;
    // Yosys rounds a real number to six decimals, so the digits are taken from the source where they stand in it.
    const rounded = Number(spelling.slice(1, -1));
    const pattern = /\.\s*([\w$]+)\s*\(\s*([-+]?[\d_]+(?:\.[\d_]+)?(?:e[-+]?\d+)?)\s*\)/gi;
    const written = [...this.places.statementOf(cell).matchAll(pattern)].findLast(([, key]) => key === name);
    const value = Number(written?.[2].replaceAll('_', ''));
    if (value === rounded) return spelling;
    if (Math.abs(value - rounded) < 1e-6) return String(value);
    this.places.warn(`Yosys keeps six decimals of the real parameter ${name}, which gives ${rounded}`, cell);
    return spelling;
  }
}

function typeOf({ value, flag }: Parameter): ParameterType {
  return flag ?? (value.startsWith('"') ? 'text' : 'unsigned');
}
