import { z } from '@riffler/core';

/** The options that every pass which replaces nodes one by one has. */
export const replacementOptions = {
  zeroGain: z
    .boolean()
    .default(false)
    .describe('Also make changes that save nothing, to open new ones to later passes'),
  preserveLevels: z.boolean().default(true).describe('Never make the AIG deeper'),
};
