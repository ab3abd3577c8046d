import { setValue } from '../../../solver/case/edit';
import type { CaseDocument } from '../../../solver/case/load';
import { valueAt, type Path } from '../../../solver/case/path';
import { boundaryNames, extentOf } from '../boundaries';
import type { Setting } from '../conditions';
import { lengthUnitOf, writeLength } from '../lengths';
import { insertCorner, insertViaPoint, removeCorner } from '../outline-edits';
import { blankValue } from './blank';
import type { Form } from './forms';

const isOutline = (path: Path): boolean => path[0] === 'shapes' && path.length === 3;

function startingItem(path: Path, form: Form, { document, model, borders }: Setting): unknown {
  const onlyIn = (kinds: string[]) => boundaryNames(borders.filter(({ kind }) => kinds.includes(kind)));
  const holes = model.shapes.filter(({ fill }) => fill === 'hole').map(({ name }) => name);
  const walls = onlyIn(['fluid']).filter(
    (name) => name.includes('.') && !model.conditions.some(({ on }) => on.includes(name)),
  );
  const on = [...onlyIn(['interface']), ...holes, ...walls, ...boundaryNames(borders)].slice(0, 1);
  const size = Number(((model.mesh.size ?? extentOf(borders).size / 25) / 4).toPrecision(1));
  if (path.join('.') === 'mesh.refine') return { on, size: writeLength(size, lengthUnitOf(document)) };
  const blank = blankValue(form);
  return form.kind === 'group' && 'on' in form.fields ? { ...(blank as object), on } : blank;
}

/** Adds an item after `index`. Returns sentences that tell of side effects. */
export function insertItem(draft: CaseDocument, path: Path, index: number, form: Form, setting: Setting): string[] {
  if (isOutline(path)) return insertCorner(draft, setting.model, Number(path[1]), index);
  if (path[0] === 'shapes') return insertViaPoint(draft, setting.model, path, index);
  const list = [...((valueAt(draft, path) ?? []) as unknown[])];
  list.splice(index + 1, 0, startingItem(path, form, setting));
  setValue(draft, path, list);
  return [];
}

export function removeListItem(draft: CaseDocument, path: Path, index: number, { model }: Setting): string[] {
  if (isOutline(path)) return removeCorner(draft, model, Number(path[1]), index);
  const isLast = (valueAt(draft, path) as unknown[]).length === 1;
  setValue(draft, isLast ? path : [...path, index], undefined);
  return [];
}
