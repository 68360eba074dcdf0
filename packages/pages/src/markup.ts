import { printable } from '@riffler/netlist';

/** HTML or SVG that is safe as it stands. */
export interface Markup {
  readonly markup: string;
}

/** What `html` takes in its gaps. A string is escaped, and `false` and `undefined` are left out. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every string is text, between tags and in quoted attributes alike. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  const tight = parts.map((part) => part.replace(/\n\s+/g, '\n'));
  return { markup: values.reduce<string>((all, value, index) => all + render(value) + tight[index + 1], tight[0]) };
}

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content === 'number') return String(Number(content.toFixed(2)));
  if (typeof content === 'string') return printable(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return 'markup' in content ? content.markup : content.map(render).join('');
}
