import type { Model } from '../../solver/case/model';
import { distance, type Point } from '../../solver/geometry/point';
import { edgeAt, regionAt, type Edge, type Figure, type Region } from '../../solver/results/drawing/figure';
import { toPoint } from '../../solver/results/drawing/shape-geometry';
import type { Handle } from './handles';

/** All that lies under the pointer. */
export interface Target {
  handle?: Handle;
  monitor?: number;
  edge?: Edge;
  region?: Region;
}

/** A shape too slender to click inside is taken in place of its edges, which the edge tool still reaches. */
export function targetAt(point: Point, pixel: number, { monitors }: Model, figure: Figure, handles: Handle[]): Target {
  const gap = (at: Point) => distance(at, point) / pixel;
  const handle = handles
    .filter(({ at }) => gap(at) < 7)
    .sort((a, b) => gap(a.at) - gap(b.at))
    .at(0);
  const monitor = monitors.findIndex((each) => each.type === 'point' && gap(toPoint(each.at)) < 7);
  const inside = regionAt(figure.regions, point);
  const isSlender =
    inside && Math.min(inside.box.maxX - inside.box.minX, inside.box.maxY - inside.box.minY) < 16 * pixel;
  return {
    handle,
    monitor: monitor < 0 ? undefined : monitor,
    edge: isSlender ? undefined : edgeAt(figure.edges, point, 4 * pixel),
    region: isSlender ? inside : regionAt(figure.regions, point, 4 * pixel),
  };
}
