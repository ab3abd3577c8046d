import { paintShapes } from '../../solver/geometry/drawing';
import { estimateCellCount, type MeshModel } from '../../solver/mesh/generate';
import type { Mesh } from '../../solver/mesh/mesh';
import { domainOf, sectorsOf } from '../../solver/mesh/planar/domain';
import { topmost, unplace, type KnownShape } from '../geometry/random-drawings';
import type { Placement } from '../geometry/shapes';
import { areaOf, cellCentre, cellsOf, defectsOf, facetLength, facetNodes, facetsOf } from './inspect';
import { nodeAt, pointsOn, smallestAngle } from './inspect';

/** Cells under 20 degrees, unless they span a wedge of the drawing that is itself that sharp. */
function needlesslySharp(model: MeshModel, mesh: Mesh): string[] {
  const wedges = sectorsOf(domainOf(paintShapes(model.shapes))).filter(({ angle }) => angle < (22 * Math.PI) / 180);
  const wedgeShapes = wedges.map(({ shape }) => shape);
  const onBorder = new Set(mesh.boundaries.flatMap(({ facets }) => [...facets].flatMap((f) => facetNodes(mesh, f))));
  return cellsOf(mesh).flatMap((cell) => {
    if (smallestAngle(mesh, cell) >= 20) return [];
    const [shortest] = [0, 1, 2].map((k) => 3 * cell + k).sort((a, b) => facetLength(mesh, a) - facetLength(mesh, b));
    const [a, b] = facetNodes(mesh, shortest);
    const inWedge = wedgeShapes.some((shape) => model.shapes[shape].name === mesh.regions[mesh.cellRegions[cell]].name);
    const forced = inWedge && onBorder.has(a) && onBorder.has(b);
    return forced ? [] : [`cell at ${cellCentre(mesh, cell)} has an angle of ${smallestAngle(mesh, cell)}`];
  });
}

/** What must hold of the mesh of any drawing. */
export function faultsOf(model: MeshModel, mesh: Mesh): string[] {
  const ratio = estimateCellCount(model) / mesh.cellRegions.length;
  const misjudged = ratio > 1.5 || ratio < 1 / 1.5 ? [`the estimate is ${ratio} of ${mesh.cellRegions.length}`] : [];
  return [...defectsOf(mesh), ...needlesslySharp(model, mesh), ...(mesh.cellRegions.length > 200 ? misjudged : [])];
}

function sampledAreas(known: KnownShape[]): number[] {
  const count = 40_000;
  const areas = known.map(() => 0);
  for (let i = 0; i < count; i++) {
    const shape = topmost(known, -0.5 + (2.4 * (i + 0.5)) / count, -0.5 + 2.4 * ((i * 0.6180339887 + 0.1) % 1));
    if (shape >= 0) areas[shape] += 2.4 ** 2 / count;
  }
  return areas;
}

/**
 * Where the mesh's regions, areas and names disagree with the shapes' closed forms. Cells sharper than `thinnest`
 * degrees are not placed: they can lie between a true curve and the parabola that stands for it.
 */
export function disagreements(known: KnownShape[], placement: Placement, mesh: Mesh, thinnest = 0): string[] {
  const found: string[] = [];
  const areas = sampledAreas(known);
  const named = [...new Set(mesh.boundaries.flatMap(({ facets }) => [...facets]))];
  for (const cell of cellsOf(mesh)) {
    if (smallestAngle(mesh, cell) < thinnest) continue;
    const expected = known[topmost(known, ...unplace(placement, cellCentre(mesh, cell)))]?.shape.name;
    if (mesh.regions[mesh.cellRegions[cell]].name !== expected) found.push(`cell ${cell} should be in ${expected}`);
  }
  known.forEach(({ shape: { name, fill }, level }, index) => {
    const expected = fill === 'hole' || fill === 'empty' ? 0 : areas[index];
    const area = areaOf(mesh, name) / placement.scale ** 2;
    if (Math.abs(area - expected) > 0.008) found.push(`${name} has the area ${area}, not ${expected}`);
    const astray = pointsOn(mesh, name).find((point) => Math.abs(level(...unplace(placement, point))) > 1e-10);
    if (astray) found.push(`the node at ${astray} is off ${name} by ${level(...unplace(placement, astray))}`);

    const own = new Set(facetsOf(mesh, name));
    for (const facet of named) {
      const points = facetNodes(mesh, facet).map((node) => unplace(placement, nodeAt(mesh, node)));
      const buried = known.slice(index + 1).some((later) => later.level(...points[2]) < -1e-11);
      const belongs = !buried && points.every((point) => Math.abs(level(...point)) < 1e-11);
      if (belongs !== own.has(facet)) found.push(`the facet at ${points[2]} is ${belongs ? 'not ' : ''}in ${name}`);
    }
  });
  return found;
}
