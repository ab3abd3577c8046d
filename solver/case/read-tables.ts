import { compileExpression } from './expression/compile';
import { unaryFunction, type Callable } from './expression/functions';
import { interpolate } from './expression/interpolate';
import { demand, openNumber, statedAs } from './expression/measure';
import { one, toSI, type Unit } from './expression/units';
import type { FileReader } from './file-references';
import type { Findings } from './findings';
import { formatQuantity, quote } from './format';
import type { Path } from './path';
import { tableSource, type TableEntry } from './table-source';

function readUnit(text: string | undefined, path: Path, findings: Findings): Unit | undefined {
  if (text === undefined) return one;
  // No parameter hides a unit here, where nothing else can be meant.
  const scope = { parameters: new Map(), tables: new Map() };
  const term = findings.attempt(path, () => compileExpression(/^\s*\d/.test(text) ? text : `1 ${text}`, scope, []));
  if (!term) return undefined;
  const factor = term.evaluate([], 0);
  if (factor > 0 && factor < Infinity) return { factor, dimension: term.measure.dimension };
  findings.report(path, `${quote(text)} is not a unit.`, 'Give one like "ms" or "mm/s".');
  return undefined;
}

export function compileTable(
  name: string,
  table: TableEntry,
  findings: Findings,
  readFile: FileReader,
): Callable | undefined {
  const path = ['tables', name];
  const source = findings.attempt(path, () => tableSource(name, table, readFile));
  if (!source) return undefined;
  const { points } = source;
  const argument = readUnit(source.argumentUnit, [...path, 'argumentUnit'], findings);
  const value = readUnit(source.valueUnit, [...path, 'valueUnit'], findings);
  const disorder = points.findIndex(([at], index) => index > 0 && at <= points[index - 1][0]);
  if (disorder > 0) {
    findings.report(
      table.points ? [...path, 'points', disorder] : [...path, 'file'],
      `The argument ${formatQuantity(points[disorder][0])} is not greater than the one before it.`,
      'Sort the points, and give each argument once.',
    );
  }
  if (!argument || !value || disorder > 0) return undefined;

  const curve = interpolate(
    points.map((point) => toSI(point[0], argument)),
    points.map((point) => toSI(point[1], value)),
    { smooth: table.interpolation === 'smooth', repeat: table.repeat ?? false },
  );
  const stated = argument === one ? undefined : argument.dimension;
  const callable = unaryFunction(curve, (operand) => {
    if (stated) demand(operand, stated, `The argument of ${name}`);
    return value === one ? openNumber : statedAs(value.dimension);
  });
  return { ...callable, argument: stated };
}
