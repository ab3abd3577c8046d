import { InputError } from '../../case/problem';
import { distance } from '../../geometry/point';
import type { BorderNodes } from '../planar/border-nodes';
import type { Domain } from '../planar/domain';
import type { Twins } from '../planar/periodic';
import type { SizeField } from '../planar/size-field';
import { coreOf, withoutCoveredWalls, type Core } from './core';
import { fitStrips, GAP_SHARE } from './fit';
import { depthOf, firstThickness, type LayerPlan, type Rows } from './rows';
import { layStrips, type Strip } from './strips';
import { wallsOf } from './walls';

const metres = (length: number): string => `${Number(length.toPrecision(3))} m`;

function refuseIfTooThin({ from: { rows, foot } }: Strip, { drawing }: Domain, field: SizeField): void {
  const first = firstThickness(rows, field.at(foot.x, foot.y));
  if (first > 10 * drawing.tolerance) return;
  throw new InputError({
    path: rows.path,
    cause: `The first row would be ${metres(first)} thick, too thin to tell from the wall at the scale of the drawing.`,
    remedy: rows.first === undefined ? 'Lower "count" or "growth".' : 'Raise "first", or check its unit.',
  });
}

/** Thinning is local while half of a boundary's length has all that was asked. */
function refuseIfCramped(rows: Rows, name: string, strips: Strip[]): void {
  const own = strips
    .filter(({ wall }) => wall?.rows === rows && wall.segment.names.includes(name))
    .map(({ from, to }) => ({ length: distance(from.foot, to.foot), room: Math.max(from.thickness, to.thickness) }))
    .sort((p, q) => q.room - p.room);
  let rest = own.reduce((sum, { length }) => sum + length, 0) / 2;
  const median = own.find(({ length }) => (rest -= length) <= 0);
  if (!median) return;
  if (own[0].room === 0) {
    const cause = `"${name}" has too few edges for boundary layers, which must taper out at its ends.`;
    throw new InputError({ path: rows.path, cause, remedy: 'Refine the mesh on it, or name its neighbours too.' });
  }
  const wished = (rows.first ?? 0) * depthOf(rows, rows.count);
  if (median.room >= 0.97 * wished) return;
  throw new InputError({
    path: rows.path,
    cause:
      `The rows would be ${metres(wished)} thick in all, but most of "${name}" has room for only ` +
      `${metres(median.room)}. Rows take at most ${100 * GAP_SHARE} % of a gap, and need length to taper.`,
    remedy: 'Lower "first", "count" or "growth", or leave out "first" to have it chosen.',
  });
}

/** Fits rows to the borders that ask for them, and outlines what is left to fill. */
export function growLayers(
  { domain, twins, layers }: { domain: Domain; twins: Twins[]; layers: LayerPlan },
  nodes: BorderNodes,
  field: SizeField,
): Core & { strips: Strip[] } {
  if (layers.entries.length === 0) return { strips: [], points: nodes.points, chords: nodes.segments };
  const walls = wallsOf(nodes.points, nodes.segments, layers);
  const strips = layStrips(walls, nodes.segments, twins, field);
  for (const strip of strips) refuseIfTooThin(strip, domain, field);
  fitStrips(strips, walls, nodes);
  for (const rows of layers.entries) for (const name of rows.on) refuseIfCramped(rows, name, strips);
  return { strips, ...withoutCoveredWalls(coreOf(nodes, strips)) };
}
