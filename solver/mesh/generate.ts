import type { Model } from '../case/model';
import { InputError } from '../case/problem';
import { paintShapes } from '../geometry/drawing';
import { countCellsWithRows } from './layers/estimate';
import { planLayers } from './layers/rows';
import type { Boundary, Mesh } from './mesh';
import { domainOf, type Domain } from './planar/domain';
import { fillDomain, type Filling, type Task } from './planar/fill';
import { matchPeriodic } from './planar/periodic';
import { SizeField } from './planar/size-field';
import { planSizes } from './planar/sizing';
import { FREE } from './remesh/triangulation';

export type MeshModel = Pick<Model, 'shapes' | 'mesh' | 'conditions' | 'materials' | 'dimension'>;

const MOST_CELLS = 5e6;

function prepare(model: MeshModel): Task & { field: SizeField } {
  if (model.dimension !== 2) {
    throw new InputError({ path: 'dimension', cause: 'Only 2D drawings can be meshed.', remedy: 'Set it to 2.' });
  }
  const { domain, twins } = matchPeriodic(domainOf(paintShapes(model.shapes)), model.conditions);
  return { domain, twins, layers: planLayers(domain, model), field: new SizeField(planSizes(domain, twins, model)) };
}

function boundariesOf({ drawing }: Domain, { labels, lines }: Filling): Boundary[] {
  const names = drawing.loops.flatMap(({ sides }) => sides.flatMap((side) => side.names));
  const facetsOf = new Map(names.map((name): [string, number[]] => [name, []]));
  labels.forEach((label, facet) => {
    if (label !== FREE) for (const name of lines[label].names) facetsOf.get(name)?.push(facet);
  });
  return [...facetsOf].flatMap(([name, facets]) => (facets.length ? [{ name, facets: new Int32Array(facets) }] : []));
}

/** About how many cells `generateMesh` would make, in a time that does not grow with their number. */
export function estimateCellCount(model: MeshModel): number {
  const { domain, field, layers } = prepare(model);
  return countCellsWithRows(domain, field, layers);
}

/** Fills the material of a drawing with quadratic triangles. The same model always gives the same mesh. */
export function generateMesh(model: MeshModel): Mesh {
  const { domain, twins, layers, field } = prepare(model);
  const estimate = countCellsWithRows(domain, field, layers);
  if (!(estimate <= MOST_CELLS)) {
    throw new InputError({
      path: 'mesh',
      cause: `The mesh would have about ${estimate.toPrecision(2)} cells, and the limit is ${MOST_CELLS / 1e6} million.`,
      remedy: 'Give larger sizes, or check their units.',
    });
  }
  const filling = fillDomain({ domain, twins, layers }, field, estimate);
  const shapes = [...new Set(filling.regions)].sort((a, b) => a - b);
  return {
    dimension: 2,
    shape: 'triangle',
    order: 2,
    coordinates: filling.coordinates,
    vertexCount: filling.vertexCount,
    cells: filling.cells,
    cellRegions: filling.regions.map((shape) => shapes.indexOf(shape)),
    regions: shapes.map((shape) => ({ name: model.shapes[shape].name, material: model.shapes[shape].fill })),
    boundaries: boundariesOf(domain, filling),
  };
}
