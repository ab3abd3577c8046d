import { BrokenDefinition, ExpressionError } from './expression/error';
import { formatPath, type Path } from './path';
import { InputError, type Problem } from './problem';
import type { SchemaFault } from './schema-faults';

const ancestry = (path: Path): string[] => path.map((_, depth) => formatPath(path.slice(0, depth + 1)));

/** The problems found in a case. It knows what failed the schema, so that all the rest can still be checked. */
export class Findings {
  readonly problems: Problem[] = [];
  private readonly malformed = new Set<string>();
  private readonly holdsMalformed = new Set<string>();

  constructor(faults: SchemaFault[]) {
    const misspelt = new Set(faults.flatMap(({ meant }) => (meant ? [formatPath(meant)] : [])));
    for (const { path, cause, remedy } of faults) {
      if (!misspelt.has(formatPath(path))) this.report(path, cause, remedy);
      this.malformed.add(formatPath(path));
      for (const place of ancestry(path)) this.holdsMalformed.add(place);
    }
  }

  report(path: Path, cause: string, remedy: string): void {
    this.problems.push({ path: formatPath(path), cause, remedy });
  }

  /** Whether the value at `path` is of the right kind, though its contents may not be. */
  isUsable(path: Path): boolean {
    return !ancestry(path).some((place) => this.malformed.has(place));
  }

  /** Whether the value at `path` has all through the type that `CaseDocument` gives it. */
  isSound(path: Path): boolean {
    return this.isUsable(path) && !this.holdsMalformed.has(formatPath(path));
  }

  /** Reads each sound item of a top-level list. */
  soundItems<Item, Result>(
    section: string,
    list: Item[] | undefined,
    read: (item: Item, path: Path) => Result,
  ): Result[] {
    if (!list || !this.isUsable([section])) return [];
    return list.flatMap((item, index) => (this.isSound([section, index]) ? [read(item, [section, index])] : []));
  }

  /** Gives the result of `compile`, or reports its fault at `path`. */
  attempt<Result>(path: Path, compile: () => Result): Result | undefined {
    try {
      return compile();
    } catch (error) {
      if (error instanceof ExpressionError) this.report(path, error.message, error.remedy);
      else if (error instanceof InputError) this.problems.push(...error.problems);
      else if (!(error instanceof BrokenDefinition)) throw error;
      return undefined;
    }
  }
}
