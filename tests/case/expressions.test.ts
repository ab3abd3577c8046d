import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { SpaceTimeFunction } from '../../solver/case/model';
import { InputError } from '../../solver/case/problem';
import { modelOf, refusal, water } from './support';

const stated = { U: '2 m/s', H: '41 cm' };
const bare = { U: 2, H: 0.41 };

function field(type: string, text: string, parameters: object, sections: object = {}): SpaceTimeFunction {
  const value = type === 'pressure' || type === 'flow-rate' ? text : [text, 0];
  const [condition] = modelOf({ parameters, conditions: [{ on: ['channel'], type, value }], ...sections }).conditions;
  const compiled = 'value' in condition && [condition.value].flat()[0];
  if (!compiled) throw new Error('The condition has no value.');
  return compiled;
}

const valueOf = (type: string, text: string, parameters: object = {}): number =>
  field(type, text, parameters).at([0.25, 0.205], 1);
const length = (text: string, parameters?: object): number => valueOf('displacement', text, parameters);

describe('units', () => {
  test.each([
    ['displacement', '1/2 m', 0.5],
    ['displacement', '-3/4 in', -0.01905],
    ['displacement', '5 in', 0.127],
    ['displacement', '3 \u00b5m + 2 \u03bcm + 1um', 6e-6],
    ['displacement', '10^-3 km', 1],
    ['displacement', '2 m/s^2 * (3 s)^2', 18],
    ['displacement', '2 m * sin(30°) * cos(60 deg)', 0.5],
    ['displacement', '−2.5×10⁻³ m', -0.0025],
    ['displacement', '(1 + 2) mm', 0.003],
    ['displacement', '10 % * 1 ft', 0.03048],
    ['velocity', '10 mm/s', 0.01],
    ['velocity', '36 km/h', 10],
    ['velocity', '1 m / 2 ms', 500],
    ['velocity', '3 m·s⁻¹', 3],
    ['velocity', '60 rpm * 1 m', 2 * Math.PI],
    ['pressure', '1 mmHg', 13595.1 * 9.80665e-3],
    ['pressure', '1 psi', 6894.757293168],
    ['pressure', '1.5 bar', 1.5e5],
    ['pressure', '5.6*MPa', 5.6e6],
    ['pressure', '2 N/mm2', 2e6],
    ['pressure', '1 dyn/cm²', 0.1],
    ['pressure', '4 cP / 2 s', 2e-3],
    ['pressure', '1 kg/(m s^2)', 1],
    ['pressure', '1 g/cm^3 * 1 cSt * 1 kHz', 1],
    ['flow-rate', '6 L/min / 10 cm', 1e-3],
  ])('a %s of %s', (type, text, expected) => {
    expect(valueOf(type, text) / expected).toBeCloseTo(1, 11);
  });

  test('a converted length is the very number that it would be in metres', () => {
    for (let count = 1; count < 200; count++) expect(length(`${count} cm`)).toBe(count / 100);
  });

  test('t is a tonne where it cannot be the time', () => {
    const { materials } = modelOf({ materials: { water: { ...water, density: '1.2 t/m^3' } } });
    expect(materials.get('water')?.density).toBe(1200);
  });
});

describe('arithmetic', () => {
  test.each([
    ['1 - 2 - 3', -4],
    ['8 / 4 / 2', 1],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2**-1', 0.5],
    ['2 pi', 2 * Math.PI],
    ['3(1 + t)', 6],
    ['log(e) + log10(100) + pow(2, 3)', 11],
    ['min(3, 1, 2) + max(4, 5) + hypot(3, 4)', 11],
    ['mod(-1, 3)', 2],
    ['atan2(1, -1)', 0.75 * Math.PI],
    ['t < 0.5 ? 1 : t < 2 ? 2 : 3', 2],
    ['x > 0 and y > 1 or t == 1', 1],
    ['step(t - 2) + 2*step(t, 1 s)', 2],
    ['ramp(t, 3)', 0.25],
    ['ramp(t - 2, 1) + ramp(t, 0)', 1],
  ])('%s', (text, expected) => {
    expect(length(text)).toBeCloseTo(expected, 13);
  });

  test('a function says what it varies with', () => {
    expect(field('velocity', 'U*y/H', stated)).toMatchObject({ variesInSpace: true, variesInTime: false });
    expect(field('velocity', 'U*ramp(t, 1)', stated)).toMatchObject({ variesInSpace: false, variesInTime: true });
  });

  test('a value that is not finite names its place', () => {
    const root = field('pressure', 'sqrt(1 - x)', {});
    expect(refusal(() => root.at([2, 0, 0], 0))).toMatch(/^conditions\[0\]\.value: .*at x = 2 m, y = 0 m\./);
  });
});

