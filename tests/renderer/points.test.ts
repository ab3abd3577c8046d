import { expect, it } from 'vitest';
import { readPoint } from '../../renderer/plots/points';

const millimetres = { name: 'mm', metres: 1e-3 };

it.each(['500, -250', '0.5 m, −25 cm', '(50, -25) cm', '5e2mm; -250'])('reads the point %s', (text) => {
  expect(readPoint(text, millimetres)).toEqual([0.5, -0.25]);
});

it.each(['', '1', '1, 2, 3', '1 s, 2', 'a, b', '0,5; 0,25'])('refuses the point "%s"', (text) => {
  expect(readPoint(text, millimetres)).toBeUndefined();
});
