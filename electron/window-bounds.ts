import type { Rectangle } from 'electron';

const firstSize = { width: 1440, height: 900 };

const overlap = (a: Rectangle, b: Rectangle) =>
  Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
  Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));

/** The window wholly on the screen that holds most of it, or else in the middle of the first. */
export function boundsOnScreen(last: Rectangle | undefined, screens: Rectangle[]): Rectangle {
  const shared = screens.map((screen) => (last ? overlap(last, screen) : 0));
  const most = Math.max(...shared);
  const screen = screens[shared.indexOf(most)];
  const width = Math.min((last ?? firstSize).width, screen.width);
  const height = Math.min((last ?? firstSize).height, screen.height);
  const place = (axis: 'x' | 'y', room: number) =>
    screen[axis] + (last && most > 0 ? Math.min(Math.max(last[axis] - screen[axis], 0), room) : Math.floor(room / 2));
  return { x: place('x', screen.width - width), y: place('y', screen.height - height), width, height };
}
