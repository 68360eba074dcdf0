import { createHooks, type SourceFile, type Target, z } from '@riffler/core';
import { catalogue } from './catalogue.ts';

/** The built-in target whose primitives these netlists instantiate, if there is one. */
export async function targetOfPrimitives(files: readonly SourceFile[]): Promise<string | undefined> {
  const texts = files.map(({ contents }) =>
    typeof contents === 'string' ? contents : new TextDecoder().decode(contents),
  );
  const words = new Set(texts.flatMap((text) => text.match(/\b[A-Z][A-Z\d_]*\b/g) ?? []));
  let best: { name?: string; count: number } = { count: 0 };
  for (const [name, { kind, load }] of catalogue) {
    if (kind !== 'target' || words.size === 0) continue;
    const plugin = (await load()).default;
    const options = (plugin.options ?? z.object({})).safeParse({});
    if (!options.success) continue;
    const hooks = createHooks();
    plugin.apply(hooks, options.data);
    const target = hooks.target.call();
    const count = [...words].filter((word) => target && isPrimitive(word, target, words)).length;
    if (count > best.count) best = { name, count };
  }
  return best.name;
}

/** Two families may share the name of a cell, such as LUT4, so the name of an output pin must appear as well. */
function isPrimitive(model: string, { behaviourOf, elaboration }: Target, words: ReadonlySet<string>): boolean {
  if (!elaboration?.primitivePrefixes?.some((prefix) => model.startsWith(prefix))) return false;
  const { gates = [], register } = behaviourOf?.({ model, pins: [] }) ?? {};
  return [...gates, ...(register ? [register] : [])].some(({ output }) => words.has(output.replace(/\[.*/, '')));
}
