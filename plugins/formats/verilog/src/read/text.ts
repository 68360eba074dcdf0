/** Verilog with blanks in place of its comments and strings. Everything else stays where it is. */
export function codeOf(text: string): string {
  return text.replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g, (skipped) => skipped.replace(/./g, ' '));
}

/** Yosys takes the enable of a `notif0` gate to be active high. So each becomes a `bufif0` with its input inverted. */
export function withoutNotif0(text: string): string {
  if (!text.includes('notif0')) return text;
  const characters = text.split('');
  for (const { 0: statement, index } of codeOf(text).matchAll(/(?<![\w$\\`])notif0(?![\w$])[^;]*/g)) {
    characters.splice(index, 3, ...'buf');
    let depth = 0;
    let commas: number[] = [];
    let isDelay = false;
    for (const { 0: mark, index: at } of statement.matchAll(/#\s*\(|[()[\]{},]/g)) {
      if (mark === ',') {
        if (depth === 1) commas.push(index + at);
      } else if (/[([{]/.test(mark)) {
        if (depth++ === 0) [commas, isDelay] = [[], mark.startsWith('#')];
      } else if (--depth === 0 && !isDelay && commas.length === 2) {
        characters[commas[0]] = ', ~(';
        characters[commas[1]] = '),';
      }
    }
  }
  return characters.join('');
}
