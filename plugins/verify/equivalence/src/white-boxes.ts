import { whiteBoxesOf } from 'riffler/logic';
import { type BoxModel, type Design, DesignBuilder, TruthTable, toNetwork } from 'riffler/netlist';
import { compareDesigns } from './compare.ts';
import { byPosition } from './correspondence.ts';
import { different, type Finding, type Settings } from './finding.ts';

/** Compares the sides of a step with logic in place of their white boxes. `models` are the source's, not a plugin's. */
export function compareOpened(before: Design, after: Design, models: readonly BoxModel[], settings: Settings): Finding {
  const [first, second] = [opened(before, models), opened(after, models)];
  if (!first) return { unproved: ['a loop through white boxes'] };
  if (!second) return different('it closed a loop through white boxes');
  if (first.boxes.length !== second.boxes.length) return different('it dropped a box whose logic is not known');
  return compareDesigns(first, second, byPosition(first, second), settings);
}

function opened(design: Design, models: readonly BoxModel[]): Design | undefined {
  const builder = DesignBuilder.from(design);
  const boxes = whiteBoxesOf({ boxes: builder.boxes, models });
  const networks = new Map([...new Set(boxes.map(({ logic }) => logic))].map((logic) => [logic, toNetwork(logic)]));
  for (const { logic, inputs, outputs } of boxes) {
    const network = networks.get(logic) ?? toNetwork(logic);
    const nets = [...inputs];
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const fanins = network.fanins(node).map((fanin) => nets[fanin]);
      nets.push(builder.addGate(builder.freshNet(), fanins, network.functionOf(node)));
    }
    for (const [pin, net] of outputs.entries())
      builder.addGate(net, [nets[network.outputs[pin]]], TruthTable.variable(1, 0));
  }
  const white = new Set(boxes.map(({ box }) => box));
  builder.boxes = builder.boxes.filter((box) => !white.has(box));
  try {
    return builder.build();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
