import { ConfigError, type OutputFile } from 'riffler/core';
import type { NameRules } from 'riffler/netlist';

const LONGEST_NAME = 32;

const RESERVED: ReadonlySet<string> = new Set(
  `and assert begin bidir bits buried carry cascade case ceil clique connected_pins constant defaults define design
  device dff dffe div else elsif end exp floor for function generate global gnd help_id if in include input is jkff
  jkffe latch lcell log2 machine mcell memory mod nand node nor not of opndrn options or others output parameters report
  returns segments severity soft srff srffe states subdesign table tff tffe then title to tri tri_state_node used
  variable vcc when wire with x xnor xor`.split(/\s+/),
);

export const AHDL_NAMES: NameRules = {
  ignoresCase: true,
  longest: LONGEST_NAME,
  spell: (name) => name.replace(/\[(\d+)\]/g, '_$1').replace(/(?<=\w)\.(?=[a-z_])/gi, '_'),
  legalise(name): string {
    const word = name.replace(/\W/g, '_');
    if (RESERVED.has(word.toLowerCase())) return `${word}_`;
    return /^[a-z]/i.test(word) ? word : `n${word}`;
  },
};

/** The compiler finds a subdesign by the name of its file, so that name cannot be changed. */
export function subdesignName({ stem, path }: OutputFile): string {
  if (stem.length > LONGEST_NAME || !/^[\w-]+$/.test(stem)) {
    const rule = `at most ${LONGEST_NAME} letters, digits, "_" and "-"`;
    throw new ConfigError(`an AHDL design is named after its file, so choose a name of ${rule}`, { file: path });
  }
  return /^\d+$|-/.test(stem) || RESERVED.has(stem.toLowerCase()) ? `'${stem}'` : stem;
}
