import { Annotation } from 'riffler/netlist';

/** Odin puts every unused pin on the net of this name, and VPR leaves such pins unconnected. */
export const UNCONNECTED: string = 'unconn';

/** The positions of the box inputs on that net. To the logic it is just a 0, and mapping would lose its name. */
export const unconnectedPins: Annotation<readonly (readonly [box: number, pin: number])[]> = new Annotation(
  'blif.unconnectedPins',
  'design',
);
