import type { Page } from '@playwright/test';

/** The mouse, in millimetres. It finds the scale as a user would, from the position shown under the sketch. */
export async function handOn(page: Page) {
  const box = await page.getByRole('application', { name: 'Sketch' }).boundingBox();
  if (!box) throw new Error('The sketch is not shown.');
  const readAt = async (x: number, y: number) => {
    await page.mouse.move(x, y);
    return (await page.locator('[data-place]').innerText()).replaceAll('−', '-').split(',').map(Number);
  };
  const [left, top] = [Math.round(box.x) + 30, Math.round(box.y) + 100];
  const [first, second] = [await readAt(left, top), await readAt(left + 500, top)];
  const scale = 500 / (second[0] - first[0]);
  const pixel = (x: number, y: number) => [left + (x - first[0]) * scale, top - (y - first[1]) * scale] as const;
  return {
    pixel,
    move: (x: number, y: number) => page.mouse.move(...pixel(x, y), { steps: 2 }),
    click: (x: number, y: number) => page.mouse.click(...pixel(x, y)),
    async drag(from: [number, number], to: [number, number], midway?: () => Promise<void>) {
      await page.mouse.move(...pixel(...from));
      await page.mouse.down();
      await page.mouse.move(...pixel(...to), { steps: 3 });
      await midway?.();
      await page.mouse.up();
    },
  };
}

export async function press(page: Page, keys: string): Promise<void> {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}
