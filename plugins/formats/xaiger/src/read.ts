import { arrivalTimes, type InputFile } from 'riffler/core';
import { AigerScanner } from 'riffler/formats';
import { type Aig, type Box, type BoxModel, type Design, DesignError, literalOf, type Register } from 'riffler/netlist';
import type { BoxType } from './box-library.ts';
import { Graph } from './graph.ts';
import { BOX_ID, BOX_NUMBER, boxLogic, registerClasses, START_VALUES } from './layout.ts';
import { readSections, type Sections } from './sections.ts';

export interface Reading {
  /** The kinds of box by their ids. Asked for only if the file has boxes. */
  boxTypes(): Promise<ReadonlyMap<number, BoxType>>;
  /** In the unit of the file's times. */
  readonly levelDelay: number;
  readonly wireDelay: number;
}

/** A box with the places of its first pins among the graph's inputs and outputs. */
type PlacedBox = Sections['boxes'][number] & { readonly firstInput: number; readonly firstOutput: number };

export async function readXaiger(file: InputFile, reading: Reading): Promise<Design> {
  const scanner = new AigerScanner(file);
  const graph = Graph.read(scanner);
  const sections = readSections(scanner, graph);
  const { classes, starts, arrivals, cuts } = sections;
  const boxPins = graph.outputs.length - sections.outputs;
  const literals = [...graph.outputs.slice(boxPins), ...graph.outputs.slice(0, boxPins)];
  const logic = cuts ? graph.toNetwork(literals, cuts) : graph.toAig(literals);
  if (!logic) throw new DesignError('the LUTs of the section "m" do not cover the logic', { file: file.path });

  const ports = (prefix: string, count: number): Design['inputs'] =>
    Array.from({ length: count - classes.length }, (_, signal) => ({ name: `${prefix}${signal}`, signal }));
  const inputs = ports('i', sections.inputs);
  const outputs = ports('o', sections.outputs);
  const registers = classes.map(
    (_, index): Register => ({
      name: `l${index}`,
      output: inputs.length + index,
      data: outputs.length + index,
      trigger: 'rising',
      initial: START_VALUES[starts[index] ?? 0],
      keep: true,
    }),
  );
  const { boxes, models, logics } = await readBoxes(file, graph, sections, reading);
  const design = { name: file.stem, inputs, outputs, registers, boxes, models, logic, annotations: new Map() };
  const late = [...inputs, ...registers].flatMap(({ name }, input) =>
    arrivals[input] ? [[name, arrivals[input] / reading.levelDelay] as const] : [],
  );
  const classByName = new Map(registers.map(({ name }, index) => [name, classes[index]]));
  return registerClasses.set(arrivalTimes.set(boxLogic.set(design, logics), new Map(late)), classByName);
}

async function readBoxes(
  file: InputFile,
  graph: Graph,
  sections: Sections,
  reading: Reading,
): Promise<Pick<Design, 'boxes' | 'models'> & { logics: Map<string, Aig> }> {
  const logics = new Map<string, Aig>();
  if (sections.boxes.length === 0) return { boxes: [], models: [], logics };
  const types = await reading.boxTypes();
  let [firstInput, firstOutput] = [0, sections.inputs];
  const placed = sections.boxes.map((box): PlacedBox => {
    firstInput += box.inputs;
    firstOutput += box.outputs;
    return { ...box, firstInput: firstInput - box.inputs, firstOutput: firstOutput - box.outputs };
  });
  const lastOutputOf = (box: PlacedBox): number => literalOf(box.firstOutput + box.outputs);
  const carries = new Set(placed.filter((box) => box.outputs > 1).map(lastOutputOf));
  const chained = new Set(
    placed.filter((b) => carries.has(graph.outputs[b.firstInput + b.inputs - 1])).map((b) => b.id),
  );
  // Yosys makes a register of such a box, so nothing may pass through it.
  const nextStates = new Set(graph.outputs.slice(graph.outputs.length - sections.classes.length));
  const flipFlops = new Set(placed.filter((box) => nextStates.has(lastOutputOf(box))).map((box) => box.id));

  const models = new Map<number, BoxModel>();
  const modelOf = ({ id, inputs, outputs, firstOutput }: PlacedBox): BoxModel => {
    const type = types.get(id);
    if (type?.inputs !== inputs || type.outputs !== outputs) {
      const message = `the library has no box with the id ${id}, ${inputs} inputs and ${outputs} outputs; is it this design's?`;
      throw new DesignError(message, { file: file.path });
    }
    const known = models.get(id);
    if (known) return known;
    const { holes } = sections;
    const first = firstOutput - sections.inputs;
    const isWhite = type.isWhite && holes?.outputs.length === graph.inputCount - sections.inputs;
    const contents = isWhite ? holes.toAig(holes.outputs.slice(first, first + outputs), inputs) : undefined;
    const logic = flipFlops.has(id) ? undefined : contents;
    const routed = logic ? inputs - Number(chained.has(id)) : 0;
    const isTaken = [...models.values()].some(({ name }) => name === type.name);
    const model = {
      ...timedModel(type, routed, reading),
      ...(isTaken && { name: `${type.name}$${id}` }),
      ...(logic && { logic }),
    };
    models.set(id, model);
    if (contents) logics.set(model.name, contents);
    return model;
  };
  const boxes = placed.map((box): Box => {
    const { name, inputs, outputs } = modelOf(box);
    return {
      name: `box${box.number}`,
      model: name,
      pins: [
        ...inputs.map((name, pin) => ({
          name,
          direction: 'input' as const,
          signal: sections.outputs + box.firstInput + pin,
        })),
        ...outputs.map((name, pin) => ({ name, direction: 'output' as const, signal: box.firstOutput + pin })),
      ],
      attributes: [
        [BOX_ID, `${box.id}`],
        [BOX_NUMBER, `${box.number}`],
      ],
    };
  });
  return { boxes, models: [...models.values()], logics };
}

/** The first `routed` inputs are reached over a wire. */
function timedModel(type: BoxType, routed: number, { levelDelay, wireDelay }: Reading): BoxModel {
  const inputs = Array.from({ length: type.inputs }, (_, pin) => `i${pin}`);
  const outputs = Array.from({ length: type.outputs }, (_, pin) => `o${pin}`);
  const delays = type.delays.flatMap((row, output) =>
    row.flatMap((delay, input) => {
      if (delay === undefined) return [];
      return {
        from: inputs[input],
        to: outputs[output],
        levels: (delay + (input < routed ? wireDelay : 0)) / levelDelay,
      };
    }),
  );
  return { name: type.name, inputs, outputs, delays };
}
