import type { Condition } from '../../case/model';
import { InputError } from '../../case/problem';
import type { Layout, Phase } from './layout';

/** A condition, and the faces of one phase on which it holds. */
export interface Applied<Type extends Condition['type'] = Condition['type']> {
  condition: Condition & { type: Type };
  /** Its place in the case; empty for the wall that a fluid has by default. */
  path: string;
  phase: Phase;
  facets: number[];
}

interface Claim {
  index: number;
  condition: Condition;
  shape: number;
  isSide: boolean;
}

const isLoad = ({ type }: Condition): boolean => type === 'pressure' || type === 'traction';
const isPartial = (condition: Condition): boolean => condition.type === 'velocity' && condition.value.includes(null);
const strongerFirst = (a: Claim, b: Claim): number =>
  b.shape - a.shape || Number(b.isSide) - Number(a.isSide) || b.index - a.index;

/** The faces of the boundary `name` that a condition of this type is about. */
function facetsMeant(layout: Layout, condition: Condition, name: string, path: string): number[] {
  const all = layout.facetsNamed(name, path);
  const where = (phase: Phase, beyond?: Phase): number[] =>
    all.filter((facet) => layout.phaseAt(facet) === phase && layout.phaseBeyond(facet) === beyond);
  const [fluid, dry, wet, buried] = [where('fluid'), where('solid'), where('solid', 'fluid'), where('solid', 'solid')];
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ path, cause, remedy });
  };
  const firstFound = (...choices: number[][]): number[] =>
    choices.find((facets) => facets.length) ??
    refuse(
      `"${name}" has no edge on which a ${condition.type} condition can act.`,
      'Name an outer edge of the fluid, or an edge of a solid. For a thin wall inside the fluid, draw a narrow hole.',
    );

  switch (condition.type) {
    case 'slip':
    case 'symmetry':
    case 'periodic':
      if (wet.length) {
        refuse(
          `"${name}" lies where fluid and solid meet, and there they move together.`,
          `Put the ${condition.type} condition on outer edges only, naming the shape's sides one by one.`,
        );
      }
      return firstFound([...fluid, ...dry]);
    case 'wall':
      return firstFound([...fluid, ...dry, ...wet, ...buried]);
    case 'displacement':
      return firstFound([...dry, ...wet, ...buried, ...(condition.value.includes(null) ? [] : fluid)]);
    case 'velocity':
      return firstFound(fluid, [...dry, ...wet, ...buried]);
    case 'pressure':
      return firstFound(fluid, [...dry, ...wet]);
    case 'traction':
      return firstFound([...fluid, ...dry, ...wet]);
    case 'flow-rate':
      return firstFound(fluid);
  }
}

/** Of the claims on one face, strongest first, those that hold there. */
function winners(claims: Claim[], phase: Phase): Claim[] {
  const [first, second] = claims;
  if (phase === 'fluid') {
    const pair = [first.condition, second?.condition ?? first.condition];
    return pair.some(isLoad) && pair.some(isPartial) ? [first, second] : [first];
  }
  const loads = claims.filter(({ condition }) => isLoad(condition));
  const yields = (hold: Claim): boolean =>
    !hold.isSide && loads.some(({ shape, isSide }) => isSide && shape === hold.shape);
  return [...claims.filter((claim) => !loads.includes(claim) && !yields(claim)).slice(0, 1), ...loads];
}

/** Settles which of the case's conditions holds on each face. */
export class Conditions {
  /** The places in the case's list of the conditions that hold nowhere. */
  readonly overridden: number[] = [];
  private readonly applied: Applied[];

  constructor(layout: Layout) {
    const { conditions, shapes } = layout.model;
    const claims = new Map<number, Claim[]>();
    conditions.forEach((condition, index) => {
      for (const [place, name] of condition.on.entries()) {
        const shape = shapes.findIndex((candidate) => candidate.name === name.split('.')[0]);
        const claim = { index, condition, shape, isSide: name.includes('.') };
        for (const facet of facetsMeant(layout, condition, name, `conditions[${index}].on[${place}]`)) {
          claims.set(facet, [...(claims.get(facet) ?? []), claim]);
        }
      }
    });

    const won = conditions.map(() => new Set<number>());
    for (const [facet, rivals] of claims) {
      for (const { index } of winners(rivals.sort(strongerFirst), layout.phaseAt(facet))) won[index].add(facet);
    }
    const applied = conditions.flatMap((condition, index) => {
      const path = `conditions[${index}]`;
      if (!won[index].size) this.overridden.push(index);
      return (['fluid', 'solid'] as const).map((phase) => {
        return { condition, path, phase, facets: [...won[index]].filter((facet) => layout.phaseAt(facet) === phase) };
      });
    });
    const unclaimed = layout.fluidBoundary.filter((facet) => !layout.phaseBeyond(facet) && !claims.has(facet));
    const defaultWall: Applied = { condition: { type: 'wall', on: [] }, path: '', phase: 'fluid', facets: unclaimed };
    this.applied = [...applied.reverse(), defaultWall].filter(({ facets }) => facets.length);
  }

  /** Later conditions first. */
  of<Type extends Condition['type']>(phase: Phase | 'any', ...types: Type[]): Applied<Type>[] {
    return this.applied.filter(
      (applied): applied is Applied<Type> =>
        (phase === 'any' || applied.phase === phase) && types.some((type) => type === applied.condition.type),
    );
  }
}
