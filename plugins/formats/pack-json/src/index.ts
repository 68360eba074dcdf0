import { type Block, definePlugin, packing } from 'riffler/core';
import { ByteWriter, NetNames } from 'riffler/formats';
import type { Design, Network } from 'riffler/netlist';

const PACK_JSON = { extensions: ['pack.json'] };

export default definePlugin({
  name: 'pack-json',
  summary: 'Writes which LUTs and registers share each block, as JSON',
  help: `The file has "version", "target" and "blocks". A block has its "name", its "luts" by slot, its "registers", and on
some targets the "group" that holds it. LUTs and registers go by the nets that they drive in the BLIF of the same run.
A table that serves only as a wire is not listed. In a design that is not packed, each LUT is a block.`,
  apply(hooks) {
    hooks.output.tap('pack-json', ({ design }, file, { target }) =>
      file.matches(PACK_JSON) ? writePacking(design, target.name) : undefined,
    );
  },
});

function writePacking(design: Design, target: string): Uint8Array {
  const names = new NetNames(design);
  const blocks = packing.get(design) ?? loneLuts(names.network);
  const writer = new ByteWriter();
  writer.text(`{\n  "version": 1,\n  "target": ${JSON.stringify(target)},\n  "blocks": [`);
  blocks.forEach(({ name, luts, registers, group }, index) => {
    const entry = {
      name,
      luts: Object.fromEntries(Object.entries(luts).map(([slot, node]) => [slot, names.of(node)])),
      registers: registers.map((position) => names.of(design.registers[position].output)),
      group,
    };
    writer.text(`${index > 0 ? ',' : ''}\n    ${JSON.stringify(entry)}`);
  });
  writer.line('\n  ]\n}');
  return writer.finish();
}

function loneLuts(network: Network): Block[] {
  const nodes = Array.from({ length: network.nodeCount }, (_, node) => node).filter((node) => network.isLut(node));
  return nodes.map((node, index) => ({ name: `lut${index}`, luts: { F: node }, registers: [] }));
}
