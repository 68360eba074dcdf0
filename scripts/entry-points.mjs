// The packages that users import as `riffler/<name>`. Each one's `src/public.ts` lists what it gives.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './stamp.mjs';

export const LIBRARIES = Object.fromEntries(
  readdirSync(join(root, 'packages'))
    .filter((name) => name !== 'host')
    .map((name) => [name, `packages/${name}/src/public.ts`])
    .filter(([, file]) => existsSync(join(root, file))),
);

/** `programs` starts other programs, which takes Node. */
export const PORTABLE_LIBRARIES = Object.fromEntries(Object.entries(LIBRARIES).filter(([name]) => name !== 'programs'));
