import { describe, expect, it } from 'vitest';
import { parseCase } from '../../solver/case/load';
import { readTable } from '../../solver/case/table/read-table';
import { refusal } from '../geometry/shapes';

const rows = [
  [0, 1.5],
  [0.5, -2],
  [1, 1250.25],
];
const body = '0,1.5\n0.5,-2\n1,1250.25\n';

describe('the same numbers, however they are saved', () => {
  it.each(
    Object.entries({
      commas: body,
      'spaced commas': '0 , 1.5\n0.5 , -2\n1 , 1250.25',
      'semicolons and decimal commas': 't;q\r\n0;1,5\r\n0,5;-2\r\n1;1.250,25\r\n',
      'spaces and decimal commas': '0 1,5\r0,5 -2\r1 1250,25',
      'tabs and grouping spaces': '0\t1,5\n0,5\t−2\n1\t1\u202f250,25',
      'tabs aligned by eye': '0\t\t1.5\n0.5\t-2\n1\t\t1250.25',
      quotes: '"t","q, in"\n"0","1.5"\n"0.5","-2"\n"1","1,250.25"',
      'quoted decimal commas': '0,"1,5"\n"0,5",-2\n1,"1250,25"',
      'a declared separator': 'sep=|\n0|1.5\n0.5|-2\n1|1250.25',
      'Fortran exponents': '  0.0D+00  1.5D0\n  5.0D-01 -2.0d0\n  1.0E+00  1.25025D3',
      'titles, comments and a footer': `Pump test, run 3\nSamples,3\n\nt,q\n0,1.5 # start\n% pause\n0.5,-2\n1,1250.25\nTotal,1249.75`,
      'empty rows and columns': ',,,\n,t,,q\n,0,,1.5\n,,,\n,0.5,,-2\n,1,,1250.25\n',
      'a column of remarks': 't,q,remark\n0,1.5,start\n0.5,-2,\n1,1250.25,end',
      'a count and a number of modes': '3 16\n0.0 1.5\n0.5 -2\n1.0 1250.25',
      'a count alone': '3\n0 1.5\n0.5 -2\n1 1250.25',
      'falling order': '1,1250.25\n0.5,-2\n0,1.5',
    }),
  )('%s', (_, text) => expect(readTable(text).rows).toEqual(rows));

  const text = `t (µs),a (m/s²)\n${body}`;
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s', (_, bytes) => {
    expect(readTable(bytes)).toMatchObject({ rows, columns: [{ unit: 'μs' }, { unit: 'm/s^2' }] });
  });

  it('keeps a first sample that happens to equal the count', () => {
    expect(readTable('3 5\n2 4\n1 3\n0 2').rows).toHaveLength(4);
  });

  it('tells what it skipped and assumed', () => {
    const { notes } = readTable('Rig 4 log\nt;q\n# raw\n1;2,5\n0;1\nEnd');
    expect(notes.join('\n')).toMatch(/1 comment[^]*Rig 4 log[^]*End[^]*decimal marks[^]*rising order/);
  });
});

describe('units', () => {
  it.each([
    ['Flow (L/min)', 'L/min'],
    ['t [ms]', 'ms'],
    ['time_s', 's'],
    ['t_min', 'min'],
    ['p / mmHg', 'mmHg'],
    ['P / mm Hg', 'mmHg'],
    ['flow_Lmin', 'L/min'],
    ['flow_ml_per_s', 'mL/s'],
    ['Flow in l/min', 'L/min'],
    ['Q (m³ s⁻¹)', 'm^3/s'],
    ['FLOW (M3/S)', 'm^3/s'],
    ['u (ms-1)', 'm/s'],
    ['p (mPa)', 'mPa'],
    ['Q(t) [mL/s]', 'mL/s'],
    ['"Flow\n(L/min)"', 'L/min'],
    ...['p_in', 'Q_min', 'u_bar', 'x/L', 'Q(t)', 'velocity_ms', 'viscosity_Pa_s', 'Torque (Nm)', 'p (MPA)'].map(
      (heading) => [heading, undefined],
    ),
    ['Flow (barrels/day)', undefined],
    ['p x10^3 (Pa)', undefined],
  ])('%s is in %s', (heading, unit) => expect(readTable(`t,${heading}\n${body}`).columns[1].unit).toBe(unit));

  it.each([
    `time,flow\nms,L/min\n${body}`,
    `time,flow\n[ms],(L/min)\n${body}`,
    `# Units: time (ms), flow (L/min)\ntime,flow\n${body}`,
    '# time [ms] flow [L/min]\n0 1\n1 2',
  ])('are found in %j', (text) => {
    expect(readTable(text).columns).toEqual([
      { title: 'time', unit: 'ms' },
      { title: 'flow', unit: 'L/min' },
    ]);
  });

  it('notes one that it does not know', () => {
    expect(readTable(`t,T\ns,°F\n${body}`).notes.join()).toContain('°F');
  });
});

describe('refusals', () => {
  it.each<[string, number | undefined, RegExp]>([
    ['0;1,234\n1;2,500', 1, /"1,234" is ambiguous/],
    ['0\t5\n1\t1.234', 2, /"1.234" is ambiguous/],
    ['0;1,5\n1;1.234\n2;2,5', 2, /ambiguous/],
    ['0;1,5\n1;2.5', 2, /mixes decimal marks/],
    ['t,q\n0,0,1,5\n0,5,2,5', 2, /inside them/],
    ['0,1\n1,oops\n2,3', 2, /"oops"/],
    ['0,1\n#N/A,2\n2,3', 2, /#N\/A/],
    ['t,a,b\n0,1,2\n1,x,3\n2,x,4', 3, /"x" in column 2/],
    ['NaN,1\n1,2\n2,3', 1, /NaN/],
    ['about 0,1\n1,2\n2,3', 1, /about 0/],
    ['0,1\n1,2\n2,', 3, /no value/],
    ['0,1\n1,2\n2,1,234.5\n3,4', 3, /3 numbers/],
    ['0,1\n1,1e999', 2, /too large/],
    ['33 16\n0.0 1\n0.5 2\n0.7 3', 1, /33 samples, but 3/],
    ['0:01,1,2\n0:02,2,3', 1, /"0:01"/],
    ['0 s\t1\n1 s\t2', 2, /units in the header/],
    ['t (s),q\nms,L/min\n0,1\n1,2', 2, /two units/],
    ['t,q\n0,1', 2, /only one row/],
    ['', undefined, /empty/],
    ['0,1\n'.repeat(200_001), undefined, /limit/],
  ])('case %#', (text, line, message) => {
    const problem = refusal(() => readTable(text));
    expect(`${problem.cause} ${problem.remedy}`).toMatch(message);
    expect(problem.line).toBe(line);
  });

  it('names a workbook', () => {
    expect(refusal(() => readTable(Buffer.from('PK\x03\x04'))).remedy).toContain('CSV');
  });
});

it("refuses a table's file whose heading has an unknown unit, until the case gives one", () => {
  const load = (table) => {
    const document = {
      version: 1,
      dimension: 2,
      materials: {},
      time: 'steady',
      tables: { wave: table },
      gravity: [0, 'wave(1 s)'],
    };
    return parseCase(JSON.stringify(document), [], () => Buffer.from('Time (s),Pull (K gal)\n0,0\n2,4\n'));
  };
  expect(() => load({ file: 'wave.csv' })).toThrow(/tables.wave.valueUnit.*K gal/);
  expect(load({ file: 'wave.csv', valueUnit: 'cm/s^2' }).model.gravity[1].at([0, 0], 0)).toBeCloseTo(0.02, 12);
});
