import { definePlugin } from 'riffler/core';
import { writeDot } from './write.ts';

const DOT = { extensions: ['dot', 'gv'] };

export default definePlugin({
  name: 'dot',
  summary: 'Writes the netlist as a graph for Graphviz',
  help: `Ports, LUTs, registers and black boxes are nodes, and each block is a cluster. A LUT is labelled with its slot and
with the net that it drives in the BLIF of the same run. Edges into control pins are dashed.`,
  apply(hooks) {
    hooks.output.tap('dot', ({ design }, file) => (file.matches(DOT) ? writeDot(design) : undefined));
  },
});
