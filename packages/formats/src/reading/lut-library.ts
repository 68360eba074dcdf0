import type { LutLibrary } from '@riffler/core';
import { DesignError } from '@riffler/netlist';

/** No mapper takes wider LUTs. */
const MOST_INPUTS = 12;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * The LUTs of a library in ABC's format. Each line has a number of inputs, counting up from 1, an area, and either one
 * delay or one for each pin. `#` starts a comment.
 */
export function readLutLibrary(text: string, file: string): LutLibrary['luts'] {
  const luts: LutLibrary['luts'][number][] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.replace(/#.*/s, '').trim();
    if (content === '') continue;
    const fault = (message: string): Error => new DesignError(message, { file, line: index + 1, text: line });
    const words = content.split(/\s+/);
    const [size, area, ...delays] = words.map(Number);
    if (words.length < 3 || !words.every((word) => NUMBER.test(word) && Number.isFinite(Number(word)))) {
      throw fault('expected a number of inputs, an area and pin delays, such as "2 1 316 379"');
    }
    if (size !== luts.length + 1) throw fault(`expected the LUT of ${luts.length + 1} inputs; list each size in turn`);
    if (size > MOST_INPUTS) throw fault(`a LUT can have at most ${MOST_INPUTS} inputs`);
    if (delays.length !== 1 && delays.length !== size)
      throw fault(`expected one delay, or one for each of ${size} pins`);
    if (area === 0 || delays.includes(0)) throw fault('the area and the delays of a LUT must be above 0');
    luts.push({ area, delays });
  }
  if (luts.length < 2) throw new DesignError('a LUT library must go up to at least 2 inputs', { file });
  return luts;
}
