const significantDigits = 4;

/** A value for a message: `0.41 m`, `5.6e6 Pa`. */
export function formatQuantity(value: number, unit = ''): string {
  const rounded = Number(value.toPrecision(significantDigits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  const digits = plain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
  return unit ? `${digits} ${unit}` : digits;
}

/** The user's own text in a message, cut short where it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** `a, b or c`. */
export function formatList(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
