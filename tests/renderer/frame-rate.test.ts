import { expect, it } from 'vitest';
import { sparseFramesCaution } from '../../renderer/plots/frame-rate';

const times = Array.from({ length: 21 }, (_, k) => k / 10);

it('warns of too few frames for the highest frequency, with an interval that is enough', () => {
  expect(sparseFramesCaution(times, [0.5, 4])).toMatch(/^Only 2\.5 frames a period.* 25\sms or less/);
});

it('is silent with ten frames a period, no frequency or one frame', () => {
  expect(sparseFramesCaution(times, [1])).toBeUndefined();
  expect(sparseFramesCaution(times, [0])).toBeUndefined();
  expect(sparseFramesCaution([0], [4])).toBeUndefined();
});
