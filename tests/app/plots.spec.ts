import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { strip } from './cases';
import { root, test, type Couplet } from './couplet';

const markup = '<img src=x onerror=alert(1)>';

/** Solves the swinging strip on the command line, with two monitors at its tip. */
function solve(couplet: Couplet, folder: string, gravity: string): string {
  const monitor = (name: string) => JSON.stringify({ name, type: 'point', at: ['L', 0.01], field: 'displacement' });
  const ending = `"output": { "interval": 0.1 }, "monitors": [${monitor('=1+1')}, ${monitor(markup)}]`;
  couplet.write('strip.json', strip('{ "end": 2, "step": 0.05 }', gravity).replace(/"monitors".*/, ending));
  const command = [join(root, 'bin', 'couplet.js'), 'run', 'strip.json', '--out', folder];
  execFileSync(process.execPath, command, { cwd: couplet.folder, stdio: 'pipe' });
  return join(couplet.folder, folder);
}

async function choose(couplet: Couplet, figure: Locator, entry: string): Promise<void> {
  await figure.getByRole('button', { name: 'Plot options' }).click();
  await couplet.page.getByRole('menuitem', { name: entry }).click();
}

async function exported(couplet: Couplet, name: string, provoke: () => Promise<void>): Promise<string> {
  await couplet.willChoose(join(couplet.folder, name));
  await provoke();
  await expect.poll(() => existsSync(join(couplet.folder, name)) && couplet.read(name)).toBeTruthy();
  return couplet.read(name);
}

const rowsOf = (csv: string) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));

test('without WebGL, a folder from the command line is probed, plotted, exported and compared', async ({ couplet }) => {
  const [light, heavy] = [solve(couplet, 'light', '-1'), solve(couplet, 'heavy', '-2')];
  const page = await couplet.launch('--disable-gpu', '--disable-software-rasterizer', light);
  const figure = (name: string) => page.getByRole('figure', { name, exact: true });
  const tab = (name: string) => page.getByRole('tab', { name, exact: true }).click();
  const csvOf = async (name: string, file: string) =>
    rowsOf(await exported(couplet, file, () => choose(couplet, figure(name), 'Export as CSV')));

  await test.step('a probe matches the monitor', async () => {
    await couplet.button('Add a probe').click();
    await page.getByLabel('Field to probe').selectOption('Displacement y');
    await couplet.type('Point to probe', '35 cm, 10 mm');
    await expect(figure('Probe 1')).toBeVisible();
    await expect(page.getByLabel('Frames read')).toBeHidden();
    const [heading, ...monitor] = await csvOf('=1+1', 'monitor.csv');
    expect(heading).toEqual(['Time (s)', "'=1+1.x (m)", "'=1+1.y (m)"]);
    const probe = (await csvOf('Probe 1', 'probe.csv')).slice(1);
    expect(probe).toHaveLength(21);
    for (const [time, value] of probe) {
      const row = monitor.find(([other]) => Math.abs(Number(other) - Number(time)) < 1e-9);
      expect(Number(value)).toBeCloseTo(Number(row?.[2]), 7);
    }
  });

  await test.step('names stay text', async () => {
    const svg = await exported(couplet, 'plot.svg', () => choose(couplet, figure(markup), 'Export as SVG'));
    const texts = await page.evaluate((source) => {
      const picture = new DOMParser().parseFromString(source, 'image/svg+xml');
      return [...picture.querySelectorAll('text, img, parsererror')].map(
        ({ tagName, textContent }) => `${tagName} ${textContent}`,
      );
    }, svg);
    expect(texts).toEqual(expect.arrayContaining([`text ${markup}.y`, 'text Displacement (mm)']));
    expect(texts.filter((text) => !text.startsWith('text '))).toEqual([]);
    await expect(page.locator('img[src=x]')).toHaveCount(0);
  });

  await test.step('a measured table is converted, unless its dimension is wrong', async () => {
    await couplet.willChoose(couplet.write('gauge.csv', 'time (ms),gauge (kPa)\n500,-60\n1000,-4\n1500,-55\n'));
    await choose(couplet, figure('Probe 1'), 'Overlay a measured table');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('needs a unit like m');
    await expect(couplet.button('Overlay')).toBeDisabled();
    await couplet.type('Unit of y', 'mm');
    expect((await csvOf('Probe 1', 'both.csv'))[1].slice(2)).toEqual(['0.5', '-0.06']);
  });

  await test.step('the statistics follow the zoom', async () => {
    const plot = figure('=1+1').getByRole('application');
    await plot.click();
    await plot.press('+');
    await tab('Statistics');
    await expect(page.getByText('as zoomed')).toBeVisible();
    await tab('Monitors');
    await plot.press('-');
    await tab('Statistics');
    const rows = rowsOf(
      await exported(couplet, 'statistics.csv', () => couplet.button('Export statistics as CSV').click()),
    );
    expect(rows.find(([name]) => name === "'=1+1.y")?.slice(1, 4)).toEqual([
      'm',
      ...(['last', 'min'] as const).map((key) => String(couplet.summary('light').monitors['=1+1.y'][key])),
    ]);
  });

  await test.step('a profile follows the time that is clicked in a plot', async () => {
    await tab('Monitors');
    await figure('=1+1').getByText('1', { exact: true }).click();
    await tab('Profile');
    await page.getByLabel('Field to plot').selectOption('Displacement y');
    await page.getByLabel('Along', { exact: true }).selectOption('strip.right');
    const title = 'Displacement y along strip.right, t = 1.00 s';
    const [heading, ...rows] = await csvOf(title, 'profile.csv');
    expect(heading).toEqual(['Distance (m)', 'Solid side (m)']);
    const tip = rowsOf(couplet.read('probe.csv')).find(([time]) => Math.abs(Number(time) - 1) < 1e-9);
    expect(Number(rows[(rows.length - 1) / 2][1])).toBeCloseTo(Number(tip?.[1]), 7);
  });

  await test.step('two runs are compared', async () => {
    await couplet.willChoose(heavy);
    await tab('Run');
    await page.getByLabel('Compare with').selectOption('Another folder…');
    await tab('Differences');
    await expect(page.getByRole('table', { name: 'Differences' }).getByRole('row').last()).toHaveText(
      /Gravity.*-1 m\/s².*-2 m\/s²/,
    );
    await tab('Monitors');
    await expect(figure('=1+1').getByLabel(/^=1\+1\.y, /)).toHaveText(/\d/);
    await tab('Trust');
    await expect(page.getByRole('listitem').filter({ hasText: 'Retried steps' })).toContainText('Good');
  });
});
