import type { ReductionBuilder } from './reduction';
import { added, axes, inner, length, scaled, unit, without, type Vector } from './vectors';

/** A wish that a node's vector should agree with `target` along `direction`. */
export interface Hold {
  direction: Vector;
  /** Absent, zero. */
  target?: () => Vector;
  /** The hold is dropped unless the sine of its angle to the earlier ones is above this. */
  leeway?: number;
}

/** What is left of one node's freedom under several holds, of which the earlier prevail. */
export class NodeConstraint {
  /** Orthonormal directions in which the node may still move. */
  readonly free: Vector[] = [];
  private readonly kept: (Hold & { novel: Vector })[] = [];

  constructor(
    holds: Hold[],
    private readonly dimension: number,
  ) {
    const taken: Vector[] = [];
    for (const hold of holds) {
      const rest = without(unit(hold.direction), taken);
      if (length(rest) <= (hold.leeway ?? 1e-3)) continue;
      taken.push(unit(rest));
      this.kept.push({ ...hold, novel: unit(rest) });
    }
    while (taken.length < dimension) {
      const [longest] = axes(dimension)
        .map((axis) => without(axis, taken))
        .sort((a, b) => length(b) - length(a));
      taken.push(unit(longest));
      this.free.push(unit(longest));
    }
  }

  get isDriven(): boolean {
    return this.kept.some(({ target }) => target);
  }

  /** The vector that meets every hold and has no part in the free directions. */
  prescribed(): Vector {
    const zero = Array<number>(this.dimension).fill(0);
    return this.kept.reduce<Vector>((vector, { direction, target, novel }) => {
      const missing = inner(direction, added(target?.() ?? zero, vector, -1));
      return added(vector, scaled(novel, missing / inner(direction, novel)));
    }, zero);
  }
}

/** Gives each node one unknown for each of its free directions, which any number of vectors may then follow. */
export class NodeFreedoms {
  private readonly unknowns = new Map<number, { direction: Vector; equation: number }[]>();

  constructor(
    private readonly builder: ReductionBuilder,
    private readonly constraintAt: (node: number) => NodeConstraint,
  ) {}

  /** Links the vector whose first component is the degree of freedom `firstDof`. */
  link(node: number, firstDof: number, how: 'link' | 'linkResidual' = 'link'): void {
    const unknowns =
      this.unknowns.get(node) ??
      this.constraintAt(node).free.map((direction) => ({ direction, equation: this.builder.newEquation() }));
    this.unknowns.set(node, unknowns);
    for (const { direction, equation } of unknowns) {
      direction.forEach((weight, axis) => this.builder[how](firstDof + axis, equation, weight));
    }
  }
}
