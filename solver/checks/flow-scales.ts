import type { FluidMaterial } from '../case/model';
import { connectedSets } from '../fem/node-groups';
import { added, inner, length, unit, vectorAt, type Vector } from '../fem/vectors';
import { largest, total, type Survey } from './survey';

export interface Obstacle {
  facets: number[];
  /** Across the stream. */
  width: number;
  /** Fluid passes on both sides of it. */
  isIsland: boolean;
}

/** The sizes and the speed that govern one connected body of fluid, as far as they can be told before a run. */
export interface FlowScales {
  name: string;
  material: FluidMaterial;
  cells: number[];
  /** The greatest that the conditions give or imply. */
  speed: number;
  /** Of the channel that has the same area and the same length of edge. */
  width: number;
  obstacles: Obstacle[];
}

function spread(points: Vector[], direction: Vector): number {
  const along = points.map((point) => inner(point, direction) - inner(points[0], direction));
  return largest(along) + largest(along.map((x) => -x));
}

function obstaclesOf({ layout }: Survey, boundary: number[], stream: Vector): Obstacle[] {
  const pieces = (facets: number[]): number[][] =>
    connectedSets(facets, layout.nodes.size, (facet) => layout.nodesOn([facet]));
  const widthOf = (facets: number[], across: Vector): number =>
    spread(
      layout.nodesOn(facets).map((node) => layout.pointOf(node)),
      across,
    );
  const [outer, ...islands] = pieces(boundary).sort((a, b) => widthOf(b, [1, 0]) - widthOf(a, [1, 0]));
  const attached = pieces(outer.filter((facet) => layout.phaseBeyond(facet)));
  const across = [-stream[1], stream[0]];
  return [...islands, ...attached].map((facets, k) => ({
    facets,
    width: widthOf(facets, across),
    isIsland: k < islands.length,
  }));
}

/** What the differences of pressure between the openings could drive: the less of a free jet and a viscous flow. */
function pressureDrivenFlow(
  survey: Survey,
  isOwn: (facet: number) => boolean,
  material: FluidMaterial,
  width: number,
): Vector {
  const openings = survey.conditions.of('fluid', 'pressure').filter(({ facets }) => facets.some(isOwn));
  const places = openings.map(({ facets }) => survey.placeOf(survey.layout.nodesOn(facets.filter(isOwn))));
  let fastest: Vector = [0, 0];
  for (const time of openings.length > 1 ? survey.times : []) {
    const heads = openings.map(({ condition }, k) => {
      const gravity = survey.model.gravity.map((part) => part.at(places[k], time));
      return condition.value.at(places[k], time) - material.density * inner(gravity, places[k]);
    });
    const [high, low] = [Math.max(...heads), Math.min(...heads)];
    const way = added(places[heads.indexOf(low)], places[heads.indexOf(high)], -1);
    const drop = high - low;
    if (!drop || !length(way)) continue;
    const duration = survey.model.time === 'steady' ? Infinity : survey.model.time.end;
    const speed = Math.min(
      Math.sqrt((2 * drop) / material.density),
      (drop * width ** 2) / (8 * material.viscosity * length(way)),
      (drop * duration) / (material.density * length(way)),
    );
    if (speed > length(fastest)) fastest = unit(way).map((x) => x * speed);
  }
  return fastest;
}

export function flowScales(survey: Survey): FlowScales[] {
  const { layout, model } = survey;
  const inflows = survey.times.map((time) => survey.inflowAt(time));
  return survey.periodicity.connected(layout.cellsOf('fluid')).flatMap((cells) => {
    const { name, material } = layout.partOf(cells[0]);
    if (material.phase !== 'fluid') return [];
    const own = new Set(cells);
    const isOwn = (facet: number): boolean => own.has(layout.cellOf(facet));
    const boundary = layout.fluidBoundary.filter(isOwn);
    const width =
      (2 * total(cells.map((cell) => survey.cellArea(cell)))) /
      total(boundary.map((facet) => survey.facetLength(facet)));

    const edgeNodes = layout.nodesOn(boundary);
    const velocities = [
      ...inflows.flatMap((inflow) => edgeNodes.map((node) => vectorAt(inflow, node, layout.dimension))),
      ...cells.map((cell) =>
        model.initial.velocity.map((part) => part.at(layout.pointOf(layout.nodesOfCell(cell)[0]), 0)),
      ),
      pressureDrivenFlow(survey, isOwn, material, width),
    ];
    const fastest = velocities.reduce((a, b) => (inner(b, b) > inner(a, a) ? b : a));
    if (!length(fastest)) return [];
    const obstacles = obstaclesOf(survey, boundary, unit(fastest)).filter((obstacle) => obstacle.width > 0.02 * width);
    return { name, material, cells, speed: length(fastest), width, obstacles };
  });
}
