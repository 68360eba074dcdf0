import { z } from 'zod';
import { ConfigError } from '../errors.ts';
import { suggest } from './suggest.ts';

/** Where a setting was made. */
export interface Origin {
  /** A config file's path, or words such as `command line`. */
  readonly source: string;
  /** What paths there are relative to. */
  readonly directory?: string;
  readonly key: string;
  /** For a plugin that is named there: the stage that it is to serve. */
  readonly stage?: string;
}

export function configError({ source, key }: Origin, message: string): ConfigError {
  return new ConfigError(key ? `${key}: ${message}` : message, { file: source });
}

/** Parses `value`, or throws an error that names the file and the key. `noun` is what to call an unknown key. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  origin: Origin,
  noun: string,
): z.output<Schema> {
  const parsed = schema.safeParse(value, { reportInput: true, jitless: true });
  if (parsed.success) return parsed.data;
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const key = issue.path.reduce<string>(
    (path, part) => (typeof part === 'number' ? `${path}[${part}]` : `${path}${path && '.'}${String(part)}`),
    origin.key,
  );
  if (issue.code === 'unrecognized_keys') {
    const [unknown] = issue.keys;
    throw configError(
      { ...origin, key },
      `unknown ${noun} "${unknown}"; ${suggest(unknown, keysAt(schema, issue.path))}`,
    );
  }
  if (issue.code === 'invalid_value' && typeof issue.input === 'string') {
    const choices = issue.values.map(String);
    throw configError({ ...origin, key }, `unknown value "${issue.input}"; ${suggest(issue.input, choices)}`);
  }
  const found = issue.input === undefined ? '' : ` (found ${JSON.stringify(issue.input)?.slice(0, 60)})`;
  throw configError({ ...origin, key }, `${expectationOf(issue)}${found}`);
}

/** Zod's own words for a range read like code. */
function expectationOf(issue: z.core.$ZodIssue): string {
  const isStock = /^Too (big|small)/.test(issue.message);
  if (isStock && issue.code === 'too_big' && issue.origin === 'number') {
    return `expected ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
  }
  if (isStock && issue.code === 'too_small' && issue.origin === 'number') {
    return `expected ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
  }
  return isStock && issue.input === '' ? 'must not be empty' : issue.message.replace(/^Invalid input: /, '');
}

/** The keys of the object that `schema` expects at `path`. */
function keysAt(schema: z.core.$ZodType | undefined, path: readonly PropertyKey[]): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return keysAt(schema.unwrap(), path);
  }
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(schema.shape) : keysAt(schema.shape[String(path[0])], path.slice(1));
}
