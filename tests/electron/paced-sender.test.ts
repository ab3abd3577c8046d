import { expect, test } from 'vitest';
import { PacedSender } from '../../electron/utility/paced-sender';
import type { Frame } from '../../solver/mesh/frame';

test('a slow window gets the newest frame, the last frame, and every other event', () => {
  const received: (number | string)[] = [];
  const sender = new PacedSender((message) => received.push(message.type === 'frame' ? message.time : message.type));
  const sendFrames = (...times: number[]) =>
    times.forEach((time) => sender.send({ type: 'frame', time, frame: {} as Frame }));

  sendFrames(1, 2, 3);
  sender.send({ type: 'monitors', rows: [] });
  expect(received).toEqual([1, 'monitors']);
  sender.frameDrawn();
  sendFrames(4, 5);
  sender.finish({ type: 'refused', problems: [] });
  expect(received).toEqual([1, 'monitors', 3, 5, 'refused']);
});
