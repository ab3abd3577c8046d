import type { Model } from '../../solver/case/model';
import type { Mesh, Region } from '../../solver/mesh/mesh';
import type { Item } from '../model/selection-store';

/** The parts of a mesh that an item of the model is about. */
export interface Highlight {
  cells: number[];
  /** Each is `3 * cell + side`. */
  edges: number[];
  point?: readonly number[];
}

export function highlightOf({ kind, index }: Item, model: Model, mesh: Mesh): Highlight | null {
  const parts = (boundaries: string[], isMeant: (region: Region) => boolean = () => false): Highlight => ({
    cells: Array.from(mesh.cellRegions.keys()).filter((cell) => isMeant(mesh.regions[mesh.cellRegions[cell]])),
    edges: mesh.boundaries.filter(({ name }) => boundaries.includes(name)).flatMap(({ facets }) => [...facets]),
  });
  const shape = (name: string) => parts([name], (region) => region.name === name);

  switch (kind) {
    case 'shape':
      return shape(model.shapes[index].name);
    case 'material': {
      const name = [...model.materials.keys()][index];
      const shapes = model.shapes.filter(({ fill }) => fill === name).map((each) => each.name);
      return parts(shapes, ({ material }) => material === name);
    }
    case 'condition':
      return parts(model.conditions[index].on);
    case 'monitor': {
      const monitor = model.monitors[index];
      if (monitor.type === 'point') return { cells: [], edges: [], point: monitor.at };
      if ('on' in monitor) return parts(monitor.on);
      return monitor.of === undefined ? null : shape(monitor.of);
    }
    default:
      return null;
  }
}
