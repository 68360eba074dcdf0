import { type WhiteBox, whiteBoxesOf } from 'riffler/logic';
import { Aig, type Design, isComplemented, nodeOf, TruthTable, toAig, translate, withLogic } from 'riffler/netlist';

const MOST_SIGNALS = 12;
const UNKNOWN = -2;

/** The design in which the readers of a white box's output take a simpler signal with the same value, if there is one. */
export function bypassed(design: Design): Design {
  const aig = toAig(design.logic);
  const boxes = whiteBoxesOf(design);
  const copy = new Aig(aig.inputCount, aig.andCount);
  const images = new Int32Array(aig.nodeCount).map((_, node) => (aig.isAnd(node) ? UNKNOWN : 2 * node));
  for (const { outputs } of boxes) for (const input of outputs) images[input + 1] = UNKNOWN;
  /** Negative for a signal that needs a box which is yet to come. */
  const imageOf = (literal: number): number => {
    const path = [nodeOf(literal)];
    for (let node = path.pop(); node !== undefined; node = path.pop()) {
      if (images[node] >= 0) continue;
      if (!aig.isAnd(node)) return UNKNOWN;
      const [left, right] = [translate(images, aig.left[node]), translate(images, aig.right[node])];
      if (left >= 0 && right >= 0) images[node] = copy.and(left, right);
      else path.push(node, nodeOf(left < 0 ? aig.left[node] : aig.right[node]));
    }
    return translate(images, literal);
  };

  const earlier = new Map<string, number[]>();
  let isChanged = false;
  for (const box of boxes) {
    const inputs = box.inputs.map((output) => imageOf(aig.outputs[output]));
    if (inputs.some((literal) => literal < 0)) return design;
    const key = `${inputs} ${box.box.model}`;
    const values = earlier.get(key) ?? valuesOf(box, inputs, copy);
    earlier.set(key, values);
    for (const [pin, input] of box.outputs.entries()) {
      images[input + 1] = values[pin];
      isChanged ||= values[pin] !== copy.input(input);
    }
  }
  if (!isChanged) return design;
  copy.outputs = aig.outputs.map(imageOf);
  const carries = new Set(boxes.map(({ outputs }) => aig.input(outputs[outputs.length - 1])));
  for (const { inputs } of boxes) {
    const carry = inputs[inputs.length - 1];
    if (carries.has(aig.outputs[carry]) && copy.outputs[carry] !== Aig.FALSE) copy.outputs[carry] = aig.outputs[carry];
  }
  for (const [literal, name] of aig.names) {
    if (copy.isAnd(nodeOf(translate(images, literal)))) copy.names.set(translate(images, literal), name);
  }
  return withLogic(design, toAig(copy));
}

/** For each output of the box: a constant, one of `inputs` or its complement, or else the output itself. */
function valuesOf({ logic, outputs }: WhiteBox, inputs: readonly number[], aig: Aig): number[] {
  const nodes = [...new Set(inputs.map(nodeOf))].filter((node) => node > 0);
  if (nodes.length > MOST_SIGNALS) return outputs.map((input) => aig.input(input));
  const variables = nodes.map((_, variable) => TruthTable.variable(nodes.length, variable));
  const zero = TruthTable.constant(nodes.length, false);
  const signed = (table: TruthTable, literal: number): TruthTable => (isComplemented(literal) ? table.not() : table);
  const tables = [zero, ...inputs.map((literal) => signed(variables[nodes.indexOf(nodeOf(literal))] ?? zero, literal))];
  const tableAt = (literal: number): TruthTable => signed(tables[nodeOf(literal)], literal);
  for (let node = logic.firstAnd; node < logic.nodeCount; node++) {
    tables.push(tableAt(logic.left[node]).and(tableAt(logic.right[node])));
  }
  return logic.outputs.map((literal, pin) => {
    const table = tableAt(literal);
    const support = table.support();
    if (support.length > 1) return aig.input(outputs[pin]);
    return 2 * (nodes[support[0]] ?? 0) + Number(table.get(0));
  });
}
