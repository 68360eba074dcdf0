import { definePlugin, z } from 'riffler/core';
import { boxPorts, inModuleOrder, innerReaderCounts, readYosysNetlist, withPrimitives } from 'riffler/formats';
import { type Box, type Design, type Location, toNetwork } from 'riffler/netlist';
import { writeNetlist } from './write.ts';

const NETLIST = { extensions: ['json'], content: /^\s*\{[\s\S]*?"modules"\s*:\s*\{/ };

export default definePlugin({
  name: 'yosys-json',
  summary: 'Reads and writes the JSON netlists of Yosys and nextpnr',
  help: `Reads one-bit gates, $lut and $sop as logic, and flip-flop and latch cells of any width as registers with their
enables, resets and start values. The hierarchy is flattened. Every other cell is kept as a black box with its
parameters and attributes, so run techmap first on what riffler is to map. A tri-state driver stays only on a port.

Writes one module of $lut cells, one-bit register cells and boxes, or of the target's own primitives if it has any.
Attributes of modules, nets, gates and registers are dropped, except for start values and the src of cells.`,
  options: z.strictObject({
    top: z.string().optional().describe('The module to read; by default the one that Yosys marked as the top'),
  }),
  apply(hooks, { top }) {
    hooks.input.tap('yosys-json', (file, { warn, target }) => {
      if (!file.matches(NETLIST)) return undefined;
      return readYosysNetlist(file.text(), {
        top,
        warn,
        dropsChecks: target.elaboration !== undefined || target.check !== undefined,
        // Finding the text of a line takes time, and the lines of JSON say little.
        locate: (line) => ({ file: file.path, line }),
        choose: (places) => places.findLast((place) => !/\/share\/(yosys\/)?.*\.v$/.test(place.file)),
      });
    });
    hooks.output.tap('yosys-json', ({ design }, file, context) =>
      file.matches(NETLIST) ? writeNetlist(withPrimitives(design, context.target), context) : undefined,
    );
    hooks.readBack.tap('yosys-json', (file, design, { target, warn }) => {
      const due = withPrimitives(design, target);
      const locate = (line: number): Location => ({ file: file.path, line });
      const found = readYosysNetlist(file.text(), { top: undefined, warn, locate, choose: () => undefined });
      const cell = found.boxes.length < due.boxes.length && cellReadAsLogic(due);
      return cell
        ? { obstacle: `a box such as ${cell.model} is read as logic` }
        : { found, due: inModuleOrder(withPinsByPosition(due)) };
    });
  },
});

/** A box from another format that is called like one of Yosys's own cells, other than the driver of a port. */
function cellReadAsLogic(design: Design): Box | undefined {
  const readers = innerReaderCounts(design, toNetwork(design.logic));
  const isRead = ({ pins }: Box): boolean =>
    pins.some(({ direction, signal }) => direction === 'output' && readers[signal] > 0);
  return design.boxes.find((box) => (box.model === '$_TBUF_' ? isRead(box) : box.model.startsWith('$')));
}

/** A cell's connections are lists of bits, so the file does not have the declared indices of a box's pins. */
function withPinsByPosition(design: Design): Design {
  const ranged = new Map(design.models.filter(({ ranges }) => ranges).map((model) => [model.name, model]));
  const boxes = design.boxes.map((box) => {
    if (!ranged.has(box.model)) return box;
    const pins = boxPorts(box, ranged.get(box.model)).flatMap(({ name, pins: bits }) =>
      bits.flatMap((pin, at) => (pin ? { ...pin, name: bits.length === 1 ? name : `${name}[${at}]` } : [])),
    );
    return { ...box, pins };
  });
  return { ...design, boxes };
}
