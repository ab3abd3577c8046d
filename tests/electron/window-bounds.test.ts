import { expect, test } from 'vitest';
import { boundsOnScreen } from '../../electron/window-bounds';

const laptop = { x: 0, y: 0, width: 1280, height: 720 };
const monitor = { x: 1280, y: 0, width: 1920, height: 1080 };
const onMonitor = { x: 1400, y: 100, width: 1100, height: 900 };

test('a window returns to its place, and is brought back from a screen that is gone', () => {
  expect(boundsOnScreen(onMonitor, [laptop, monitor])).toEqual(onMonitor);
  expect(boundsOnScreen({ ...onMonitor, x: 3000 }, [laptop, monitor])).toEqual({ ...onMonitor, x: 2100 });
  expect(boundsOnScreen(onMonitor, [laptop])).toEqual({ x: 90, y: 0, width: 1100, height: 720 });
  expect(boundsOnScreen(undefined, [laptop, monitor])).toEqual(laptop);
});
