import type { Location } from 'riffler/netlist';
import type { Sources } from './sources.ts';

export interface Message {
  readonly severity: 'error' | 'warning';
  readonly text: string;
  readonly location: Location | undefined;
}

/** Warnings that tell of Yosys's ways and not of the design, or that riffler makes itself with more to say. */
const NOISE =
  /limited support for tri-state|with list of registers|did not match|didn't match|logic loop|translate_off|comments?\b.*attribute|_case' comments|ignoring module|Complex async reset|Replacing floating point|Resizing cell port \S+\.\d+\.\d+\.|System task `\$(display|write)/i;

/** What to do about an error, by its text and then its line. */
const ADVICE: readonly (readonly [message: RegExp, line: RegExp, advice: string])[] = [
  [/^Can't open include file/, /^/, 'name its folder with --set verilog.includes=<folder>'],
  [/^System task .* outside initial block/, /^/, 'put it between `ifndef SYNTHESIS and `endif'],
  [
    /^syntax error/,
    /\bimport\s+\w+\s*::/,
    'Yosys cannot import a package here, so write its names as package::name, or convert the sources with sv2v',
  ],
  [
    /^syntax error/,
    /\b(tri[01]|trireg|pullup|pulldown|r?tran(if[01])?|r?[npc]mos|(weak|pull|strong|highz)[01])\b/,
    "Yosys reads no pull-ups, switches or strengths, so assign a z, or instantiate the device's pad",
  ],
  [/TOK_PACKAGESEP/, /^/, 'is the file with the package among the inputs?'],
];
const GATE_ARRAY = /\b(n?and|n?or|xn?or|(buf|not)(if[01])?)\s+\w+\s*\[/;
const SYSTEM_VERILOG = /\b(logic|always_(ff|comb|latch)|typedef|package|interface)\b/;

function withAdvice(text: string, { file = '', text: line = '' }: Partial<Location> = {}): string {
  if (text.startsWith('syntax error') && /\.vh?$/i.test(file) && SYSTEM_VERILOG.test(line)) {
    return `${text}; if this is SystemVerilog, name the file .sv or use --set verilog.systemVerilog=true`;
  }
  const advice = ADVICE.find(([message, source]) => message.test(text) && source.test(line))?.[2];
  if (advice) return `${text}; ${advice}`;
  const isBeyond = text.startsWith('syntax error') && /\.svh?$/i.test(file);
  return isBeyond ? `${text}; Yosys reads only a part of SystemVerilog, and sv2v converts the rest` : text;
}

/** The errors and warnings in Yosys's log, placed in the user's files. */
export function messagesOf(log: string, sources: Sources, memoryAdvice?: string): Message[] {
  return [...log.matchAll(/^(?:(.*?):(\d+)[\d.-]*: )?(ERROR|Warning): (.*(?:\n[ \t].*)*)/gm)].flatMap((match) => {
    const [, path, line, kind, body] = match;
    if (kind === 'Warning' && NOISE.test(body)) return [];
    const gates = /^Assert .*AST_CELLTYPE/.test(body) && sources.search(GATE_ARRAY);
    if (gates) {
      const text = 'this Yosys cannot read an array of gates; write an assignment or a generate loop';
      return { severity: 'error', text, location: gates };
    }
    const [, innerPath, innerLine] = /(riffler\/(?:d\/)+source\d+\.v):(\d+)/.exec(body) ?? [];
    // Failing a line, the name at fault: the last part of a wire's, or else the first that is quoted.
    const [, name] =
      /(?:[Ww]ire|drivers for|signal|for memory) [^\s.]*\.\\?(?:\S+\.)?([A-Za-z_][\w$]*)/.exec(body) ??
      /`\\(?:[^'\s]+\.)?([^'\s]+)(?: \[[^']*)?'/.exec(body) ??
      /^(?:Resizing c|C)ell port (?:\S+\.)?([A-Za-z_][\w$]*)\.\S+ (?:is|from)/.exec(body) ??
      /^System task `(\$\w+)'/.exec(body) ??
      [];
    const given = sources.locate(path ?? innerPath, Number(line ?? innerLine));
    const location = given?.line !== undefined || name === undefined ? given : (sources.mention(name) ?? given);
    const text = sources
      .restore(body.split('\n')[0])
      .replace(/(?<=[`\s.])\\(?=\w)/g, '')
      .replace(/[.:!]$/, '');
    // Yosys would go on, and pick one of the drivers.
    const fatal = kind === 'ERROR' || /^multiple conflicting drivers|^Driver-driver conflict/i.test(text);
    if (memoryAdvice && text.startsWith('no valid mapping found for memory'))
      return { severity: 'error', text: `${text}; ${memoryAdvice}`, location };
    return { severity: fatal ? 'error' : 'warning', text: fatal ? withAdvice(text, location) : text, location };
  });
}

/** The file that Yosys could not open, if that is why it stopped. */
export function missingFile(log: string): string | undefined {
  return /ERROR: Can(?:'t| ?not) open (?:include )?file `(.*?)[`']/.exec(log)?.[1];
}
