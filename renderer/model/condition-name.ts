import { bordersNamed } from './boundaries';
import type { Setting } from './conditions';
import { meanInflow } from './inflow';
import { choiceName } from './names';

/** The word on the button that makes such a condition, where it is true: a sliding lid is no inlet. */
export function conditionName(index: number, { document, model, borders }: Setting): string {
  const [condition, entry] = [model.conditions[index], document.conditions?.[index]];
  const kinds = bordersNamed(borders, condition.on).map(({ kind }) => kind);
  const isOnFluid = kinds.includes('fluid');
  if (condition.type === 'wall' && kinds.includes('solid') && !isOnFluid) return 'Clamp';
  if (condition.type === 'velocity' && isOnFluid && meanInflow(condition, model, borders) > 0) return 'Inlet';
  if (entry?.type === 'pressure' && isOnFluid && Number(String(entry.value).replace(/ \w+$/, '')) === 0)
    return 'Outlet';
  return choiceName(condition.type);
}
