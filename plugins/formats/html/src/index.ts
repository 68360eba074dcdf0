import { definePlugin, z } from 'riffler/core';
import { writeReport } from './report.ts';

const HTML = { extensions: ['html', 'htm'] };

export default definePlugin({
  name: 'html',
  summary: 'Writes a report of the run as one page, with plots and a schematic',
  help: `The page shows the figures and the verdict, each plugin's turn, the candidates, LUT sizes and levels, the critical
path, the use of the part, and a schematic with the LUTs in their blocks. For a large design the schematic shows the
critical cone. A design from Verilog also has its cells by module, and its critical path with the lines of the source. A
routed design has its clocks and the routed path. The page has no script and loads nothing.`,
  options: z.strictObject({
    times: z.boolean().default(true).describe('Show times. Without them, the same run gives the same bytes'),
  }),
  apply(hooks, { times }) {
    hooks.output.tap('html', (result, file) => (file.matches(HTML) ? writeReport(result, times) : undefined));
  },
});
