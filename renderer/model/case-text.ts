import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  modify,
  parseTree,
  type JSONPath,
  type Node,
} from 'jsonc-parser';

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

/** A value as the user wrote it, before units and expressions are worked out. */
export function writtenValue(text: string, path: JSONPath): unknown {
  const node = nodeAt(text, path);
  return node && getNodeValue(node);
}

export function writtenKeys(text: string, path: JSONPath): string[] {
  return Object.keys(writtenValue(text, path) ?? {});
}

export const isBareNumber = (typed: string): boolean =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(typed.trim()) && Number.isFinite(Number(typed));

/** Removes a property and the comma after it or else before it. `modify` would take the comments beside it too. */
function withoutProperty(text: string, property: Node): string {
  const commaAfter = (node: Node) => {
    const scanner = createScanner(text, true);
    scanner.setPosition(node.offset + node.length);
    scanner.scan();
    return text[scanner.getTokenOffset()] === ',' ? { offset: scanner.getTokenOffset(), length: 1 } : undefined;
  };
  const siblings = property.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(property) - 1] as Node | undefined;
  const comma = commaAfter(property) ?? (previous && commaAfter(previous));
  const spans = comma ? [property, comma] : [property];
  return applyEdits(
    text,
    spans.map(({ offset, length }) => ({ offset, length, content: '' })),
  );
}

/** The text with one value changed to what was typed, or removed if nothing was. All else stays as it is written. */
export function withValue(text: string, path: JSONPath, typed: string): string {
  if (typed.trim() === '') {
    const property = nodeAt(text, path)?.parent;
    return property?.type === 'property' ? withoutProperty(text, property) : text;
  }
  const edits = modify(text, path, isBareNumber(typed) ? Number(typed) : typed.trim(), {});
  return applyEdits(
    text,
    edits.map((edit) => ({ ...edit, content: edit.content.replace(/^,/, ', ') })),
  );
}
