import { quote } from '../case/format';
import { InputError } from '../case/problem';
import { splitRows, type Row } from '../case/table/cells';
import { noteSkipped } from '../case/table/header';
import { isNumber, readNumbers, seemsCutShort } from '../case/table/numbers';
import { fileError, readLines } from '../case/table/text';
import { spline } from '../geometry/curve';
import { angleBetween, boxAround, cross, distance, minus, times, type Point } from '../geometry/point';
import { chordKnots, fitSpline } from './fit-spline';
import type { Outlines } from './imported';
import { pathShape, traceShape, type Stroke } from './strokes';

const MOST_BYTES = 1e6;
const MOST_POINTS = 5000;
/** In chords: how far apart in x the two surfaces may end. */
const MOST_OVERHANG = 0.005;
/** In chords: ends nearer than this are one point. */
const CLOSED_EDGE = 1e-5;

interface Station extends Point {
  line: number;
}

interface Listing {
  /** Every row of two numbers, the counts among them. */
  stations: Station[];
  /** The first row after the title that is not two numbers, with more numbers in or after it. */
  fault?: Row;
  isCutShort: boolean;
  notes: string[];
}

function readListing(bytes: Uint8Array): Listing {
  if (bytes.length > MOST_BYTES) {
    throw fileError(
      `The file is over ${MOST_BYTES / 1e6} MB, the limit for an airfoil.`,
      'Check that it is the right file.',
    );
  }
  const notes: string[] = [];
  const lines = readLines(bytes, notes);
  const { rows: all, separator } = splitRows(lines);
  const rows = all.filter((row) => !row.isComment).map((row) => ({ ...row, cells: row.cells.filter(Boolean) }));
  const isPair = ({ cells }: Row): boolean => cells.length === 2 && cells.every(isNumber);
  const pairs = rows.filter(isPair);
  if (pairs.length < 5 || pairs.length > MOST_POINTS) {
    const cause = `The file has ${pairs.length} rows of two numbers, and an airfoil needs 5 to ${MOST_POINTS}.`;
    throw fileError(cause, 'Give a title, then x and y on each line, in Selig or Lednicer order.');
  }
  const [first, last] = [rows.indexOf(pairs[0]), rows.indexOf(pairs[pairs.length - 1])];
  noteSkipped(rows.slice(1, first), 'under the title', notes);
  noteSkipped(rows.slice(last + 1), 'below the points', notes);
  const isFaulty = (row: Row, i: number): boolean =>
    !isPair(row) && i > first && (i < last || (i === last + 1 && /^[-+\d.]/.test(row.cells[0])));
  const stations = readNumbers(pairs, separator === ',', notes).map(([x, y], i) => ({ x, y, line: pairs[i].line }));
  return { stations, fault: rows.find(isFaulty), isCutShort: seemsCutShort(pairs, lines.length), notes };
}

/** Lednicer order opens with the counts of the two surfaces, and then with the nose. */
function hasCounts([counts, ...points]: Point[]): boolean {
  const { minX, maxX } = boxAround(points);
  const areWhole = [counts.x, counts.y].every((count) => Number.isInteger(count) && count >= 2);
  return areWhole && points[0].x - minX < 0.1 * (maxX - minX);
}

/** Where x leaps back from the tail to the nose, or -1. */
function secondSurface(points: Point[]): number {
  const { minX, maxX } = boxAround(points);
  return points.findIndex(({ x }, i) => i > 0 && points[i - 1].x - x > 0.8 * (maxX - minX));
}

function lednicerToSelig([counts, ...points]: Station[]): Station[] {
  const upper = secondSurface(points);
  if (upper !== counts.x || points.length !== counts.x + counts.y) {
    const found = upper < 0 ? `${points.length} and 0` : `${upper} and ${points.length - upper}`;
    throw fileError(
      `The file announces ${counts.x} upper and ${counts.y} lower points, but has ${found}.`,
      'If it was cut short, get it again. Otherwise correct the counts.',
      counts.line,
    );
  }
  return [...points.slice(0, upper).reverse(), ...points.slice(upper)];
}

/** A cambered section bulges a little ahead of its nose, which the file then gives as (0, 0). */
function findNose(points: Point[]): number {
  const { minX, maxX } = boxAround(points);
  const origin = points.findIndex(({ x, y }) => x === 0 && y === 0 && -minX < 0.01 * maxX);
  return origin >= 0 ? origin : points.findIndex(({ x }) => x === minX);
}

/** The first point that runs the wrong way along its surface. */
function findBacktrack(points: Station[], nose: number): Station | undefined {
  const slack = 0.01 * (points[0].x - points[nose].x);
  return points.find(({ x }, i) => i > 0 && (i <= nose ? x - points[i - 1].x : points[i - 1].x - x) > slack);
}

