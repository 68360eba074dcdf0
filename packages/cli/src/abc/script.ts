/** What a script of Yosys asks for, if it asks for LUTs. */
export interface Job {
  readonly format: 'xaig' | 'blif';
  readonly input: string;
  readonly output: string;
  readonly lutLibrary: string;
  readonly boxLibrary?: string;
  readonly wireDelay: number;
  readonly delayGoal: number;
  readonly lutSize?: number;
  readonly isForArea: boolean;
}

export interface Command {
  readonly name: string;
  /** The words after the name, without their quotes. */
  readonly words: readonly string[];
}

const READERS: Readonly<Record<string, Job['format']>> = { '&read': 'xaig', read_blif: 'blif' };
const WRITERS: Readonly<Record<string, Job['format']>> = { '&write': 'xaig', write_blif: 'blif' };
const MAPPERS: readonly string[] = ['&if', 'if'];
/** The commands of Yosys's recipes that only print, check or optimise, and which a flow therefore replaces. */
const RECIPE: readonly string[] = `echo time print_stats dress strash ifraig scorr dc2 dch dretime mfs mfs2 lutpack
  &get &put &ps &verify &st &b &fraig &scorr &sweep &dc2 &dch &syn2 &syn3 &syn4 &synch2 &dsdb &sopb &blut &mfs &save
  &load &unmap`.split(/\s+/);

/** Commands end at a semicolon or with their line, and `#` starts a comment. */
export function commandsOf(script: string): Command[] {
  const commands: string[][] = [[]];
  for (const [token] of script.matchAll(/"[^"\n]*"|#.*|[;\n]|[^\s;"]+/g)) {
    if (token === ';' || token === '\n') commands.push([]);
    else if (!token.startsWith('#')) commands[commands.length - 1].push(token.replace(/^"|"$/g, ''));
  }
  return commands.filter((words) => words.length > 0).map(([name, ...words]) => ({ name, words }));
}

/** The files that the commands write their netlists to. */
export function outputsOf(commands: readonly Command[]): string[] {
  return [...new Set(commands.filter(({ name }) => Object.hasOwn(WRITERS, name)).map(pathOf))];
}

/** The job, or why the script is not one for riffler. */
export function jobOf(commands: readonly Command[]): Job | string {
  const named = (names: readonly string[]): Command[] => commands.filter(({ name }) => names.includes(name));
  const known = [...Object.keys({ ...READERS, ...WRITERS }), 'read_lut', 'read_box', ...MAPPERS, ...RECIPE];
  const unknown = commands.find(({ name }) => !known.includes(name));
  if (unknown) return `the script has the command ${unknown.name}, which riffler does not know`;
  const mapper = named(MAPPERS).at(-1);
  const [luts, boxes] = [named(['read_lut']).at(-1), named(['read_box']).at(-1)];
  if (!mapper || !luts) return `the script has no ${luts ? '"if" or "&if"' : 'read_lut'}, so it is not about LUTs`;
  const [reader, ...others] = named(Object.keys(READERS));
  const [output, ...more] = outputsOf(commands);
  const format = READERS[reader?.name];
  const isMixed = named(Object.keys(WRITERS)).some(({ name }) => WRITERS[name] !== format);
  if (!reader || !output || isMixed || others.length + more.length > 0) {
    return 'the script does not read one design and write one in the same format';
  }
  const [wireDelay = 0, delayGoal = 0, lutSize] = ['-W', '-D', '-K'].map((flag) =>
    mapper.words.includes(flag) ? Number(mapper.words[mapper.words.indexOf(flag) + 1]) : undefined,
  );
  if (![wireDelay, delayGoal, lutSize ?? 0].every((value) => Number.isFinite(value) && value >= 0)) {
    return `the command ${mapper.name} needs a number of at least 0 after each of -W, -D and -K`;
  }
  return {
    format,
    input: pathOf(reader),
    output,
    lutLibrary: pathOf(luts),
    boxLibrary: boxes && pathOf(boxes),
    wireDelay,
    delayGoal,
    lutSize,
    isForArea: mapper.words.includes('-a'),
  };
}

/** Yosys leaves some paths unquoted, even with blanks in them. */
function pathOf({ words }: Command): string {
  return words.slice(words.findIndex((word) => !word.startsWith('-'))).join(' ');
}
