import { parseTree, visit, type Node } from 'jsonc-parser';
import { isRecord, type Path } from './path';
import type { Fix } from './problem';

const widestLine = 116;

type Container = Record<string | number, unknown>;

/** Sets a value, making any missing parents. Undefined removes it. */
export function setValue(root: object, path: Path, value: unknown): void {
  let parent = root as Container;
  for (const [depth, key] of path.slice(0, -1).entries()) {
    if (!Object.hasOwn(parent, key) || typeof parent[key] !== 'object' || parent[key] === null) {
      if (value === undefined) return;
      parent[key] = typeof path[depth + 1] === 'number' ? [] : {};
    }
    parent = parent[key] as Container;
  }
  const key = path[path.length - 1];
  if (value !== undefined) parent[key] = value;
  else if (Array.isArray(parent)) parent.splice(Number(key), 1);
  else Reflect.deleteProperty(parent, key);
}

export function applyFix(document: object, { changes }: Fix): void {
  for (const { path, value } of changes) setValue(document, path, structuredClone(value));
}

const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, entry]) => entry !== undefined);

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const members = entriesOf(value).map(([key, entry]) => `${JSON.stringify(key)}: ${oneLine(entry)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** JSON as a person would lay it out: whatever fits on a line stays on one. */
export function printJson(value: unknown, indent = ''): string {
  const line = oneLine(value);
  if (typeof value !== 'object' || value === null || (indent && indent.length + line.length < widestLine - 14))
    return line;
  const inner = `${indent}  `;
  const members = entriesOf(value).map(
    ([key, entry]) => `${inner}${Array.isArray(value) ? '' : `${JSON.stringify(key)}: `}${printJson(entry, inner)}`,
  );
  return `${Array.isArray(value) ? '[' : '{'}\n${members.join(',\n')}\n${indent}${Array.isArray(value) ? ']' : '}'}`;
}

function valueOf(node: Node): unknown {
  if (node.type === 'array') return (node.children ?? []).map(valueOf);
  if (node.type !== 'object') return node.value;
  return Object.fromEntries(
    (node.children ?? []).map(({ children = [] }) => [children[0].value, valueOf(children[1])]),
  );
}

/** One member of a list or object, with the comments and spacing that belong to it. */
interface Member {
  key?: string;
  value: Node;
  /** From the end of the last member's line to this one. */
  lead: string;
  /** From its key to its value. */
  label: string;
  /** Comments after it on its line. */
  trail: string;
}

function withoutComma(between: string): string {
  const blanked = between.split('');
  visit(between, { onComment: (offset, length) => void blanked.fill(' ', offset, offset + length) });
  const comma = blanked.indexOf(',');
  return comma < 0 ? between : between.slice(0, comma) + between.slice(comma + 1);
}

function membersOf(text: string, node: Node): { members: Member[]; closing: string; endsInComma: boolean } {
  const members: Member[] = [];
  let end = node.offset + 1;
  const takeUpTo = (offset: number): string => {
    const between = withoutComma(text.slice(end, offset));
    const sameLine =
      members.length > 0
        ? (/^(?:[ \t]*\/\*.*?\*\/)*(?:[ \t]*\/\/[^\r\n]*)?(?=[ \t]*\r?\n)/.exec(between)?.[0] ?? '')
        : '';
    if (sameLine) members[members.length - 1].trail = sameLine;
    return between.slice(sameLine.length);
  };
  for (const child of node.children ?? []) {
    const [key, value] = child.type === 'property' && child.children ? child.children : [undefined, child];
    members.push({
      key: key?.value as string | undefined,
      value,
      lead: takeUpTo(child.offset),
      label: text.slice(child.offset, value.offset),
      trail: '',
    });
    end = child.offset + child.length;
  }
  const rest = text.slice(end, node.offset + node.length - 1);
  return { members, closing: takeUpTo(end + rest.length), endsInComma: withoutComma(rest) !== rest };
}

/** For each wanted member, the written one that it came from: by key, by being equal, by name, and at last by place. */
function pairUp(members: Member[], wanted: [string, unknown][], isList: boolean): (Member | undefined)[] {
  const nameOf = (value: unknown): string | undefined =>
    isRecord(value) && typeof value.name === 'string' ? value.name : undefined;
  const pairs: (Member | undefined)[] = wanted.map(() => undefined);
  const left = new Set(members);
  const pairBy = (
    signature: (value: unknown, key: string | undefined, place: number) => string | number | undefined,
  ): void => {
    const waiting = new Map<unknown, Member[]>();
    members.forEach((member, place) => {
      const own = left.has(member) ? signature(valueOf(member.value), member.key, place) : undefined;
      if (own !== undefined && !waiting.get(own)?.push(member)) waiting.set(own, [member]);
    });
    wanted.forEach(([key, value], place) => {
      const member = (pairs[place] ??= waiting.get(signature(value, key, place))?.shift());
      if (member) left.delete(member);
    });
  };
  if (!isList) pairBy((_, key) => key);
  if (isList) pairBy((value) => (typeof value === 'object' && value !== null ? oneLine(value) : undefined));
  if (isList) pairBy(nameOf);
  if (members.length === wanted.length || wanted.every(([, value]) => typeof value !== 'object'))
    pairBy((_, __, place) => place);
  return pairs;
}

function rewrite(text: string, node: Node, value: unknown, indent: string): string {
  const written = text.slice(node.offset, node.offset + node.length);
  if (oneLine(valueOf(node)) === oneLine(value)) return written;
  const isList = Array.isArray(value);
  const fits = isList ? node.type === 'array' : isRecord(value) && node.type === 'object';
  if (!fits || /^.\s*.$/.test(written)) return printJson(value, indent);

  const { members, closing, endsInComma } = membersOf(text, node);
  const wanted = entriesOf(value as object);
  const isOneLine = members.length > 0 && !/\n|\/\*/.test(members.map(({ lead }) => lead).join('') + closing);
  const outgrown = wanted.length > members.length && oneLine(value).length > widestLine;
  if (isOneLine && (outgrown || wanted.length === 0) && !written.includes('\n')) return printJson(value, indent);
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const inner =
    members.map(({ lead }) => /\n([ \t]*)$/.exec(lead)?.[1]).find((found) => found !== undefined) ?? `${indent}  `;
  const lines = pairUp(members, wanted, isList).map((member, place) => {
    const [key, entry] = wanted[place];
    const label = isList ? '' : member?.key === key ? member.label : `${JSON.stringify(key)}: `;
    const body = member ? rewrite(text, member.value, entry, isOneLine ? indent : inner) : printJson(entry, inner);
    return {
      lead: isOneLine ? (members[place]?.lead ?? ' ') : (member?.lead ?? newline + inner),
      text: label + body.replace(/\r?\n/g, newline),
      trail: member?.trail ?? '',
    };
  });
  // Whatever follows a line comment must start a new line.
  const after = (place: number, next: string): string =>
    lines[place]?.trail.includes('//') && !/^[ \t]*\r?\n/.test(next) ? newline + inner + next.trimStart() : next;
  const body = lines.map(
    ({ lead, text: own, trail }, place) =>
      after(place - 1, lead) + own + (place + 1 < lines.length || endsInComma ? ',' : '') + trail,
  );
  return written[0] + body.join('') + after(lines.length - 1, closing) + written[written.length - 1];
}

/** The text of a case, changed to say `document`. What is unchanged keeps its layout, and comments stay with their values. */
export function rewriteText(text: string, document: object): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (!root) return `${printJson(document)}\n`;
  return text.slice(0, root.offset) + rewrite(text, root, document, '') + text.slice(root.offset + root.length);
}
