import { fieldKinds, type FieldId } from '../fields';
import type { Colouring } from '../view-settings';

export type ColourMapName = Exclude<Colouring['colours'], 'automatic'>;

/** 256 colours, each red, green and blue from 0 to 255. */
export type ColourMap = number[][];

function spread(list: string): ColourMap {
  const stops = list.split(' ').map((hex) => [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  return Array.from({ length: 256 }, (_, index) => {
    const place = (index / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    return stops[below].map((from, channel) => Math.round(from + (place - below) * (stops[below + 1][channel] - from)));
  });
}

/** Matplotlib's maps and Moreland's cool to warm, in which equal steps of value look like equal steps of colour. */
export const colourMaps: Record<ColourMapName, ColourMap> = {
  viridis: spread('440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725'),
  inferno: spread('000004 160b39 420a68 6a176e 932667 bc3754 dd513a f37819 fca50a f6d746 fcffa4'),
  cividis: spread('00224e 083370 35456c 4f576c 666970 7d7c78 948e77 aea371 c8b866 e5cf52 fee838'),
  diverging: spread('3b4cc0 6282ea 8db0fe b8d0f9 dddddd f5c4ad f49a7b de604d b40426'),
};

export function colourMapFor(field: FieldId, colours: Colouring['colours']): ColourMapName {
  if (colours !== 'automatic') return colours;
  return fieldKinds[field].isSigned ? 'diverging' : 'viridis';
}

/** Values beyond the range take the colours of its ends. */
export function colourAt(name: ColourMapName, [low, high]: [number, number], value: number): number[] {
  return colourMaps[name][Math.min(Math.max(Math.floor((256 * (value - low)) / (high - low)) || 0, 0), 255)];
}
