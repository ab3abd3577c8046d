import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { BufferSource, EncodedPacketSink, Input, WEBM } from 'mediabunny';
import { test, type Couplet } from './couplet';
import { pixelsOf, viewPixels } from './pixels';

/** Plane Couette flow, slow enough to follow its lid: u = t y / H, which the cells hold exactly. */
const shear = JSON.stringify({
  version: 1,
  dimension: 2,
  materials: { syrup: { law: 'newtonian', density: 1, viscosity: 1000 } },
  shapes: [{ name: 'gap', type: 'rectangle', origin: [0, 0], size: [0.3, 0.1], fill: 'syrup' }],
  conditions: [{ on: ['gap.left', 'gap.right', 'gap.top', 'gap.bottom'], type: 'velocity', value: ['t * y / 0.1', 0] }],
  mesh: { size: 0.04 },
  time: { end: 1, step: 0.1 },
});

async function exported(couplet: Couplet, kind: string, name: string): Promise<Buffer> {
  await couplet.willChoose(join(couplet.folder, name));
  await couplet.button(`Export ${kind}`).click();
  await couplet.type('Width', '640');
  await couplet.type('Height', '360');
  await couplet.button('Export').click();
  await expect(couplet.page.getByRole('dialog')).toBeHidden({ timeout: 30_000 });
  return readFileSync(join(couplet.folder, name));
}

test('a folder from the command line plays, is read by hovering, and is pinned and exported', async ({ couplet }) => {
  const folder = await couplet.solve(couplet.write('shear.json', shear), 'shear.results');
  const frames = readdirSync(join(folder, 'frames')).sort();
  writeFileSync(join(folder, 'frames', frames[9]), 'damaged');
  const page = await couplet.launch(folder);
  const slider = page.getByRole('slider', { name: 'Time' });
  const expectTime = (time: string) => expect(slider).toHaveAttribute('aria-valuetext', `t = ${time} s`);

  await test.step('a damaged frame is skipped and flagged', async () => {
    await expectTime('1.0');
    await slider.press('ArrowLeft');
    await expectTime('0.8');
    await expect(page.getByRole('group', { name: 'Playback' })).toContainText('1 damaged frame skipped');
  });

  await test.step('hovering gives the value at the position', async () => {
    const picture = page.getByRole('img', { name: /^Fields of/ });
    const { width, height } = await picture.boundingBox();
    await picture.hover({ position: { x: width / 2, y: height / 2 - 30 } });
    const [, speed, y] = /Speed ([\d.]+) m\/s\s+\([\d.]+, ([\d.]+)\) mm/.exec(
      await page.getByRole('tooltip').innerText(),
    );
    expect(Number(y)).toBeGreaterThan(55);
    expect(Number(speed)).toBeCloseTo((0.8 * Number(y)) / 100, 3);
  });

  await test.step('it plays in the colours of the whole run', async () => {
    await page.getByLabel('Fluid range').selectOption('run');
    await expect(page.getByLabel('Fluid colour bar')).toContainText(/Speed, m\/s.*0\.81$/);
    const { fieldColours, digest } = await viewPixels(couplet);
    expect(fieldColours).toBeGreaterThan(20);
    await page.getByLabel('Playback speed').selectOption('0.1');
    await slider.press('Home');
    await expectTime('0.0');
    await slider.press('Space');
    await expect(slider).toHaveAttribute('aria-valuetext', /0\.[3-7]/);
    await couplet.button('Pause').click();
    expect((await viewPixels(couplet)).digest).not.toBe(digest);
    await slider.press('End');
    await expectTime('1.0');
  });

  await test.step('a pinned view is kept in the folder', async () => {
    await couplet.button('Pin to report').click();
    await couplet.type('Caption of view 1', '<b>Shear</b>');
    await expect
      .poll(() => JSON.parse(couplet.read('shear.results', 'report.json')).views)
      .toMatchObject([{ caption: '<b>Shear</b>', time: expect.closeTo(1), settings: { fluid: { range: 'run' } } }]);
  });

  await test.step('the picture and the video read back', async () => {
    const picture = await pixelsOf(couplet, await exported(couplet, 'picture', 'view.png'));
    expect(picture).toMatchObject({ width: 640, height: 360 });
    expect(picture.fieldShare).toBeGreaterThan(0.1);

    const source = new BufferSource(await exported(couplet, 'video', 'view.webm'));
    const track = await new Input({ source, formats: [WEBM] }).getPrimaryVideoTrack();
    expect([track.displayWidth, track.displayHeight]).toEqual([640, 360]);
    const times: number[] = [];
    for await (const { timestamp } of new EncodedPacketSink(track).packets()) times.push(timestamp);
    expect(times).toEqual(frames.map((_, index) => expect.closeTo(index / 25)));
  });
});
