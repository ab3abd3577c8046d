import { excerpt } from './refusals';
import { findText, Scanner, textOf } from './scanner';

/** An element whose text stays in the file's bytes, since it may be hundreds of megabytes of numbers. */
export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** Where its opening tag ends. */
  start: number;
  /** The stretches of its own text, between its children. */
  texts: [number, number][];
}

const [less, greater, doubleQuote, singleQuote] = [...'<>"\''].map((each) => each.charCodeAt(0));
const longestTag = 10_000;
const entities = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

const unescaped = (text: string): string =>
  text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (whole, code: string | undefined, name: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (entities.get(name) ?? whole),
  );

function readTag(scanner: Scanner): string {
  const { bytes, at: start } = scanner;
  let quote = 0;
  for (let at = start; at < bytes.length; at++) {
    if (at > start + longestTag) scanner.fail('The XML is damaged: a tag is never closed.');
    if (quote !== 0) quote = bytes[at] === quote ? 0 : quote;
    else if (bytes[at] === doubleQuote || bytes[at] === singleQuote) quote = bytes[at];
    else if (bytes[at] === greater) {
      scanner.at = at + 1;
      return textOf(bytes.subarray(start + 1, at));
    }
  }
  return scanner.cutShort();
}

function openElement(tag: string, scanner: Scanner): XmlElement {
  const [name] = /^[^\s/]*/.exec(tag) ?? [''];
  const attributes = new Map<string, string>();
  const rest = tag
    .slice(name.length)
    .replace(/\s([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g, (_, key: string, value: string) => {
      attributes.set(key, unescaped(value.slice(1, -1)).trim());
      return '';
    });
  if (!['', '/'].includes(rest.trim())) scanner.fail(`The XML is damaged at ${excerpt(`<${tag}`)}.`);
  return { name, attributes, children: [], start: scanner.at, texts: [] };
}

/** The root element. Reading stops on entering `opaque`, whose content need not be text. */
export function readXml(bytes: Uint8Array, opaque: string): XmlElement {
  const scanner = new Scanner(bytes);
  scanner.section = 'its XML';
  const open: XmlElement[] = [];
  for (;;) {
    const parent = open.at(-1);
    const next = bytes.indexOf(less, scanner.at);
    parent?.texts.push([scanner.at, next]);
    scanner.at = next < 0 ? bytes.length : next;
    if (textOf(bytes.subarray(scanner.at, scanner.at + 4)) === '<!--') {
      const end = findText(bytes, '-->', next);
      scanner.at = end < 0 ? bytes.length : end + 3;
      continue;
    }
    const tag = readTag(scanner);
    if (/^[?!]/.test(tag)) continue;
    if (tag.startsWith('/')) {
      const closed = open.pop();
      if (!closed || closed.name !== tag.slice(1).trim())
        return scanner.fail(`The XML is damaged at ${excerpt(`<${tag}>`)}.`);
      if (open.length === 0) return closed;
      continue;
    }
    const element = openElement(tag, scanner);
    parent?.children.push(element);
    if (element.name === opaque) return open[0] ?? element;
    if (!tag.endsWith('/')) open.push(element);
  }
}

export const childrenCalled = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? [];
