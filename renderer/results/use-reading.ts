import { computed, type ComputedRef } from 'vue';
import type { Point } from '../../solver/geometry/point';
import type { Frame } from '../../solver/mesh/frame';
import { fieldKinds, type Phase } from '../../solver/results/fields';
import type { Picture } from '../../solver/results/picture/picture';
import type { Geometry } from '../../solver/results/picture/subdivide';
import { magnified } from '../../solver/results/picture/surface';
import { Probe } from '../../solver/results/probe';
import { valueAt } from '../../solver/results/sampling';

export interface Reading {
  /** The true position, however the deformation is magnified. */
  at: number[];
  /** In a solid, where that material lies undeformed. */
  material?: number[];
  field?: { label: string; unit: string; value: number };
}

function nearestScalar({ points, scalars }: Geometry, { x, y }: Point, reach: number): number {
  let value = NaN;
  scalars?.forEach((scalar, k) => {
    const distance = Math.hypot(points[3 * k] - x, points[3 * k + 1] - y);
    if (distance < reach) [reach, value] = [distance, scalar];
  });
  return value;
}

/** Reads a picture at a point of it; walls are read from within `reach`. Nothing is computed until it is asked. */
export function useReading(
  frame: () => Frame,
  picture: () => Picture,
): (point: Point, reach: number) => Reading | undefined {
  const probe = computed(() => new Probe(frame(), picture().magnification));
  const undeformed = computed(() => magnified(frame(), 0).points);
  const valuesOf = (phase: Phase): ComputedRef<Float32Array | undefined> =>
    computed(() => {
      const field = picture()[phase]?.legend?.field;
      return field && fieldKinds[field].evaluate(frame());
    });
  const values = { fluid: valuesOf('fluid'), solid: valuesOf('solid') };

  return (point, reach) => {
    const spot = probe.value.find(point.x, point.y);
    if (!spot) return undefined;
    const phase = probe.value.phaseOf(spot.cell);
    const placeIn = (points: Float64Array) => [0, 1].map((axis) => probe.value.read(spot, points, 3, axis));
    const reading = {
      at: placeIn(frame().points),
      material: phase === 'solid' ? placeIn(undeformed.value) : undefined,
    };
    const [{ legend, walls } = {}, nodal] = [picture()[phase], values[phase].value];
    if (!legend || !nodal) return reading;
    const value = walls ? nearestScalar(walls, point, reach) : valueAt(probe.value, spot, legend.field, nodal);
    const { label, unit } = fieldKinds[legend.field];
    return Number.isNaN(value) ? reading : { ...reading, field: { label, unit, value } };
  };
}
