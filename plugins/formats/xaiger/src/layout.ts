import { type Aig, Annotation } from 'riffler/netlist';

// The inputs of the file's graph are the ports, the registers, and then the outputs of each box in turn, as in a
// design. Its outputs are the inputs of each box, the ports, and then the registers, so there the boxes come first.

/** The attributes that hold a box's kind in the library, and the number by which Yosys knows the box. */
export const BOX_ID: string = 'abc9_box_id';
export const BOX_NUMBER: string = 'abc9_box_seq';

/** The class of each register by its name. Registers of one class have the same clock. */
export const registerClasses: Annotation<ReadonlyMap<string, number>> = new Annotation('xaigerClasses', 'design');

/** The logic of every white box by its model, with that of the registers' boxes, which passes are not shown. */
export const boxLogic: Annotation<ReadonlyMap<string, Aig>> = new Annotation('xaigerBoxLogic', 'design');

/** Start values, by their numbers in the file. */
export const START_VALUES: readonly (0 | 1 | 'unknown')[] = [0, 1, 'unknown'];
