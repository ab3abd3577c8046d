import { expect, test } from 'vitest';
import { decodeText } from '../../solver/case/decode';
import { formatQuantity } from '../../solver/case/format';
import { refusal } from './support';

const text = '{\r\n\t"size": "3 µm" }';

test.each(['', '\ufeff'])('UTF-8 and both kinds of UTF-16 are read, with the mark %j', (mark) => {
  const little = (): Buffer => Buffer.from(mark + text, 'utf16le');
  expect([Buffer.from(mark + text), little(), little().swap16()].map(decodeText)).toEqual([text, text, text]);
});

test('a legacy code page is refused at its first odd character', () => {
  expect(refusal(() => decodeText(Buffer.from(text, 'latin1')))).toMatch(/line 2.*Save it as UTF-8/);
});

test.each([
  ['a zip archive', [0x50, 0x4b, 3, 4, 20, 0]],
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]],
])('%s is refused', (_, bytes) => {
  expect(refusal(() => decodeText(Uint8Array.from(bytes)))).toMatch(/binary/);
});

test.each([
  [0.1 + 0.2, 'm', '0.3 m'],
  [5.6e6, 'Pa', '5.6e6 Pa'],
  [-1.23456e-5, 's', '-1.235e-5 s'],
  [0, '', '0'],
])('%d %s is written as %s', (value, unit, expected) => {
  expect(formatQuantity(value, unit)).toBe(expected);
});
