/** The width of all help. */
export const COLUMNS: number = 80;

/** `text` filled into lines that break between words. The first starts with `lead`, and the others stand under its text. */
export function wrap(text: string, lead: string = ''): string {
  const lines = [''];
  for (const word of text.trim().split(/\s+/)) {
    const line = lines[lines.length - 1];
    if (line !== '' && lead.length + line.length + 1 + word.length > COLUMNS) lines.push(word);
    else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
  }
  return (lead + lines.join(`\n${' '.repeat(lead.length)}`)).trimEnd();
}

/** Fills each paragraph and each item of a list. An indented paragraph is an example, and stays as it is. */
export function wrapParagraphs(text: string): string {
  const fill = (item: string): string => {
    const [mark] = /^(- |\d\. )?/.exec(item) ?? [''];
    return wrap(item.slice(mark.length), mark);
  };
  return text
    .split(/\n{2,}/)
    .map((paragraph) =>
      /^\s/.test(paragraph)
        ? paragraph
        : paragraph
            .split(/\n(?=- |\d\. )/)
            .map(fill)
            .join('\n'),
    )
    .join('\n\n');
}

/** The end of a command's help. yargs's own examples break a command across lines. */
export function examples(...pairs: readonly (readonly [purpose: string, command: string])[]): string {
  return ['Examples:', ...pairs.map(([purpose, command]) => `  ${purpose}:\n    riffler ${command}`)].join('\n');
}
