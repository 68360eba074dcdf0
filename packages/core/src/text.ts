const NEWLINE = 10;
const DOS_END_OF_FILE = 26;
/** `String.fromCodePoint` takes only so many arguments. */
const CHUNK = 8192;

/**
 * The text of a file however it was saved, with `\n` between its lines. It may be UTF-8, UTF-16 or UTF-32, with or
 * without a byte-order mark. A line that is not valid UTF-8 is read as Latin-1.
 */
export function decodeText(bytes: Uint8Array): string {
  let text = decodeWide(bytes) ?? decodeNarrow(bytes);
  // Two carriage returns before a line feed come from converting a file twice.
  if (text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
  // Files that were joined keep their marks.
  if (text.includes('\ufeff')) text = text.replace(/^\ufeff+/gm, '');
  return withoutPadding(text);
}

/** Whether `word` is in the text of `bytes` only because a line was read as Latin-1, which is a guess. */
export function isGuessed(bytes: Uint8Array, word: string): boolean {
  return !decodeWide(bytes) && !new TextDecoder().decode(bytes).includes(word) && textOfCodes(bytes).includes(word);
}

/** Wide text shows by its mark, or else by the zero bytes of its first characters, which are ASCII in any netlist. */
function decodeWide(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : byte >= 254 ? 'EF'[byte - 254] : 'x'));
  const shape = start.join('');
  if (/^(FE00|x000)/.test(shape)) return decodeUtf32(bytes, true);
  if (/^(00EF|000x)/.test(shape)) return decodeUtf32(bytes, false);
  const even = bytes.subarray(0, bytes.length & ~1);
  if (/^(FE|x0x0)/.test(shape)) return new TextDecoder('utf-16le').decode(even);
  if (/^(EF|0x0x)/.test(shape)) return new TextDecoder('utf-16le').decode(even.map((_, at) => even[at ^ 1]));
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = new Uint32Array(bytes.length >> 2).map((_, index) => view.getUint32(4 * index, littleEndian));
  return textOfCodes(codes.map((code) => (code > 0x10ffff ? 0xfffd : code)));
}

function decodeNarrow(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  const whole = decoder.decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  // Decoding keeps every line feed, so the lines of the text are those of the bytes.
  const pieces: string[] = [];
  let textDone = 0;
  let byteAt = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  for (let textAt = 0, fault = whole.indexOf('\ufffd'); fault >= 0;) {
    const textEnd = whole.indexOf('\n', textAt) + 1 || whole.length;
    const byteEnd = bytes.indexOf(NEWLINE, byteAt) + 1 || bytes.length;
    if (fault < textEnd) {
      const line = bytes.subarray(byteAt, byteEnd);
      const isValid = isSame(new TextEncoder().encode(whole.slice(textAt, textEnd)), line);
      pieces.push(whole.slice(textDone, textAt), isValid ? whole.slice(textAt, textEnd) : textOfCodes(line));
      textDone = textEnd;
      fault = whole.indexOf('\ufffd', textEnd);
    }
    textAt = textEnd;
    byteAt = byteEnd;
  }
  return pieces.join('') + whole.slice(textDone);
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

function textOfCodes(codes: Uint8Array | Uint32Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += CHUNK) text += String.fromCodePoint(...codes.subarray(at, at + CHUNK));
  return text;
}

/** Drops a DOS end-of-file byte, and the zeros or further such bytes that filled up its block. */
function withoutPadding(text: string): string {
  let end = text.length;
  for (let at = end - 1; at >= 0 && text.charCodeAt(at) <= 32; at--) {
    if (text.charCodeAt(at) === DOS_END_OF_FILE || text.charCodeAt(at) === 0) end = at;
  }
  return text.slice(0, end);
}
