import type { Series } from './chart';
import type { Scale } from './chart-scale';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const columnsPerPixel = 2;

/**
 * The path of a series, in pixels. Of the samples in one narrow column only the first, least, greatest and last are
 * kept, so a million of them draw quickly and lose no spike. A lone sample is a dot, given round line caps.
 */
export function tracePath(series: Series, x: Scale, y: Scale, box: Box): string {
  const across = (k: number): number => box.left + box.width * x.share(series.x[k]);
  const down = (k: number): number => box.top + box.height * (1 - y.share(series.y[k]));
  const parts: string[] = [];
  let [isJoined, column] = [false, NaN];
  let kept: number[] = [];
  const flush = (): void => {
    for (const k of new Set(kept.sort((a, b) => a - b))) {
      const place = `${across(k).toFixed(2)} ${down(k).toFixed(2)}`;
      parts.push(isJoined ? `L${place}` : `M${place}h0`);
      isJoined = series.style !== 'points';
    }
    [kept, column] = [[], NaN];
  };
  for (let k = 0; k < series.x.length && !(series.x[k - 1] > x.high); k++) {
    if (series.x[k + 1] < x.low) continue;
    const here = Math.floor(columnsPerPixel * across(k));
    if (here !== column) flush();
    if (!Number.isFinite(here + down(k))) {
      flush();
      isJoined = false;
    } else if (kept.length === 0) [kept, column] = [[k, k, k, k], here];
    else {
      if (series.y[k] < series.y[kept[1]]) kept[1] = k;
      if (series.y[k] > series.y[kept[2]]) kept[2] = k;
      kept[3] = k;
    }
  }
  flush();
  return parts.join('');
}
