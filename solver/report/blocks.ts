import { markup, type Content, type Html } from './html';

/** Of the text on an A4 page, in CSS pixels. */
export const pageWidth = 640;
const mostRowsKeptTogether = 10;

export const paragraph = (...content: Content[]): Html => markup`<p>${content}</p>\n`;
export const code = (text: string | number): Html => markup`<code>${String(text)}</code>`;
export const list = (items: Content[]): Content =>
  items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>\n`;

export const together = (...blocks: Content[]): Html => markup`<div class="together">${blocks}</div>`;

/** Nothing, if it has no blocks. The heading stays on the page of the first block. */
export function section(title: string, ...blocks: Content[]): Content {
  const present = (content: Content): Content[] =>
    Array.isArray(content) ? content.flatMap(present) : content ? [content] : [];
  const [first, ...rest] = present(blocks);
  const heading = markup`<h2><span data-count="Section"></span> ${title}</h2>`;
  return first && markup`<section>${together(heading, first)}${rest}</section>\n`;
}

export const figure = (content: Content, caption: Content): Html =>
  markup`<figure>${content}<figcaption><b>Figure <span data-count="Figure"></span>.</b> ${caption}</figcaption></figure>\n`;

/** `alignment` has a letter for each column: `l` for words, `r` for numbers, `k` for a short key. */
export function table(caption: Content, alignment: string, head: string[], rows: Content[][]): Content {
  const row = (tag: string, cells: Content[]): Html =>
    markup`<tr>${cells.map((cell, k) => markup`<${tag} class="${alignment[k]}">${cell}</${tag}>`)}</tr>\n`;
  const whole = markup`<table><caption><b>Table <span data-count="Table"></span>.</b> ${caption}</caption>
<thead>${row('th', head)}</thead><tbody>${rows.map((cells) => row('td', cells))}</tbody></table>\n`;
  return (
    rows.length > 0 && (rows.length <= mostRowsKeptTogether ? markup`<div class="unbroken">${whole}</div>` : whole)
  );
}

/** Writes the numbers as text, so that they are copied and searched with the rest. */
export function numbered(page: Html): string {
  const counts = new Map<string, number>();
  return page.markup.replace(/<span data-count="(\w+)"><\/span>/g, (_, kind: string) => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return `<span class="number">${counts.get(kind)}</span>`;
  });
}
