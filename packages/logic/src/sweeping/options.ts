import { z } from '@riffler/core';

/** The options of every plugin that sweeps, to spread into its schema. */
export const sweepOptions: { conflicts: z.ZodDefault<z.ZodInt>; effort: z.ZodDefault<z.ZodInt> } = {
  conflicts: z.int().min(0).default(500).describe('Most conflicts in one SAT call'),
  effort: z.int().min(0).default(30).describe('Propagations per node that SAT may spend without finding a merge'),
};
