import { InputError } from '../../case/problem';
import { added, length, scaled, unit, without, type Vector } from '../../fem/vectors';
import { cellShapes } from '../../mesh/cell-shapes';
import type { Conditions } from './conditions';
import type { Layout } from './layout';
import { connectedSets, NodeGroups } from '../../fem/node-groups';

/** Which nodes are copies of each other across periodic boundaries. */
export class Periodicity extends NodeGroups {
  /** Orthonormal directions along which the problem repeats. */
  readonly directions: Vector[] = [];

  constructor(
    private readonly layout: Layout,
    conditions: Conditions,
  ) {
    super(layout.nodes.size);
    const applied = conditions.of('any', 'periodic');
    const periodic = new Set(applied.flatMap(({ facets }) => facets));
    for (const { condition, path } of applied) {
      const sides = condition.on.map((name) =>
        layout.facetsNamed(name, `${path}.on`).filter((facet) => periodic.has(facet)),
      );
      for (let k = 0; k < sides.length; k += 2) {
        if (this.match(layout.nodesOn(sides[k]), layout.nodesOn(sides[k + 1]))) continue;
        throw new InputError({
          path: `${path}.on`,
          cause: `"${condition.on[k]}" is not a shifted copy of "${condition.on[k + 1]}".`,
          remedy: 'Give both edges the same shape and the same materials, and no other condition.',
        });
      }
    }
  }

  /** Splits cells into the sets that hang together by more than a vertex, across periodic boundaries too. */
  connected(cells: number[]): number[][] {
    const { layout } = this;
    const { vertices } = cellShapes[layout.mesh.shape];
    const joints = (cell: number): Int32Array =>
      layout.nodesOfCell(cell).subarray(layout.mesh.order > 1 ? vertices.length : 0);
    return connectedSets(cells, layout.nodes.size, (cell) => joints(cell).map((node) => this.leader(node)));
  }

  private match(first: number[], second: number[]): boolean {
    const { layout } = this;
    if (!first.length || first.length !== second.length) return false;
    const [from, to] = [first, second].map((nodes) => nodes.map((node) => layout.pointOf(node)));
    const total = (points: Vector[]): Vector => points.reduce((sum, point) => added(sum, point));
    const shift = scaled(added(total(to), total(from), -1), 1 / first.length);
    const novel = without(shift, this.directions);
    if (length(novel) > 1e-6 * length(shift)) this.directions.push(unit(novel));

    return first.every((node, k) => {
      const image = added(from[k], shift);
      const twin = second[to.findIndex((point) => length(added(point, image, -1)) < 1e-8 * layout.extent)];
      if (twin === undefined || layout.isSolidNode[twin] !== layout.isSolidNode[node]) return false;
      this.join(node, twin);
      return true;
    });
  }
}
