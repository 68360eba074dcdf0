import { CORE_SCHEMA, defineScalarTag, intCoreTag, loadAll, mergeTag, type Schema } from 'js-yaml';

// Configs may have merge keys, and integers such as `0b101` and `-0x1f`. YAML 1.2 has neither.
const SCHEMA: Schema = CORE_SCHEMA.withTags(
  mergeTag,
  defineScalarTag(intCoreTag.tagName, {
    ...intCoreTag,
    resolve: (text, _, tag) => intCoreTag.resolve(text, true, tag),
  }),
);

/** The value of a YAML file, which is undefined if the file holds only comments. */
export function parseYaml(text: string): unknown {
  const documents = loadAll(text, { schema: SCHEMA });
  if (documents.length > 1) throw new Error('it has several YAML documents; keep one');
  return documents[0];
}
