import { Annotation } from 'riffler/netlist';

/** How a design's outputs divide, in order, into plain ones and the properties of AIGER 1.9. */
export interface Sections {
  readonly outputs: number;
  readonly badStates: number;
  readonly constraints: number;
  readonly justice: readonly { readonly size: number; readonly name: string | undefined }[];
  readonly fairness: number;
}

export const aigerSections: Annotation<Sections> = new Annotation('aiger.sections', 'design');

/** What each output is called in the symbol table; nothing for the members of a justice property. */
export function symbolKeys({ outputs, badStates, constraints, justice, fairness }: Sections): (string | undefined)[] {
  const keys = (letter: string, length: number): string[] => Array.from({ length }, (_, index) => `${letter}${index}`);
  const members = justice.flatMap(({ size }) => new Array<undefined>(size).fill(undefined));
  return [
    ...keys('o', outputs),
    ...keys('b', badStates),
    ...keys('c', constraints),
    ...members,
    ...keys('f', fairness),
  ];
}
