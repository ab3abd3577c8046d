import { counted } from '../../case/format';
import { fileError } from '../../case/table/text';
import { boxAround, boxExtent, distance, type Point } from '../../geometry/point';
import type { Outlines } from '../imported';
import { endOf, pathShape, reversed, startOf, tidy, traceShape, type Figure, type Stroke } from '../strokes';
import { areaInside, closedChains } from './chains';
import { readHeader } from './header';
import { joinStrokes, type Sourced, type Tolerances } from './joints';
import { drawModelSpace, type Mark } from './model-space';
import { nestOutlines } from './nesting';
import { drawingFormat, readSections } from './records';

const MOST_OUTLINES = 2000;
/** As shares of the drawing's extent. */
const SAME_POINT = 1e-7;
const WIDEST_GAP = 1e-4;

/** Also true of binary DXF and DWG, so that `readDxf` can say what to do with them. */
export const isDxf = (bytes: Uint8Array): boolean => drawingFormat(bytes) !== undefined;

function tolerancesFor(marks: Mark[]): Tolerances {
  const points = marks.flatMap(({ drawn }): Point[] => {
    if (Array.isArray(drawn)) return drawn.flatMap((stroke) => stroke.points);
    return 'center' in drawn ? [{ x: drawn.center[0], y: drawn.center[1] }] : [];
  });
  const box = boxAround(points);
  const rounding = 1e-12 * Math.max(-box.minX, -box.minY, box.maxX, box.maxY);
  return { same: Math.max(SAME_POINT * boxExtent(box), rounding), gap: WIDEST_GAP * boxExtent(box) };
}

/** Anticlockwise from the lowest of its leftmost corners, so that edges keep their numbers however it was drawn. */
function figureOf(chain: Stroke[], tolerance: number): Figure {
  const strokes = areaInside(chain) < 0 ? chain.map(reversed).reverse() : chain;
  const corners = strokes.map(startOf);
  const { minX } = boxAround(corners);
  const [lowest] = corners.filter(({ x }) => x <= minX + tolerance).sort((a, b) => a.y - b.y);
  const first = corners.indexOf(lowest);
  return pathShape([...strokes.slice(first), ...strokes.slice(0, first)]);
}

function closedFigures(marks: Mark[], tolerances: Tolerances, notes: string[]): { shape: Figure; line: number }[] {
  const { same } = tolerances;
  const figures: { shape: Figure; line: number }[] = [];
  const chains: Sourced[][] = [];
  const loose: Sourced[][] = [];
  let specks = 0;
  for (const { drawn, line } of marks) {
    if (!Array.isArray(drawn)) {
      figures.push({ shape: drawn, line });
      continue;
    }
    const strokes = drawn
      .filter(({ points }) => boxExtent(boxAround(points)) > same)
      .map((part) => ({ ...part, line }));
    specks += drawn.length - strokes.length;
    if (strokes.length === 0) continue;
    const returns = distance(startOf(strokes[0]), endOf(strokes[strokes.length - 1])) <= same;
    const hasRoom = strokes.length > 2 || strokes.some(({ type }) => type !== 'line');
    (returns && hasRoom ? chains : loose).push(strokes);
  }
  if (specks > 0) notes.push(`Dropped ${counted(specks, 'segment')} shorter than ${Number(same.toPrecision(2))}.`);
  const joined = closedChains(joinStrokes(loose.flat(), tolerances, notes), notes);
  return [
    ...figures,
    ...[...chains, ...joined].map((chain) => ({ shape: figureOf(chain, same), line: chain[0].line })),
  ];
}

/** The closed outlines in the model space of an ASCII DXF drawing. */
export function readDxf(bytes: Uint8Array): Outlines {
  const notes: string[] = [];
  const sections = readSections(bytes);
  const header = readHeader(sections.get('HEADER') ?? [], notes);
  const marks = drawModelSpace(sections, notes);
  const tolerances = tolerancesFor(marks);
  const figures = closedFigures(marks, tolerances, notes);
  if (figures.length === 0) {
    const remedy =
      'Draw closed outlines with lines, arcs, polylines or splines, in model space and on layers that show.';
    throw fileError(['The drawing has no closed outline.', ...notes].join(' '), remedy);
  }
  if (figures.length > MOST_OUTLINES) {
    const cause = `The drawing has ${figures.length} outlines, and the limit is ${MOST_OUTLINES}.`;
    throw fileError(cause, 'Export only those that are needed.');
  }
  const traced = figures.map(({ shape, line }) => ({ shape, loop: traceShape(shape, line) }));
  const box = boxAround(
    traced.flatMap(({ loop: { box } }) => [
      { x: box.minX, y: box.minY },
      { x: box.maxX, y: box.maxY },
    ]),
  );
  const outlines = nestOutlines(traced, Math.max(tolerances.same, SAME_POINT * boxExtent(box)), notes);
  return { kind: 'outlines', ...header, size: [box.maxX - box.minX, box.maxY - box.minY].map(tidy), outlines, notes };
}
