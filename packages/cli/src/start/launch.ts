import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { needsRestart, restart } from './address-space.ts';
import { compileCached } from './code-cache.ts';
import { tuneEngine } from './engine.ts';

/** Runs the bundle `<name>.js` that lies beside the executable. */
export function launch(name: string): void {
  const path = join(__dirname, `${name}.js`);
  const load = (specifier: string): Promise<unknown> => import(specifier);
  if (needsRestart()) return void restart(__filename);
  // A code cache holds only under the flags that it was made with.
  tuneEngine();
  compileCached(path).runInThisContext()(require, load, pathToFileURL(path).href);
}
