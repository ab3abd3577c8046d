import { fieldKinds, type Phase } from '../../solver/results/fields';
import { colourMaps } from '../../solver/results/picture/colour-maps';
import type { Legend } from '../../solver/results/picture/picture';
import { roundValues } from '../../solver/results/picture/ranges';
import { displayUnit, formatFigure } from '../../solver/results/quantities';
import { capitalised } from '../model/names';

export interface ColourScale {
  phase: string;
  title: string;
  /** CSS colours, evenly spaced. */
  stops: string[];
  ticks: { label: string; share: number }[];
}

const charactersAlongBar = 32;

/** What is written on a colour bar, on the screen and in an export. */
export function colourScale(phase: Phase, { field, range, colours }: Legend): ColourScale {
  const [low, high] = range;
  const { symbol, size } = displayUnit(Math.max(-low, high), fieldKinds[field].unit);
  const ticksAtMost = (intervals: number) =>
    roundValues(range, intervals).map((value) => ({
      label: formatFigure(value / size, 6),
      share: (value - low) / (high - low),
    }));
  const fits = (row: { label: string }[]) =>
    row.every(({ label }) => (label.length + 2) * row.length <= charactersAlongBar);
  return {
    phase: capitalised(phase),
    title: [fieldKinds[field].label, symbol].filter(Boolean).join(', '),
    stops: colourMaps[colours].filter((_, index) => index % 15 === 0).map((colour) => `rgb(${colour.join(' ')})`),
    ticks: [8, 5].map(ticksAtMost).find(fits) ?? ticksAtMost(3),
  };
}