describe.each([stated, bare])('bare numbers stand for SI quantities, with %o', (parameters) => {
  test.each([
    ['velocity', '6*U*y*(H-y)/H^2 * ramp(t, 2 s)', 1.5],
    ['velocity', '1.5*y*(0.41-y)/0.0420*ramp(t, 2)', (0.75 * 0.205 ** 2) / 0.042],
    ['velocity', '6*U*y*(0.41-y)/0.1681', 3],
    ['velocity', '4*y*(H-y)/H^2', 1],
    ['velocity', '4*U*y*(1-y)', 8 * 0.205 * 0.795],
    ['velocity', 'U*t/2', 1],
    ['velocity', 'U*(y/H)^(1/7)', 2 * 0.5 ** (1 / 7)],
    ['velocity', 'U*exp(-((0.205 - y)/5 mm)^2)', 2],
    ['velocity', 'sin(2*pi*t)', 0],
    ['velocity', '0.1*sin(2*pi*x)', 0.1],
    ['velocity', 'sqrt(2*9.81*H)', Math.sqrt(2 * 9.81 * 0.41)],
    ['displacement', 'H - 0.1', 0.31],
    ['displacement', 'H/2', 0.205],
    ['pressure', '0.5*1000*U^2', 2000],
  ])('a %s of %s', (type, text, expected) => {
    expect(valueOf(type, text, parameters)).toBeCloseTo(expected, 12);
  });
});

describe('refusals', () => {
  test.each([
    ['displacement', '2 kg', /a mass \(kg\), but a length/],
    ['displacement', '0.37*kg', /a mass/],
    ['displacement', 'U', /a velocity \(m\/s\), but a length/],
    ['displacement', '2*U', /a velocity/],
    ['displacement', 'H + U', /adds or compares a length \(m\) and a velocity/],
    ['displacement', '30 deg', /a pure number or angle/],
    ['displacement', 'H*sin(H)', /argument of sin must be a pure number/],
    ['velocity', '6*U*y*(H-y)/H * ramp(t, 2 s)', /an area per time/],
    ['velocity', 'U*ramp(2 s, H)', /a time \(s\) and a length/],
    ['velocity', 't > 1 s ? U : H', /a velocity \(m\/s\) and a length/],
    ['flow-rate', '5 L/min', /divide it by the depth/],
    ['flow-rate', 'U*y', /cannot depend on y/],
    ['velocity', 'z', /cannot depend on z/],
    ['pressure', '1000*g*H', /No parameter is called "g"/],
    ['pressure', '5 mpa', /"MPa" or "mPa"/],
    ['velocity', 'u', /Did you mean "U"/],
    ['velocity', 'U*ramp(t, h)', /"h" is not a parameter/],
    ['velocity', 'U*rmp(t, 1)', /Did you mean "ramp"/],
    ['velocity', 'ramp(t)', /wrong number of arguments/],
    ['velocity', 'U(1 - y)', /To multiply/],
    ['velocity', 'constructor(1)', /not a function/],
    ['displacement', '0,41', /decimal point/],
    ['displacement', '1 000 mm', /no separators/],
    ['displacement', '1/2 H', /multiplies or divides/],
    ['displacement', 'sin(t)/2 mm', /whole quotient/],
    ['velocity', '1.5*y*(0.41-y)/0.042 mm/s', /whole quotient/],
    ['displacement', 't % H', /mod\(a, b\)/],
    ['displacement', '0 < t < 1', /cannot be chained/],
    ['displacement', '1/0', /no finite value/],
    ['displacement', '(1', /"\)" is missing/],
    ['displacement', '', /a value is needed/],
    ['displacement', '('.repeat(500), /nested too deeply/],
    ['displacement', '1+'.repeat(5000), /longer than/],
  ])('a %s of %s', (type, text, message) => {
    expect(refusal(() => valueOf(type, text, stated))).toMatch(message);
  });

  test.each([
    ['5.6 MPa', /a pressure or stress \(Pa\), but a dynamic viscosity/],
    ['1e-6 m^2/s', /kinematic viscosity: multiply it by the density/],
  ])('a viscosity of %s', (viscosity, message) => {
    expect(refusal(() => modelOf({ materials: { water: { ...water, viscosity } } }))).toMatch(message);
  });

  test('any run of tokens gives a number or an input error', () => {
    const token = fc.constantFrom(...'1 2.5 U H x t m mm s / / * + - ^ ( ( ) ) , ? : < min sin % deg'.split(' '));
    const property = fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
      try {
        return Number.isFinite(length(tokens.join(' '), stated));
      } catch (error) {
        return error instanceof InputError;
      }
    });
    expect(fc.check(property, { seed: 1, numRuns: 3000 }).counterexample).toBeNull();
  });
});

