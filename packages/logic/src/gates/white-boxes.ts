import { type Aig, Annotation, type Box, type Design } from '@riffler/netlist';

/** A box whose model has its logic. */
export interface WhiteBox {
  readonly box: Box;
  readonly logic: Aig;
  /** The signals on its pins, in the model's order: outputs of the design's logic, and inputs of it. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** The logic equals that before it only with what the white boxes compute, so the proof must open them. */
export const seesWhiteBoxes: Annotation<true> = new Annotation('seesWhiteBoxes', 'logic');

/** In the order of the design. A box with an open pin counts as black. */
export function whiteBoxesOf({ boxes, models }: Pick<Design, 'boxes' | 'models'>): WhiteBox[] {
  const byName = new Map(models.map((model) => [model.name, model]));
  return boxes.flatMap((box) => {
    const model = byName.get(box.model);
    if (!model?.logic || box.pins.length !== model.inputs.length + model.outputs.length) return [];
    const signalOf = (name: string): number => box.pins.find((pin) => pin.name === name)?.signal ?? -1;
    const [inputs, outputs] = [model.inputs.map(signalOf), model.outputs.map(signalOf)];
    return inputs.includes(-1) || outputs.includes(-1) ? [] : { box, logic: model.logic, inputs, outputs };
  });
}
