import { DEFAULT_PRESET } from '@riffler/host';
import type { Board } from './boards.ts';
import { findSchema, schemaLine } from './schema-line.ts';

export const BITSTREAM: string = 'build/top.bin';

const INTRODUCTION = 'riffler run reads this file. Flags override it, and paths are relative to it.';

const BLINKY = `module top (
    input  clk,
    output led
);
  reg [23:0] count = 0;
  always @(posedge clk) count <= count + 1;
  assign led = count[23];
endmodule
`;

/** A line of a config. Its value reads the same in YAML and in TypeScript. One that is `unused` is only shown. */
interface Entry {
  readonly key: string;
  readonly value: string;
  readonly remark?: string;
  readonly unused?: true;
}

/** The files of a new project: a config and, for a board, a design with its pins. */
export function projectFiles(folder: string, board: Board | undefined, inTypeScript: boolean): Map<string, string> {
  const entries = entriesFor(board);
  const files = new Map<string, string>();
  if (inTypeScript) files.set('riffler.config.ts', typeScriptOf(entries));
  else files.set('riffler.config.yaml', schemaLine(findSchema(folder)) + yamlOf(entries));
  if (!board) return files;
  return files
    .set('top.v', BLINKY)
    .set(
      'board.pcf',
      `set_io clk ${board.clockPin}\nset_io led ${board.ledPin}\nset_frequency clk ${board.megahertz}\n`,
    )
    .set('.gitignore', 'node_modules/\nbuild/\n');
}

function entriesFor(board: Board | undefined): Entry[] {
  const preset = { key: 'extends', value: `'${DEFAULT_PRESET}'`, remark: 'riffler run --help lists the presets' };
  if (board) {
    return [
      preset,
      { key: 'input', value: "['top.v']", remark: 'add your further Verilog files here' },
      { key: 'target', value: `['ice40', { part: '${board.part}', package: '${board.package}', pins: 'board.pcf' }]` },
      { key: 'output', value: `['${BITSTREAM}', 'build/top.html']` },
    ];
  }
  return [
    preset,
    { key: 'target', value: "'lut'", remark: 'riffler plugins lists the targets, the algorithms and the formats' },
    { key: 'k', value: '6', unused: true },
    { key: 'input', value: "'design.v'", unused: true },
    { key: 'output', value: "'build/mapped.blif'" },
  ];
}

function yamlOf(entries: readonly Entry[]): string {
  const lines = entries.map(
    ({ key, value, remark, unused }) =>
      `${unused ? '# ' : ''}${key}: ${value.replaceAll("'", '')}${remark ? ` # ${remark}` : ''}\n`,
  );
  return `# ${INTRODUCTION}\n${lines.join('')}`;
}

function typeScriptOf(entries: readonly Entry[]): string {
  const lines = entries.map(
    ({ key, value, remark, unused }) => `  ${unused ? '// ' : ''}${key}: ${value},${remark ? ` // ${remark}` : ''}\n`,
  );
  return `import { defineConfig } from 'riffler';\n\n// ${INTRODUCTION}\nexport default defineConfig({\n${lines.join('')}});\n`;
}