describe('parameters', () => {
  test('refer to each other in any order', () => {
    expect(length('c', { c: 'a + b', b: '2*a', a: '1 cm' })).toBeCloseTo(0.03, 15);
  });

  test('a circle is reported once', () => {
    expect(refusal(() => length('a', { a: 'b', b: '2*a' }))).toMatch(/a → b → a/);
  });

  test('a long chain is refused', () => {
    const chain = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`p${index}`, `p${index + 1}`]));
    expect(refusal(() => length('p0', { ...chain, p150: 1 }))).toMatch(/Shorten the chain/);
  });

  test('hide units of the same spelling', () => {
    expect(length('2*L + h/2 + 2 m', { L: 3, h: '1 m' })).toBe(8.5);
    expect(length('2 L', { L: '3 m' })).toBe(6);
  });

  test.each([
    ['velocity', '5 km/h', { h: '2 cm' }],
    ['velocity', '5 km/h', { h: 0.02 }],
    ['flow-rate', '0.3 L/min', { L: '1 m' }],
    ['displacement', '2 m', { m: 5 }],
  ])('a %s of %s with %o is not misread', (type, text, parameters) => {
    expect(refusal(() => valueOf(type, text, parameters))).toMatch(/hides the unit/);
  });

  test.each(['t', 'pi', '2a', 'a b'])('cannot be called %s', (name) => {
    expect(refusal(() => modelOf({ parameters: { [name]: 1 } }))).toMatch(/in expressions/);
  });
});

describe('tables', () => {
  const points = [
    [0, 0],
    [100, 10],
    [300, 10],
    [400, 0],
  ];
  const pulse = (table: object, text = 'pulse(t)', time: unknown = { end: 1, step: 1 }): SpaceTimeFunction =>
    field(
      'pressure',
      text,
      {},
      { time, tables: { pulse: { points, argumentUnit: 'ms', valueUnit: 'kPa', ...table } } },
    );

  test('interpolate in their units and hold their ends', () => {
    const curve = pulse({ points: points.slice(0, 3) });
    expect([-1, 0.025, 0.2, 5, Infinity].map((time) => Math.round(curve.at([], time)))).toEqual([
      0, 2500, 1e4, 1e4, 1e4,
    ]);
  });

  test('repeat in both directions', () => {
    for (const time of [-0.35, 0.45, 4.05]) expect(pulse({ repeat: true }).at([], time)).toBeCloseTo(5000, 6);
  });

  test('a smooth one is the cubic 3s² - 2s³ between two level points, and stays level on a plateau', () => {
    const curve = pulse({ interpolation: 'smooth', repeat: true });
    expect(curve.at([], 0.025)).toBeCloseTo(1e4 * (3 / 16 - 2 / 64), 8);
    expect(curve.at([], 0.15)).toBe(1e4);
  });

  test('are checked', () => {
    expect(
      refusal(() =>
        pulse({
          points: [
            [1, 0],
            [1, 1],
          ],
        }),
      ),
    ).toMatch(/points\[1\].*Sort/);
    expect(refusal(() => pulse({ valueUnit: 'mm' }))).toMatch(/a length \(m\), but a pressure/);
    expect(refusal(() => pulse({ argumentUnit: 'msec' }))).toMatch(/argumentUnit.*not a parameter or a unit/);
    expect(refusal(() => pulse({}, 'pulse(1 m)'))).toMatch(/argument of pulse must be a time/);
    expect(refusal(() => pulse({ repeat: true }, 'pulse(t)', 'steady'))).toMatch(/steady/);
  });
});

describe('a steady case', () => {
  const steady = (text: string): number => field('velocity', text, stated, { time: 'steady' }).at([9, 0.205], Infinity);

  test.each(['U*ramp(t, 2 s)', 'U*(1 - exp(-t))', 'U*min(t, 1)', 't < 1 ? sin(t) : U', 'sqrt(x - 5)*step(t)'])(
    'takes the limit of %s',
    (text) => expect(steady(text)).toBe(2),
  );

  test.each(['sin(t)', 'y*t', 'sin(t) > 0 ? 1 : 2', 'step(cos(t))'])('refuses %s at load', (text) => {
    expect(refusal(() => field('velocity', text, {}, { time: 'steady' }))).toMatch(/A steady case/);
  });
});
