import { DesignError, type Location } from '@riffler/netlist';

export type Json = string | number | boolean | null | Json[] | JsonObject;

/** Unlike what `JSON.parse` gives, it knows its line, and keeps every key in its place, even `0` and `__proto__`. */
export class JsonObject extends Map<string, Json> {
  line: number = 0;
}

/** A netlist nests seven deep, so this bounds the recursion with room to spare. */
const DEEPEST = 32;
const NEWLINE = 10;
const SPACE = 32;
const LAST_ASCII = 127;
const MARKS = ',:[]{}';
/** Nearly every string is one of these, which need no decoding. */
const PLAIN_STRING = /^"[ !#-[\]-~]*"$/;

/** Yosys writes each byte of a character beyond ASCII as a negative number. An escaped backslash is passed over. */
const SIGNED_BYTES = /\\\\|(?:\\uFFFFFF[\dA-F]{2})+/g;

function decodeBytes(escapes: string): string {
  if (escapes === '\\\\') return escapes;
  const bytes = Uint8Array.from(escapes.split('\\uFFFFFF').slice(1), (digits) => Number.parseInt(digits, 16));
  return new TextDecoder().decode(bytes);
}

/** Parses JSON with the block comments that `write_json -aig` adds. */
export function parseJson(text: string, locate: (line: number) => Location): Json {
  const pattern = /\/\*.*?\*\/|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[\w.+-]+|[\s\S]/y;
  let at = 0;
  let line = 1;
  let token = '';
  const advance = (): void => {
    do {
      for (; text.charCodeAt(at) <= SPACE; at++) if (text.charCodeAt(at) === NEWLINE) line++;
      const start = at++;
      if (start < text.length && !MARKS.includes(text[start])) {
        pattern.lastIndex = start;
        pattern.test(text);
        at = pattern.lastIndex;
      }
      token = text.slice(start, at);
    } while (token.startsWith('/*') || (token.charCodeAt(0) > LAST_ASCII && token.trim() === ''));
  };
  const fault = (due: string): DesignError =>
    new DesignError(`expected ${due} but found ${token.slice(0, 40) || 'the end of the file'}`, locate(line));
  const skip = (mark: string, due: string): void => {
    if (token !== mark) throw fault(due);
    advance();
  };
  const scalar = (): Json => {
    let value: Json;
    try {
      if (PLAIN_STRING.test(token)) value = token.slice(1, -1);
      else value = JSON.parse(token.includes('\\uFFFFFF') ? token.replace(SIGNED_BYTES, decodeBytes) : token);
    } catch {
      throw fault('a JSON value');
    }
    advance();
    return value;
  };
  const list = (end: string, item: () => void): void => {
    advance();
    for (let first = true; token !== end; first = false) {
      if (!first) skip(',', `"," or "${end}"`);
      item();
    }
    advance();
  };
  const value = (depth: number): Json => {
    if (depth > DEEPEST) throw fault(`at most ${DEEPEST} levels of nesting`);
    if (token === '[') {
      const items: Json[] = [];
      list(']', () => items.push(value(depth + 1)));
      return items;
    }
    if (token !== '{') return scalar();
    const members = new JsonObject();
    members.line = line;
    list('}', () => {
      if (!token.startsWith('"')) throw fault('a key in quotes');
      const key = String(scalar());
      skip(':', '":"');
      members.set(key, value(depth + 1));
    });
    return members;
  };
  advance();
  const root = value(0);
  if (token !== '') throw fault('the end of the file');
  return root;
}
