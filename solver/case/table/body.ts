import { counted, quote } from '../format';
import type { Row, Separator } from './cells';
import { isNumber } from './numbers';
import { fileError } from './text';

/** The rows of samples in a table, and what stands round them. */
export interface Body {
  /** Where the columns of numbers are among a row's cells. */
  places: number[];
  above: Row[];
  samples: Row[];
  below: Row[];
}

const isWhole = (cell = ''): boolean => /^\d+\.?$/.test(cell);
const numberPlaces = ({ cells }: Row): number[] => cells.flatMap((cell, place) => (isNumber(cell) ? [place] : []));
const isLabel = (cell = ''): boolean =>
  /^[^\d#]*\p{L}/u.test(cell) &&
  !/^([-+]?(nan|inf(inity)?)|n\/?a|null|none|err(or)?|[ol][.,]?\d.*|.*\s[-+]?[\d.,]+)$/i.test(cell);
const isSummary = (cell: string): boolean => /^(total|sum|mean|average)\b/i.test(cell);

function commonestPlaces(rows: Row[]): number[] {
  const tally = new Map<string, { places: number[]; count: number }>();
  for (const places of rows.map(numberPlaces)) {
    if (places.length >= 2) tally.set(places.join(), { places, count: (tally.get(places.join())?.count ?? 0) + 1 });
  }
  const [commonest] = [...tally.values()].sort((a, b) => b.count - a.count || b.places.length - a.places.length);
  if (commonest) return commonest.places;
  const example = [...rows].reverse().find(({ text }) => /\d/.test(text)) ?? rows.at(0);
  if (!example) throw fileError('The table is empty.', 'Give two columns of numbers, such as time and value.');
  throw fileError(
    `No row has two numbers side by side; this one reads ${quote(example.text.trim())}.`,
    'Give two columns of plain numbers, such as time and value, with any units in the header and no dates.',
    example.line,
  );
}

function faultyRow(row: Row, places: number[]): Error {
  const place = places.find((at) => !isNumber(row.cells[at])) ?? 0;
  const cell = row.cells[place];
  return cell
    ? fileError(
        `${quote(cell)} in column ${place + 1} is not a number.`,
        'Correct it, or delete the row, or start the row with # to skip it.',
        row.line,
      )
    : fileError(
        `Column ${place + 1} has no value in the row ${quote(row.text.trim())}.`,
        'Fill it in or delete the row. If the file was cut short, save it again.',
        row.line,
      );
}

/** Takes off a first row such as "33 16", which counts the samples after it. */
function dropCountLine(rows: Row[], places: number[], notes: string[]): Row[] {
  const [first, ...rest] = rows;
  const cells = first.cells.filter(Boolean);
  if (rest.length < 2 || first.cells.findIndex(Boolean) > places[0] || cells.length > 2 || !cells.every(isWhole))
    return rows;
  const count = Number(cells[0]);
  const argumentCells = rest.map((row) => row.cells[places[0]]);
  const values = argumentCells.map((cell) => Number(cell.replace(',', '.')));
  const rises = values.every((value, index) => index === 0 || value > values[index - 1]);
  const cannotBeSample = places.some((place) => !first.cells[place]) || (rises && count > values[0]);
  const standsOut = !argumentCells.some(isWhole);
  const text = quote(cells.join(' '));
  if (count === rest.length && cannotBeSample) {
    notes.push(`Line ${first.line}, ${text}, counts the samples and is not one of them.`);
    return rest;
  }
  if (count === rest.length && standsOut) {
    const remedy = 'Delete it if it is a count, or write it with decimals if it is a sample.';
    throw fileError(`${text} may be a sample, or the count of the samples after it.`, remedy, first.line);
  }
  if (cannotBeSample && count > 1 && (standsOut || count > values[values.length - 1])) {
    const cause = `${text} seems to announce ${count} samples, but ${rest.length} follow.`;
    throw fileError(
      cause,
      'If the file was cut short, save it again. Otherwise correct or delete this line.',
      first.line,
    );
  }
  return rows;
}

/** A number too many may have pushed the others into the wrong columns. */
function checkWidths(samples: Row[], places: number[], separator: Separator): void {
  const usual = samples.find((row) => numberPlaces(row).length === places.length) ?? samples[0];
  const isShifted = (row: Row): boolean =>
    numberPlaces(row).length > places.length && (separator === ' ' || row.cells.length !== usual.cells.length);
  const wide = samples.find(isShifted);
  if (!wide) return;
  throw fileError(
    `The row ${quote(wide.text.trim())} has ${numberPlaces(wide).length} numbers, where line ${usual.line} has ${places.length}.`,
    'Give every row the same columns, with no separator inside a number.',
    wide.line,
  );
}

function noteOtherColumns(samples: Row[], places: number[], notes: string[]): void {
  const examples = new Map<number, { cell: string; line: number }>();
  for (const { cells, line } of samples) {
    cells.forEach((cell, place) => {
      if (cell && !examples.has(place) && !places.includes(place)) examples.set(place, { cell, line });
    });
  }
  for (const [place, { cell, line }] of examples) {
    // Without a column of numbers that has gaps, its neighbour would be taken for it.
    const hasNumber = ({ cells }: Row): boolean => isNumber(cells[place]);
    const gap = samples.some(hasNumber) && samples.find((row) => !hasNumber(row));
    if (gap && place < places[places.length - 1]) throw faultyRow(gap, [place]);
    const startsAsNumber = (row: Row): boolean => /^[-+−]?\d/.test(row.cells[place] ?? '');
    // Without a leading column of times, the next would be taken for the argument.
    if (place < places[0] && samples.every(startsAsNumber)) {
      const bad = samples.find((row) => !isNumber(row.cells[place]));
      if (bad && !/^\d{1,4}([-/.])\d\d?\1\d{1,4}$/.test(bad.cells[place])) {
        const remedy = 'Write the column as plain numbers, such as seconds from the start, or delete it.';
        throw fileError(`${quote(bad.cells[place])} in column ${place + 1} is not a number.`, remedy, bad.line);
      }
    }
    notes.push(`Left out column ${place + 1}, which is not all numbers: line ${line} has ${quote(cell)}.`);
  }
}

export function findBody(allRows: Row[], separator: Separator, notes: string[]): Body {
  const rows = allRows.filter((row) => !row.isComment);
  const places = commonestPlaces(rows);
  const isSample = ({ cells }: Row): boolean => places.every((place) => isNumber(cells[place]));
  const isDamagedSample = ({ cells }: Row): boolean =>
    cells.some(isNumber) &&
    !isLabel(cells[places[0]]) &&
    !cells.some(isSummary) &&
    !(isLabel(cells.find(Boolean)) && !isNumber(cells[places[0]]));
  const isData = (row: Row): boolean => (isSample(row) && !row.cells.some(isSummary)) || isDamagedSample(row);

  let start = rows.findIndex(isSample);
  while (start > 0 && isDamagedSample(rows[start - 1])) start--;
  const end = Math.max(start, rows.map(isData).lastIndexOf(true)) + 1;
  const block = rows.slice(start, end);
  const bad = block.slice(1).find((row) => !isSample(row));
  if (bad) throw faultyRow(bad, places);
  const samples = dropCountLine(block, places, notes);
  if (!isSample(samples[0])) throw faultyRow(samples[0], places);
  if (samples.length < 2) {
    throw fileError('The table has only one row of numbers.', 'Give at least two, one under the other.', block[0].line);
  }
  checkWidths(samples, places, separator);
  noteOtherColumns(samples, places, notes);
  const comments = allRows.length - rows.length;
  if (comments > 0) notes.push(`Skipped ${counted(comments, 'comment line')}.`);
  return { places, above: allRows.filter(({ line }) => line < block[0].line), samples, below: rows.slice(end) };
}