/** Whether the file holds an airfoil, whole or damaged. A waveform never turns back along its first column. */
export function isAirfoil(bytes: Uint8Array): boolean {
  try {
    const { stations } = readListing(bytes);
    const points = hasCounts(stations) ? stations.slice(1) : stations;
    const { minX, maxX, minY, maxY } = boxAround(points);
    const chord = maxX - minX;
    const isSlender = Math.abs(minX) < 0.05 * chord && Math.max(maxY, -minY) < 0.6 * chord;
    if (points !== stations) return isSlender && secondSurface(points) > 0;
    const nose = findNose(points);
    const turnsBack = nose >= 2 && points[points.length - 1].x > points[nose].x;
    return isSlender && turnsBack && points[0].x > 0.9 * maxX;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function checkOrder(points: Station[], nose: number): void {
  const [first, last] = [points[0], points[points.length - 1]];
  const stray = nose < 2 ? first : findBacktrack(points, nose);
  if (stray) {
    throw fileError(
      `The point (${stray.x}, ${stray.y}) is out of order for an airfoil.`,
      'List one section, from the trailing edge round the nose and back, or give the two counts of Lednicer order.',
      stray.line,
    );
  }
  if (Math.abs(first.x - last.x) > MOST_OVERHANG * (first.x - points[nose].x)) {
    throw fileError(
      `One surface ends at x = ${first.x} and the other at x = ${last.x}.`,
      'If the file was cut short, get it again. Otherwise add the missing point at the trailing edge.',
      (first.x < last.x ? first : last).line,
    );
  }
}

/** Both surfaces come from one curve, so that a round nose has no corner where they meet. */
function surfaces(points: Point[], nose: number): Point[][] {
  const turnAt = (i: number): number =>
    Math.abs(angleBetween(minus(points[i], points[i - 1]), minus(points[i + 1], points[i])));
  const halves = <Item>(list: Item[]): Item[][] => [list.slice(0, nose + 1), list.slice(nose)];
  const isSharp = points.length < nose + 3 || turnAt(nose) > 20 * Math.max(turnAt(nose - 1), turnAt(nose + 1));
  if (isSharp) return halves(points);
  const { at } = spline(points, false);
  return halves(chordKnots(points)).map((knots, side) => {
    const given = halves(points)[side];
    const between = (fitSpline(at, knots, false) ?? given).slice(1, -1);
    return [given[0], ...between, given[given.length - 1]];
  });
}

/** Reads Selig or Lednicer order as a path: the upper surface, the lower, and the trailing edge if that is open. */
export function readAirfoil(bytes: Uint8Array): Outlines {
  const { stations, fault, isCutShort, notes } = readListing(bytes);
  const cutRemedy = 'Correct it. If the file was cut short, get it again.';
  if (fault) throw fileError(`${quote(fault.text.trim())} is not a pair of numbers, x and y.`, cutRemedy, fault.line);
  if (isCutShort)
    throw fileError('The last number has fewer digits than the others.', cutRemedy, stations.at(-1)?.line);
  const isLednicer = hasCounts(stations);
  const listed = isLednicer ? lednicerToSelig(stations) : stations;
  const distinct = listed.filter((point, i) => i === 0 || distance(point, listed[i - 1]) > 0);
  if (distinct.length < listed.length - Number(isLednicer))
    notes.push('Dropped points that were given twice in a row.');
  checkOrder(distinct, findNose(distinct));

  const twiceArea = distinct.reduce((sum, point, i) => sum + cross(point, distinct[(i + 1) % distinct.length]), 0);
  if (twiceArea < 0) {
    distinct.reverse();
    notes.push('The lower surface came first, and the order was reversed.');
  }
  const nose = findNose(distinct);
  const origin = distinct[nose];
  const chord = (distinct[0].x + distinct[distinct.length - 1].x) / 2 - origin.x;
  if (origin.x !== 0 || origin.y !== 0) notes.push(`Moved the nose from (${origin.x}, ${origin.y}) to the origin.`);
  if (Math.abs(chord - 1) > 1e-9) notes.push(`Scaled the chord from ${Number(chord.toPrecision(6))} to 1.`);
  const points = distinct.map((point) => times(minus(point, origin), 1 / chord));

  const gap = distance(points[0], points[points.length - 1]);
  const strokes: Stroke[] = surfaces(points, nose).map((surface) => ({ type: 'spline', points: surface }));
  if (gap > CLOSED_EDGE) {
    strokes.push({ type: 'line', points: [points[points.length - 1], points[0]] });
    notes.push(`The trailing edge is open by ${Number((100 * gap).toPrecision(3))} % of the chord; a line closes it.`);
  }
  const shape = pathShape(strokes);
  const { box } = traceShape(shape);
  return {
    kind: 'outlines',
    format: `Airfoil, ${isLednicer ? 'Lednicer' : 'Selig'} order, ${points.length} points`,
    ofUnitChord: true,
    size: [box.maxX - box.minX, box.maxY - box.minY],
    outlines: [{ name: 'airfoil', depth: 0, shape }],
    notes,
  };
}
