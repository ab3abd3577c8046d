import type { Model } from '../../case/model';
import { InputError } from '../../case/problem';
import type { Border, Domain } from '../planar/domain';

/** One entry of `mesh.layers`, with the mesh's scale applied. */
export interface Rows {
  path: string;
  on: string[];
  count: number;
  growth: number;
  first?: number;
}

export interface LayerPlan {
  entries: Rows[];
  isFluid(shape: number): boolean;
  /** The last entry that names a border. */
  rowsOn(border: Border): Rows | undefined;
}

/** Without `first`, a further row would be this thick, over the size there: a little under the cells beyond. */
const NEXT_ROW = 0.6;

/** The depth of the first `count` rows, over that of the first alone. */
export function depthOf({ growth }: Rows, count: number): number {
  let depth = 0;
  for (let row = 0; row < count; row++) depth += growth ** row;
  return depth;
}

export const firstThickness = ({ first, growth, count }: Rows, size: number): number =>
  first ?? (NEXT_ROW * size) / growth ** count;

/** The wished thickness of all the rows together, where edges are `size` long. */
export const fullThickness = (rows: Rows, size: number): number =>
  firstThickness(rows, size) * depthOf(rows, rows.count);

export function planLayers(domain: Domain, { mesh, materials }: Pick<Model, 'mesh' | 'materials'>): LayerPlan {
  const entries = mesh.layers.map(({ first, ...entry }, index): Rows => ({
    ...entry,
    path: `mesh.layers[${index}]`,
    first: first === undefined ? undefined : first * mesh.scale,
  }));
  const isFluid = (shape: number): boolean =>
    shape >= 0 && materials.get(domain.drawing.shapes[shape].fill)?.phase === 'fluid';
  const rowsOn = ({ names }: Border): Rows | undefined =>
    entries.filter(({ on }) => on.some((name) => names.includes(name))).at(-1);

  const wetted = domain.borders.filter(({ left, right }) => isFluid(left) || isFluid(right));
  for (const rows of entries) {
    const dry = rows.on.find((name) => !wetted.some(({ names }) => names.includes(name)));
    if (dry !== undefined) {
      const cause = `"${dry}" touches no fluid, so it can have no boundary layers.`;
      throw new InputError({ path: rows.path, cause, remedy: 'Name a wall or an interface of a fluid.' });
    }
    if (!wetted.some((border) => rowsOn(border) === rows)) {
      const cause = 'Later entries give other layers to all of these boundaries.';
      throw new InputError({ path: rows.path, cause, remedy: 'Remove this entry, or list it after them.' });
    }
  }
  return { entries, isFluid, rowsOn };
}
