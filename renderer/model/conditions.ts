import { formatList } from '../../solver/case/format';
import type { CaseDocument } from '../../solver/case/load';
import type { Model } from '../../solver/case/model';
import { roundStep } from '../quantities';
import { bordersNamed, boundaryNames, inwardDirection, totalLength, type Border } from './boundaries';
import type { ConditionEntry } from './entries';
import { asVariant } from './form/blank';
import { formAt } from './form/forms';
import { tidy } from './lengths';
import { ramped } from './ramp';
import { ownerOf, pairsOf } from './references';

export interface Setting {
  document: CaseDocument;
  model: Model;
  borders: Border[];
}

/** Laminar on any sensible mesh. */
const startingReynolds = 50;
/** Of Young's modulus: enough to bend a slender part visibly. */
const startingLoad = 1e-5;

function startingValue(type: string, on: string[], { document, model, borders }: Setting): unknown {
  const here = bordersNamed(borders, on);
  const width = totalLength(here) || 1;
  const materials = [
    ...model.shapes.flatMap(({ fill }) => model.materials.get(fill) ?? []),
    ...model.materials.values(),
  ];
  const fluid = materials.find((material) => material.phase === 'fluid');
  const solid = materials.find((material) => material.phase === 'solid');
  const speed = roundStep(fluid ? (startingReynolds * fluid.viscosity) / fluid.density / width : width / 10);
  const load = roundStep(startingLoad * (solid?.youngsModulus ?? 1e5));
  const eased = (value: number) => {
    const rounded = Number(value.toPrecision(3));
    return model.time === 'steady' ? rounded : ramped(rounded, model.time.end, document);
  };
  const inward = (size: number) =>
    inwardDirection(here).map((part) => (Math.abs(part) < 1e-6 ? 0 : eased(size * part)));

  if (type === 'velocity') return inward(speed);
  if (type === 'flow-rate') return eased(speed * width);
  if (type === 'traction') return inward(load);
  if (type === 'pressure') return here.some(({ kind }) => kind === 'fluid') ? 0 : eased(tidy(load));
  return undefined;
}

/** A condition with values that suit its edges. */
export function startingCondition(type: string, on: string[], setting: Setting): ConditionEntry {
  const form = formAt({}, ['conditions', 0]);
  const value = startingValue(type, on, setting);
  return (form && asVariant(form, { on, type: 'wall' }, type, { value })) as ConditionEntry;
}

/** What is left of the boundary `name` without `taken`: a whole outline falls apart into its other sides. */
function remainder(name: string, taken: string[], borders: Border[]): string[] {
  if (taken.includes(name) || taken.includes(ownerOf(name))) return [];
  if (!taken.some((side) => ownerOf(side) === name)) return [name];
  return boundaryNames(borders).filter((side) => side !== name && ownerOf(side) === name && !taken.includes(side));
}

/** Takes edges from every condition but `keeper`, and tells from which. */
export function releaseEdges(draft: CaseDocument, taken: string[], borders: Border[], keeper?: object): string[] {
  const told: string[] = [];
  draft.conditions &&= draft.conditions.filter((condition) => {
    const left = (name: string) => remainder(name, taken, borders);
    const isTouched = (name: string) => left(name).length !== 1 || left(name)[0] !== name;
    if (condition === keeper || !condition.on.some(isTouched)) return true;
    const before = condition.on;
    condition.on =
      condition.type === 'periodic'
        ? pairsOf(before).flatMap((pair) => (pair.some(isTouched) ? [] : pair))
        : [...new Set(before.flatMap(left))];
    const was = `The ${condition.type} condition on ${formatList(before, 'and')}`;
    told.push(
      condition.on.length > 0 ? `${was} is now only on ${formatList(condition.on, 'and')}.` : `${was} was removed.`,
    );
    return condition.on.length > 0;
  });
  return told;
}

/** Adds it last, in place of whatever held on its edges. */
export function addCondition(draft: CaseDocument, condition: ConditionEntry, borders: Border[]): string[] {
  const told = releaseEdges(draft, condition.on, borders);
  (draft.conditions ??= []).push(condition);
  return told;
}
