import { jacobianRatio } from './jacobian';
import type { Mesh } from './mesh';

/** Angles are in degrees. Angles and lengths are those of the straight triangles on the cells' vertices. */
export interface MeshQuality {
  smallestAngle: number;
  largestAngle: number;
  /** The mean over the cells of each one's smallest angle: 60 if all are equilateral. */
  meanSmallestAngle: number;
  smallestEdge: number;
  largestEdge: number;
  /** A lower bound on any cell's Jacobian over that of its straight triangle; positive in a valid mesh. */
  smallestJacobian: number;
}

export function meshQuality({ shape, order, dimension, coordinates, cells, cellRegions }: Mesh): MeshQuality {
  if (shape !== 'triangle' || dimension !== 2) throw new RangeError('Quality is defined for plane triangles only.');
  const quality = {
    smallestAngle: 180,
    largestAngle: 0,
    meanSmallestAngle: 0,
    smallestEdge: Infinity,
    largestEdge: 0,
    smallestJacobian: 1,
  };
  for (let cell = 0; cell < cellRegions.length; cell++) {
    const at = (corner: number, axis: number): number => coordinates[2 * cells[3 * order * cell + (corner % 3)] + axis];
    let smallest = 180;
    for (let k = 0; k < 3; k++) {
      const [ux, uy] = [at(k + 1, 0) - at(k, 0), at(k + 1, 1) - at(k, 1)];
      const [vx, vy] = [at(k + 2, 0) - at(k, 0), at(k + 2, 1) - at(k, 1)];
      const angle = (Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) * 180) / Math.PI;
      smallest = Math.min(smallest, angle);
      quality.largestAngle = Math.max(quality.largestAngle, angle);
      quality.smallestEdge = Math.min(quality.smallestEdge, Math.hypot(ux, uy));
      quality.largestEdge = Math.max(quality.largestEdge, Math.hypot(ux, uy));
    }
    quality.smallestAngle = Math.min(quality.smallestAngle, smallest);
    quality.meanSmallestAngle += smallest / cellRegions.length;
    const jacobian = order === 2 ? jacobianRatio(coordinates, cells, cell) : Math.sign(smallest);
    quality.smallestJacobian = Math.min(quality.smallestJacobian, jacobian);
  }
  return quality;
}
