/**
 * The value of a box's parameter or attribute is spelt as in Yosys's BLIF: bits bare, the most significant first, and
 * text in double quotes with octal escapes. Other writers of BLIF also leave decimal numbers and words bare, and a
 * bare number with a dot or an exponent is a real.
 */
export type PropertyValue = { readonly bits: string } | { readonly text: string; readonly real?: boolean };

/** Text in quotes, as both Verilog and BLIF read it. */
export function quoteText(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  const encoder = new TextEncoder();
  return `"${text.replace(/[^ !$-[\]-_a-~]/gu, (character) => Array.from(encoder.encode(character), octal).join(''))}"`;
}

/** Reads a parameter or an attribute as it is spelt in a box: bits, a number or text. */
export function propertyValue(spelling: string): PropertyValue {
  if (/^[01xz]+$/.test(spelling)) return { bits: spelling };
  if (/^-?\d{1,9}$/.test(spelling)) return { bits: (Number(spelling) >>> 0).toString(2).padStart(32, '0') };
  const quoted = /^"(.*)"$/s.exec(spelling);
  if (!quoted) return { text: spelling, ...(/^-?\d+(\.\d+|(\.\d+)?e[-+]?\d+)$/i.test(spelling) && { real: true }) };
  const decode = (escapes: string): string =>
    new TextDecoder().decode(Uint8Array.from(escapes.split('\\').slice(1), (digits) => Number.parseInt(digits, 8)));
  return { text: quoted[1].replace(/((?:\\[0-7]{3})+)|\\(.)/gs, (_, escapes, plain) => plain ?? decode(escapes)) };
}
