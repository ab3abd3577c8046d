import { dimensions, sameDimension, type Dimension } from '../expression/dimension';
import { quote } from '../format';
import type { Columns } from './columns';
import { spellUnit, type SpeltUnit } from './unit-spelling';

export type Column = Columns['columns'][number];

const quantities: [names: RegExp, dimension: Dimension][] = [
  [/^t$|time|zeit|temps|tiempo/i, dimensions.time],
  [/^d?p$|press|stress|druck/i, dimensions.pressure],
  [/^[xyzr]$|disp|defl|length|height|pos|dist|radius|stroke/i, dimensions.length],
  [/^[uvw]$|vel|speed/i, dimensions.velocity],
  [/^q$|flow/i, dimensions.volumeRate],
  [/^f$|force|load/i, dimensions.force],
  [/^vol/i, dimensions.volume],
];

/** Units that are as likely a subscript or a symbol: p_in, Q_min, u_bar, x/L. */
const isDoubtful = ({ spelling }: SpeltUnit): boolean => /^([a-z]|in|min|ms|bar|atm)$/i.test(spelling);

const dimensionsNamed = (title: string): Dimension[] =>
  quantities.filter(([names]) => names.test(title)).map(([, dimension]) => dimension);
const suits = (title: string, unit: SpeltUnit): boolean =>
  dimensionsNamed(title).some((dimension) => sameDimension(dimension, unit.dimension));

export function withUnit(title: string, text: string, notes: string[]): Column {
  const unit = spellUnit(text);
  if (unit) return { title, unit: unit.spelling };
  notes.push(`${quote(text)} in the header of ${quote(title)} is not a known unit.`);
  return { title };
}

function fromBrackets(heading: string, notes: string[]): Column | undefined {
  const groups = [...heading.matchAll(/\(([^()]*)\)|\[([^[\]]*)\]|\{([^{}]*)\}/g)].map((match) => ({
    text: (match[1] ?? match[2] ?? match[3]).replace(/^in\s+(?=\S)/, ''),
    title: heading
      .replace(match[0], ' ')
      .replace(/\s+/g, ' ')
      .replace(/[\s,/_]+$/, '')
      .trim(),
  }));
  const known = groups.reverse().find(({ text, title }) => {
    const unit = spellUnit(text);
    const isSubscript = /^(in|min)$/.test(text) && dimensionsNamed(title).length > 0;
    return unit && (!isSubscript || suits(title, unit));
  });
  return known && withUnit(known.title, known.text, notes);
}

/** A rate written with no stroke, as in flow_L_min or speed_m_per_s. */
const asRate = (text: string): string =>
  text.replace(/^([cmμu]?m[23]?|[mμu]?l|k?g|cc|rad|deg|ft)[_ ](?:per_)?(s|sec|min|h)$/i, '$1/$2');

function fromEnding(heading: string, notes: string[]): Column | undefined {
  for (const cut of heading.matchAll(/\s+in\s+|\s*[/,_]\s*|\s+/g)) {
    const title = heading.slice(0, cut.index);
    const ending = heading.slice(cut.index + cut[0].length).replace(/^\((.*)\)$/, '$1');
    const unit = spellUnit(asRate(ending));
    if (!title || !unit) continue;
    // What is left of a longer unit, like the s of Pa_s or of furlongs/s, is not the unit.
    const lastWord = /[\s_/]([^\s_/]+)$/.exec(title)?.[1];
    const isRemnant = lastWord !== undefined && (cut[0] === '/' || (lastWord !== 'in' && spellUnit(lastWord)));
    if (isRemnant || (isDoubtful(unit) && !suits(title, unit))) return undefined;
    notes.push(`Took the unit ${unit.spelling} from the heading ${quote(heading)}.`);
    return { title, unit: unit.spelling };
  }
  return undefined;
}

/** Parts a heading like "Flow (L/min)", "p / mmHg" or "time_s" into its title and unit. */
export function readHeading(heading: string, notes: string[]): Column {
  const column = fromBrackets(heading, notes) ?? fromEnding(heading, notes);
  if (!column && /[([{/_]/.test(heading)) notes.push(`Found no known unit in the heading ${quote(heading)}.`);
  if (column && /[x×*]\s*10|10\^|1e[-+]?\d/i.test(column.title)) {
    notes.push(`The heading ${quote(heading)} has a factor, so its unit was not taken.`);
    return { title: heading };
  }
  return column ?? { title: heading };
}
