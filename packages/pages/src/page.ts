import { type Content, html, type Markup } from './markup.ts';
import { STYLE } from './style.ts';

/** A whole document. Its policy lets it run no script and fetch nothing. */
export function page(title: string, body: Markup, moreStyle: string = ''): string {
  return html`<!doctype html>
    <html lang="en">
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <style>${{ markup: STYLE + moreStyle }}</style>
    ${body}
    </html>
    `.markup;
}

/** A titled box on a page. */
export function card(title: string, note: string, body: Content, width: 'third' | 'half' | 'full' = 'third'): Markup {
  return html`<section class="${width}"><h2>${title}</h2><p>${note}</p>${body}</section>
    `;
}

/** The columns from `firstNumber` up to `lastNumber` are set flush right. */
export function table(
  head: readonly string[],
  rows: readonly (readonly Content[])[],
  firstNumber: number,
  lastNumber: number = head.length - 1,
): Markup {
  const align = (column: number): Content => column >= firstNumber && column <= lastNumber && html` class="number"`;
  const titles = head.map((title, column) => html`<th${align(column)}>${title}</th>`);
  const lines = rows.map(
    (row) => html`<tr>${row.map((cell, column) => html`<td${align(column)}>${cell}</td>`)}</tr>
      `,
  );
  return html`<div class="scroll"><table><thead><tr>${titles}</tr></thead><tbody>${lines}</tbody></table></div>`;
}
