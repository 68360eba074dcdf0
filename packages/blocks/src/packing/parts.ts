import { type Utilisation, z } from '@riffler/core';
import { DesignError } from '@riffler/netlist';

/** A device family's parts by name, from small to large, each with how much it has of every resource. */
export type PartTable = Readonly<Record<string, Readonly<Record<string, number>>>>;

/**
 * Of the classic families only the device number counts: `4010PQ208-4`, `xc4010d` and `XC4010` are one part. Any other
 * name may be followed by a package and a speed, as in `xc7a35tcpg236-1`.
 */
function findPart(parts: PartTable, part: string): string | undefined {
  const numberOf = (name: string): string | undefined => /^(?:xc|epf)?(\d+)[\w-]*$/i.exec(name)?.[1];
  const names = Object.keys(parts).sort((a, b) => b.length - a.length);
  const begins = (name: string): boolean =>
    part.toLowerCase().startsWith(name.toLowerCase()) && /^([a-z-][\w-]*)?$/i.test(part.slice(name.length));
  return names.find((name) => (/^(xc|epf)\d{4}/i.test(name) ? numberOf(name) === numberOf(part) : begins(name)));
}

/** The schema of a target's `part` option. */
export function partOption(parts: PartTable, example: string): z.ZodType<string | undefined> {
  const known = `expected one of ${Object.keys(parts).join(', ')}, with any package and speed, such as ${example}`;
  // YAML reads a bare device number as a number.
  const name = z.preprocess((value) => (typeof value === 'number' ? `${value}` : value), z.string());
  return name
    .refine((part) => findPart(parts, part) !== undefined, known)
    .optional()
    .describe(`The part that the design must fit, such as ${example}`);
}

/** For `Target.fit`: what `used` takes of `part`. If that is too much, the error names the smallest part that would do. */
export function fitPart(
  parts: PartTable,
  part: string | undefined,
  used: Readonly<Record<string, number>>,
): Utilisation[] {
  const chosen = part === undefined ? undefined : findPart(parts, part);
  if (chosen === undefined) return [];
  const utilisationOf = (name: string): Utilisation[] =>
    Object.entries(parts[name]).map(([resource, available]) => ({ resource, used: used[resource], available }));
  const shortages = (name: string): Utilisation[] => utilisationOf(name).filter((row) => row.used > row.available);
  const short = shortages(chosen);
  if (short.length === 0) return utilisationOf(chosen);
  const names = Object.keys(parts);
  const smallest = names.find((name) => shortages(name).length === 0);
  const needs = short.map((row) => `${row.used} ${row.resource}, of which the part has ${row.available}`);
  const advice = smallest
    ? `the smallest part that holds it is the ${smallest}`
    : `no part of the family holds it, not even the ${names.at(-1)}`;
  throw new DesignError(`the design does not fit the ${part}: it needs ${needs.join(', and ')}; ${advice}`);
}
