import { quote } from '../../case/format';
import type { Model } from '../../case/model';
import { InputError } from '../../case/problem';
import { suggest } from '../../case/suggest';
import type { Boundary, Mesh } from '../../mesh/mesh';

/** `path` is the place in the case that asks for the boundary. */
export function boundaryNamed(model: Model, mesh: Mesh, name: string, path: string): Boundary {
  const { boundaries } = mesh;
  const boundary =
    boundaries.find((other) => other.name === name) ?? boundaries.find(({ aliases }) => aliases?.includes(name));
  if (boundary) return boundary;
  const names = boundaries.map((other) => other.name);
  throw new InputError(
    model.mesh.file
      ? { path, cause: `The mesh has no boundary called ${quote(name)}.`, remedy: suggest(name, names) }
      : {
          path,
          cause: `No part of ${quote(name)} borders a fluid or a solid: it is painted over, or lies outside them.`,
          remedy: 'Name an edge that shows, or change the order of the shapes.',
        },
  );
}
