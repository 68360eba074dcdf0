import { type WhiteBox, whiteBoxesOf } from 'riffler/logic';
import { Aig, type Box, type Design, mapSignals, nodeOf, toAig, translate, withLogic } from 'riffler/netlist';

/** The design without the white boxes that no port, register or black box depends on. */
export function withoutUnreadBoxes(design: Design): Design {
  const aig = toAig(design.logic);
  const boxes = whiteBoxesOf(design);
  const owners = new Map<number, WhiteBox>(
    boxes.flatMap((box) => box.outputs.map((input) => [input + 1, box] as const)),
  );
  const unread = new Set<Box>(boxes.map(({ box }) => box));
  const pins = new Set(boxes.flatMap(({ inputs }) => inputs));
  const needed = new Set(aig.outputs.filter((_, output) => !pins.has(output)).map(nodeOf));
  for (const node of needed) {
    const owner = owners.get(node);
    if (aig.isAnd(node)) needed.add(nodeOf(aig.left[node])).add(nodeOf(aig.right[node]));
    else if (owner && unread.delete(owner.box))
      for (const output of owner.inputs) needed.add(nodeOf(aig.outputs[output]));
  }
  if (unread.size === 0) return design;

  const images = new Int32Array(aig.nodeCount);
  const outputs: number[] = [];
  let inputCount = 0;
  const boundary = mapSignals(
    { ...design, boxes: design.boxes.filter((box) => !unread.has(box)) },
    (input) => {
      images[input + 1] = aig.input(inputCount);
      return inputCount++;
    },
    (output) => outputs.push(aig.outputs[output]) - 1,
  );
  const copy = new Aig(inputCount, aig.andCount);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    if (needed.has(node))
      images[node] = copy.and(translate(images, aig.left[node]), translate(images, aig.right[node]));
  }
  for (const [literal, name] of aig.names)
    if (needed.has(nodeOf(literal))) copy.names.set(translate(images, literal), name);
  copy.outputs = outputs.map((literal) => translate(images, literal));
  return { ...withLogic(design, copy.trim()), ...boundary };
}
