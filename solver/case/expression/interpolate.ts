/** Slopes for a cubic that never overshoots its points: the weighted harmonic mean of the secants on either side. */
function monotoneSlopes(widths: number[], secants: number[], repeat: boolean): number[] {
  const count = widths.length;
  return Array.from({ length: count + 1 }, (_, index) => {
    if (!repeat && (index === 0 || index === count)) return secants[Math.min(index, count - 1)];
    const [before, after] = [(index + count - 1) % count, index % count];
    if (secants[before] * secants[after] <= 0) return 0;
    const [weightBefore, weightAfter] = [widths[before] + 2 * widths[after], 2 * widths[before] + widths[after]];
    return (weightBefore + weightAfter) / (weightBefore / secants[before] + weightAfter / secants[after]);
  });
}

/** The function through points with rising `knots`. Beyond them it repeats, or holds the end values. */
export function interpolate(
  knots: number[],
  values: number[],
  { smooth, repeat }: { smooth: boolean; repeat: boolean },
): (argument: number) => number {
  const last = knots.length - 1;
  const period = knots[last] - knots[0];
  const widths = knots.slice(1).map((knot, index) => knot - knots[index]);
  const secants = widths.map((width, index) => (values[index + 1] - values[index]) / width);
  const slopes = smooth ? monotoneSlopes(widths, secants, repeat) : undefined;
  return (argument) => {
    const at = repeat ? argument - period * Math.floor((argument - knots[0]) / period) : argument;
    if (at <= knots[0]) return values[0];
    if (at >= knots[last]) return values[last];
    let low = 0;
    for (let high = last; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= at) low = middle;
      else high = middle;
    }
    const offset = at - knots[low];
    const line = values[low] + offset * secants[low];
    if (!slopes) return line;
    const s = offset / widths[low];
    return line + offset * (1 - s) * ((1 - s) * (slopes[low] - secants[low]) - s * (slopes[low + 1] - secants[low]));
  };
}
