/** At most `most` characters. The middle goes, because the names of nets differ at their ends. */
export function abbreviate(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  const tail = Math.floor(0.7 * most);
  return `${characters.slice(0, most - tail - 1).join('')}…${characters.slice(-tail).join('')}`;
}
