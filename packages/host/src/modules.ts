/** Gives the default export of a user's TypeScript or JavaScript file. `source` stands in for the file's text. */
export type ImportModule = (path: string, source?: string) => Promise<unknown>;

/**
 * The file's imports of `riffler` get this copy, wherever that is installed. `nodeExports` are the names that `riffler`
 * has beyond `riffler/browser`. They load users' files themselves, so they are handed in.
 */
export async function importUserModule(nodeExports: object, path: string, source?: string): Promise<unknown> {
  const [{ createJiti }, { LIBRARIES, portable }] = await Promise.all([import('jiti'), import('./libraries.ts')]);
  const virtualModules = { ...LIBRARIES, riffler: { ...portable, ...nodeExports } };
  const jiti = createJiti(path, { virtualModules, fsCache: false, moduleCache: false });
  if (source === undefined) return jiti.import(path, { default: true });
  const filename = path.replace(/\.\w+$/, (extension) => extension.toLowerCase());
  const exported = await jiti.evalModule(source, { filename, async: true, forceTranspile: true });
  return (exported as { default?: unknown } | undefined)?.default ?? exported;
}

/** The file behind a path or a package name, seen from `directory`. */
export async function resolveUserModule(specifier: string, directory: string): Promise<string | undefined> {
  const [{ createJiti }, { fileURLToPath }] = await Promise.all([import('jiti'), import('node:url')]);
  const url = createJiti(`${directory}/_`, { fsCache: false }).esmResolve(specifier, { try: true });
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}
