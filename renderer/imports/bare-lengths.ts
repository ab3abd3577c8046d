import type { ImportChoices } from '../../solver/import/imported';
import { useCaseStore } from '../model/case-store';
import { isBareNumber } from '../model/form/typed-values';
import { lengthUnitOf, type LengthUnit } from '../model/lengths';

/** With no case open, that of the new one which the import will start. */
export function dialogUnit(): LengthUnit {
  const { current } = useCaseStore();
  return current ? lengthUnitOf(current.document) : { name: 'mm', metres: 1e-3 };
}

/** The choices, with `unit` after each length that was typed with none. */
export function withLengthUnit(choices: ImportChoices, unit: string): ImportChoices {
  const stated = (typed?: string) => (typed && isBareNumber(typed) ? `${typed.trim()} ${unit}` : typed?.trim());
  return { ...choices, chord: stated(choices.chord), position: choices.position?.map(stated) };
}
