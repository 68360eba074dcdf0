import { closest, distance } from 'fastest-levenshtein';

/** The end of a message about an unknown name: the nearest valid name, or all of them if none is near. */
export function suggest(unknown: string, valid: readonly string[]): string {
  if (valid.length === 0) return 'there are none';
  const { nearest, near } = nearestName(unknown, valid);
  return near || valid.length > 20 ? `did you mean "${nearest}"?` : `choose from ${valid.join(', ')}`;
}

/** The valid name that is most like `unknown`, and whether it is near enough for `unknown` to be a slip of the hand. */
export function nearestName(unknown: string, valid: readonly string[]): { nearest: string; near: boolean } {
  const nearest = valid.find((name) => name.toLowerCase() === unknown.toLowerCase()) ?? closest(unknown, valid);
  const edits = distance(unknown.toLowerCase(), nearest.toLowerCase());
  return { nearest, near: edits < unknown.length && edits <= Math.max(2, unknown.length / 2) };
}
