import { fieldKinds, type FieldKind } from '../../solver/results/fields';

/** For a list of choices: the fields that are defined on any of `places`. */
export const fieldOptions = (...places: FieldKind['on'][]): { value: string; label: string }[] =>
  Object.entries(fieldKinds)
    .filter(([, { on }]) => places.includes(on))
    .map(([value, { label }]) => ({ value, label }));
