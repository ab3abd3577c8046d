/** Keys and indices from the root of a case to one of its values. */
export type Path = readonly (string | number)[];

export function formatPath(path: Path): string {
  const segment = (key: string | number, index: number): string => {
    if (typeof key === 'number') return `[${key}]`;
    if (!/^[^.[\]"\p{Cc}]+$/u.test(key)) return `[${JSON.stringify(key)}]`;
    return index === 0 ? key : `.${key}`;
  };
  return path.map(segment).join('');
}

/** The inverse of `formatPath`; undefined where the text is no path. */
export function parsePath(text: string): Path | undefined {
  const segment = /(?:^|(?<!^)\.)([^.[\]"]+)|\[(\d+)\]|\[("(?:[^"\\\p{Cc}]|\\["\\bfnrt]|\\u[\da-f]{4})*")\]/uy;
  const path: (string | number)[] = [];
  do {
    const match = segment.exec(text);
    if (!match) return undefined;
    const [, key, index, quoted] = match;
    path.push(key ?? (index === undefined ? (JSON.parse(quoted) as string) : Number(index)));
  } while (segment.lastIndex < text.length);
  return path;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    root,
  );
}
