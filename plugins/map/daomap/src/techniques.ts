import { z } from 'riffler/core';

/** The parts of DAOmap that can be switched off. */
export interface Techniques {
  readonly propagation: boolean;
  readonly cutCost: boolean;
  readonly duplication: boolean;
  readonly sharing: boolean;
  readonly slack: boolean;
  readonly probing: boolean;
  readonly passes: number;
}

const technique = (description: string): z.ZodDefault<z.ZodBoolean> => z.boolean().default(true).describe(description);

export const techniqueOptions: {
  readonly [Key in keyof Techniques]: z.ZodType<Techniques[Key], Techniques[Key] | undefined>;
} = {
  propagation: technique('A gate passes on the cost of the cheapest of its fastest cuts, and not that of the first'),
  cutCost: technique('A LUT costs by its inputs, gates, reconvergence and fanout, and not 1'),
  duplication: technique('Charge a cut for the gates that it duplicates'),
  sharing: technique('Favour cuts whose leaves are LUTs already'),
  slack: technique('Favour cuts that leave slack to their leaves'),
  probing: technique('Favour cuts that remove edges or undo duplication'),
  passes: z.int().min(1).max(100).default(3).describe('Passes of cut selection; each learns from those before'),
};
