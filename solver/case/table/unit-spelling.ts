import { combineUnits, findUnit, one, type Unit } from '../expression/units';

/** By their lower case. Units whose case matters, like mPa and MPa or nm and Nm, are not here. */
const aliases = new Map([
  ...'s ms min m mm cm mL L Pa kPa mbar bar psi mmHg cmH2O mmH2O Hz rpm gpm kg deg rad'
    .split(' ')
    .map((name): [string, string] => [name.toLowerCase(), name]),
  ...Object.entries({
    s: 'sec secs sek second seconds',
    ms: 'msec millis millisecond milliseconds',
    μs: 'usec μsec microseconds',
    min: 'mins minute minutes',
    h: 'hr hrs hour hours',
    L: 'liter liters litre litres ltr',
    mm: 'millimeters millimetres',
    Pa: 'pascal pascals',
    N: 'newton newtons',
    deg: '°',
    'L/min': 'lpm lmin',
    'mL/min': 'mlmin',
    'mL/s': 'mls mlps',
    'm/s': 'mps',
    'm^3/s': 'm3s',
  }).flatMap(([name, spellings]) => spellings.split(' ').map((spelling): [string, string] => [spelling, name])),
]);

export interface SpeltUnit extends Unit {
  spelling: string;
}

/** A header's unit, such as "m³ s⁻¹" or "litres per minute", as a case spells it, if the unit table knows it. */
export function spellUnit(text: string): SpeltUnit | undefined {
  const [above, ...below] = text
    .normalize('NFKC')
    .trim()
    .replace(/[−–]/g, '-')
    .replaceAll('**', '^')
    .replace(/\b(mm|cm) (?=Hg|H2O)/gi, '$1')
    .replace(/^([cm]?m)s(?=\^?-[12]$)/, '$1 s')
    .replace(/\s+per\s+/gi, '/')
    .replace(
      /[^\s/*·⋅.]+/g,
      (word) => aliases.get(word.toLowerCase()) ?? word.replace(/^[CM]?M(?=\^?[23]$)/, (name) => name.toLowerCase()),
    )
    .split('/')
    .map((part) => part.trim().split(/[\s*·⋅.]+/));
  // In kg/m s, the s may multiply or divide.
  if (below.some((words) => words.length > 1)) return undefined;
  let unit = one;
  let spelling = '';
  for (const [index, word] of [...above, ...below.flat()].entries()) {
    const [, name = '', power = '1'] = /^(.+?)(?:\^?(-?[1-4]))?$/.exec(word) ?? [];
    const factor = findUnit(name);
    // In a header, t is the time and P the pressure, never a tonne or a poise.
    if (!factor || name === 't' || name === 'P' || /\d$/.test(name)) return undefined;
    const exponent = Number(power) * (index < above.length ? 1 : -1);
    const shown = index === 0 ? exponent : Math.abs(exponent);
    spelling += `${index === 0 ? '' : exponent < 0 ? '/' : '*'}${name}${shown === 1 ? '' : `^${shown}`}`;
    unit = combineUnits(unit, factor, exponent);
  }
  return { ...unit, spelling };
}
