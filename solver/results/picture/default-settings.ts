import type { Frame } from '../../mesh/frame';
import { viewSettingsSchema, type ViewSettings } from '../view-settings';
import { rangeOf } from './ranges';
import { boxOf, cellsOf, magnified, nodesPerTriangle } from './surface';

/** Speed in the fluid and von Mises stress in the solid, in different colours where there are both. */
export function defaultViewSettings(frame?: Frame): ViewSettings {
  const hasFluid = frame?.cellIsSolid.includes(0) ?? true;
  return viewSettingsSchema.parse({
    fluid: { field: 'speed' },
    solid: { field: 'von-mises', colours: hasFluid ? 'inferno' : 'automatic' },
  });
}

/** A round factor that makes the solid move by up to a tenth of its size; 1 if it already does, or is at rest. */
export function suggestedMagnification(frame: Frame): number {
  const travel = rangeOf(frame, 'displacement', 'solid')?.[1];
  if (!travel) return 1;
  const [{ points }, count] = [magnified(frame, 0), nodesPerTriangle(frame)];
  const corners = cellsOf(frame, 'solid').flatMap((cell) => [...frame.cells.subarray(count * cell, count * cell + 3)]);
  const [left, bottom, right, top] = boxOf({
    points: Float64Array.from(corners.flatMap((point) => [...points.subarray(3 * point, 3 * point + 3)])),
  });
  const factor = Math.max((0.1 * Math.max(right - left, top - bottom)) / travel, 1);
  const decade = 10 ** Math.floor(Math.log10(factor));
  return decade * ([5, 2].find((step) => step * decade <= factor) ?? 1);
}
