import type { InputFile } from 'riffler/core';
import { DesignError } from 'riffler/netlist';

/** One kind of box in ABC's library format. */
export interface BoxType {
  readonly name: string;
  readonly isWhite: boolean;
  readonly inputs: number;
  readonly outputs: number;
  /** By output, then by input. There is none where the output does not follow the input. */
  readonly delays: readonly (readonly (number | undefined)[])[];
}

const MOST_PINS = 2 ** 16;

/**
 * The kinds of box by their ids. Each has a line `name id white inputs outputs`, and then for each output a line with
 * the delay from each input, or `-`. `#` starts a comment.
 */
export function readBoxLibrary(file: InputFile): Map<number, BoxType> {
  const lines = file
    .text()
    .split('\n')
    .map((text, index) => ({ line: index + 1, words: text.replace(/(^|\s)#.*/s, '').match(/\S+/g) ?? [] }))
    .filter(({ words }) => words.length > 0);
  const types = new Map<number, BoxType>();
  for (let at = 0; at < lines.length;) {
    const { line, words } = lines[at++];
    const [name, ...counts] = words;
    const [id, white, inputs, outputs] = counts.map(Number);
    if (!name || counts.length !== 4 || !counts.every((word) => /^\d+$/.test(word)) || white > 1) {
      throw new DesignError('expected a box: its name, id, 1 if white or 0, inputs and outputs', file.locate(line));
    }
    if (inputs + outputs > MOST_PINS) throw new DesignError(`a box has at most ${MOST_PINS} pins`, file.locate(line));
    if (types.has(id)) throw new DesignError(`a second box has the id ${id}; give each its own`, file.locate(line));
    const delays = Array.from({ length: outputs }, () => {
      if (inputs === 0) return [];
      const row = lines[at++];
      if (!row) throw new DesignError(`the file ends before box ${name} has all its delays`, file.locate(line));
      if (row.words.length !== inputs || !row.words.every((word) => /^-$|^-?\d{1,12}(\.\d*)?$/.test(word))) {
        throw new DesignError(`expected a delay or "-" for each of the ${inputs} inputs`, file.locate(row.line));
      }
      return row.words.map((word) => (word === '-' ? undefined : Number(word)));
    });
    types.set(id, { name, isWhite: white === 1, inputs, outputs, delays });
  }
  return types;
}
