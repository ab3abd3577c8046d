import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { root, test } from './couplet';
import { handOn, press } from './hand';

test('a flap in a channel, built from a blank page, gives what the command line gives', async ({ couplet }) => {
  const page = await couplet.launch();
  await page.getByRole('button', { name: /New case/ }).click();
  const hand = await handOn(page);

  await couplet.button('Draw a rectangle').click();
  await hand.drag([0, 0], [200, 60]);
  await couplet.type('Name', 'channel');
  await couplet.button('Rectangle tool').click();
  await hand.drag([60, 0], [70, 30]);
  await couplet.type('Name', 'flap');
  await couplet.type('Width', '4');

  await couplet.select(/^water/);
  await page.getByRole('combobox', { name: 'Library' }).selectOption({ label: 'Glycerine' });
  await couplet.select(/^Method/);
  await couplet.button('In time').click();
  await couplet.type('End time', '0.1 s');
  await couplet.type('Time step', '2 ms');

  await couplet.button('Edges tool').click();
  await hand.click(0, 30);
  await couplet.button('Flow rate').click();
  await couplet.type('Flow rate', '0.01 m^2/s * ramp(t, 0.1 s)');
  await hand.click(200, 30);
  await couplet.button('Outlet').click();
  await hand.click(62, 0);
  await couplet.button('Clamp').click();
  await page.getByRole('application', { name: 'Sketch' }).focus();
  await press(page, 'm');
  await hand.click(60, 30);
  await couplet.type('Name', 'tip');
  await couplet.select(/^Mesh/);
  await page.getByRole('slider', { name: 'Fineness' }).focus();
  await press(page, 'ArrowLeft ArrowLeft');

  await couplet.willChoose(join(couplet.folder, 'flap.json'));
  await couplet.button('Save').click();
  await expect(page).toHaveTitle('flap.json – Couplet');
  await couplet.button('Run').click();
  await expect(page.getByRole('status').filter({ hasText: 'Finished' })).toBeVisible({ timeout: 60_000 });

  const { shapes, conditions } = JSON.parse(couplet.read('flap.json'));
  expect(shapes).toMatchObject([
    { name: 'channel', fill: 'glycerine', size: ['200 mm', '60 mm'] },
    { name: 'flap', size: ['4 mm', '30 mm'] },
  ]);
  expect(conditions.map(({ on, type }) => `${on} ${type}`)).toEqual([
    'channel.left flow-rate',
    'channel.right pressure',
    'flap.bottom wall',
  ]);

  const command = [join(root, 'bin', 'couplet.js'), 'run', 'flap.json', '--out', 'typed'];
  execFileSync(process.execPath, command, { cwd: couplet.folder, stdio: 'pipe' });
  const [inWindow, typed] = ['flap.results', 'typed'].map((folder) => couplet.summary(folder));
  expect(inWindow.cells).toBe(typed.cells);
  expect(typed.monitors['tip.x'].last).toBeGreaterThan(1e-4);
  expect(inWindow.monitors['tip.x'].last / typed.monitors['tip.x'].last).toBeCloseTo(1, 5);
});
