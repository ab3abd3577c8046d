import { isRecord } from '../../../solver/case/path';
import { resolved, type Choice, type Form } from './forms';

/** A value to start from, where nothing better is known. */
export function blankValue(form: Form): unknown {
  switch (form.kind) {
    case 'quantity':
    case 'number':
      return 1;
    case 'vector':
      return [0, 0];
    case 'flag':
      return false;
    case 'choice':
      return form.choices[0];
    case 'names':
      return [];
    case 'list':
      return Array.from({ length: form.fewest }, () => blankValue(form.item));
    case 'record':
      return {};
    case 'group': {
      const needed = Object.entries(form.fields).filter(([, field]) => !field.isOptional);
      return Object.fromEntries(needed.map(([key, field]) => [key, blankValue(field)]));
    }
    case 'variants':
    case 'either':
      return blankValue(form.options[0]);
    default:
      return '';
  }
}

/** `value` as another variant. It keeps the keys that both have, and takes those it then lacks from `start`. */
export function asVariant(form: Form, value: unknown, choice: Choice, start: object = {}): Record<string, unknown> {
  if (form.kind !== 'variants') return {};
  const [from, to] = [resolved(form, value), resolved(form, { [form.tag]: choice })];
  if (from.kind !== 'group' || to.kind !== 'group') return {};
  const kept = Object.entries(isRecord(value) ? value : {}).filter(
    ([key]) => from.fields[key].kind === to.fields[key]?.kind,
  );
  const next = Object.fromEntries(kept);
  for (const [key, field] of Object.entries(to.fields)) {
    if (!field.isOptional) next[key] ??= Reflect.get(start, key) ?? blankValue(field);
  }
  return { ...next, [form.tag]: choice };
}
