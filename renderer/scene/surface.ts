import type { Model } from '../../solver/case/model';
import type { Frame } from '../../solver/mesh/frame';
import type { Mesh } from '../../solver/mesh/mesh';

/** Plane triangles, linear or quadratic: what a mesh and a frame have in common. */
export type Surface = Pick<Frame, 'order' | 'points' | 'cells' | 'cellIsSolid'>;

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export const nodesPerTriangle = ({ order }: Surface): number => 3 * order;

export function surfaceOfMesh(
  { order, coordinates, dimension, cells, cellRegions, regions }: Mesh,
  materials: Model['materials'],
): Surface {
  const points = new Float64Array((coordinates.length / dimension) * 3);
  coordinates.forEach((value, index) => (points[3 * Math.floor(index / dimension) + (index % dimension)] = value));
  const isSolid = regions.map(({ material }) => Number(materials.get(material)?.phase === 'solid'));
  return { order, points, cells, cellIsSolid: Uint8Array.from(cellRegions, (region) => isSolid[region]) };
}

export function cellsWhere({ cellIsSolid }: Surface, test: (cell: number) => boolean): number[] {
  return Array.from(cellIsSolid.keys()).filter(test);
}

/** Each edge once, as `3 * cell + side`, and those of them at which a fluid or a solid ends. */
export function edgesOf(surface: Surface): { all: number[]; outline: number[] } {
  const { cells, cellIsSolid, points } = surface;
  const stride = nodesPerTriangle(surface);
  const all: number[] = [];
  const unpaired = new Map<number, number>();
  cellIsSolid.forEach((isSolid, cell) => {
    for (let side = 0; side < 3; side++) {
      const from = cells[stride * cell + side];
      const to = cells[stride * cell + ((side + 1) % 3)];
      const key = 2 * (Math.min(from, to) * points.length + Math.max(from, to)) + isSolid;
      if (unpaired.delete(key)) continue;
      unpaired.set(key, 3 * cell + side);
      all.push(3 * cell + side);
    }
  });
  return { all, outline: [...unpaired.values()] };
}

export function boundsOf({ points }: Surface): Bounds {
  const bounds = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (let index = 0; index < points.length; index += 3) {
    bounds.left = Math.min(bounds.left, points[index]);
    bounds.right = Math.max(bounds.right, points[index]);
    bounds.bottom = Math.min(bounds.bottom, points[index + 1]);
    bounds.top = Math.max(bounds.top, points[index + 1]);
  }
  return bounds;
}
