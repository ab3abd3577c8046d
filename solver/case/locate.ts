import { parseTree, type Node } from 'jsonc-parser';
import { parsePath, type Path } from './path';
import type { Problem } from './problem';

/** Gives the function from an offset in `text` to its line and column. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  return (offset) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}

/** Where the key or item at `path` starts or, if it is missing, its nearest ancestor below the root. */
function offsetOf(root: Node, path: Path): number | undefined {
  let node = root;
  let offset: number | undefined;
  for (const key of path) {
    const entry =
      node.type === 'array'
        ? node.children?.[Number(key)]
        : node.children?.find((property) => property.children?.[0].value === key);
    if (!entry) break;
    offset = entry.offset;
    node = entry.type === 'property' ? (entry.children?.[1] ?? entry) : entry;
  }
  return offset;
}

/** Adds a line and column to each problem whose path leads into the case; others are returned as they are. */
export function locateProblems(text: string, problems: Problem[]): Problem[] {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const positionOf = positionsIn(text);
  return problems.map((problem) => {
    const offset = root && problem.line === undefined ? offsetOf(root, parsePath(problem.path) ?? []) : undefined;
    return offset === undefined ? problem : { ...problem, ...positionOf(offset) };
  });
}
