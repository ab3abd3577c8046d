import { metresIn } from '../../solver/case/length-unit';
import type { LengthUnit } from '../model/lengths';

/** Reads "0.6, 0.2" in `unit`, or "60 cm, 200 mm", or "(600, 200) mm", as metres. */
export function readPoint(text: string, unit: LengthUnit): number[] | undefined {
  const parts = text
    .replaceAll('−', '-')
    .replace(/[()]/g, ' ')
    .split(/[,;]/)
    .map((part) => /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(\S*)$/i.exec(part.trim()));
  const point = parts.map((part) => {
    const name = part?.[2] || parts.at(-1)?.[2];
    return Number(part?.[1]) * (name ? (metresIn(name) ?? NaN) : unit.metres);
  });
  return point.length === 2 && point.every(Number.isFinite) ? point : undefined;
}

export const writePoint = (point: number[], unit: LengthUnit): string =>
  `${point.map((metres) => Number((metres / unit.metres).toPrecision(5))).join(', ')} ${unit.name}`;
