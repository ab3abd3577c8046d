import { boxCentre, plus, times, type Box, type Point } from '../../solver/geometry/point';
import { slackOf, touches, type Region } from '../../solver/results/drawing/figure';
import { boxAroundAll, isInBox } from '../../solver/results/drawing/shape-geometry';

const mostSteps = 6;
const across = [1, -1].map((x) => ({ x, y: 0 }));
const upright = [1, -1].map((y) => ({ x: 0, y }));

/** A shift, in whole steps of the grid, to a clear place in view and within the same walls. Undefined if none is. */
export function roomBeside(names: string[], regions: Region[], view: Box, step: number): Point | undefined {
  const own = regions.filter(({ name }) => names.includes(name));
  const box = boxAroundAll(own.map((region) => region.box));
  const host = regions
    .slice(0, regions.indexOf(own[0]))
    .reverse()
    .find((region) => touches(region, boxCentre(box), 0));
  const isHoused = (point: Point) => !host || touches(host, point, slackOf(host));
  const housed = own.flatMap(({ loops }) => loops.flat()).filter(isHoused);
  const obstacles = regions.slice(host ? regions.indexOf(host) + 1 : 0);

  function isClear(by: Point): boolean {
    const [low, high] = [plus({ x: box.minX, y: box.minY }, by), plus({ x: box.maxX, y: box.maxY }, by)];
    const isApart = ({ box: other }: Region) =>
      low.x > other.maxX || high.x < other.minX || low.y > other.maxY || high.y < other.minY;
    const isInView = isInBox(view, low) && isInBox(view, high);
    return isInView && obstacles.every(isApart) && housed.every((point) => isHoused(plus(point, by)));
  }

  // What stands on a side wall stays on it.
  const isOnSide = host && Math.min(box.minX - host.box.minX, host.box.maxX - box.maxX) <= slackOf(host);
  return (isOnSide ? [upright, across] : [across, upright])
    .flatMap((ways) => {
      const stride =
        (Math.ceil((ways === across ? box.maxX - box.minX : box.maxY - box.minY) / step - 1e-9) + 2) * step;
      return Array.from({ length: mostSteps }, (_, k) => ways.map((way) => times(way, (k + 1) * stride))).flat();
    })
    .find(isClear);
}
