import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { endlessStrip, strip } from './cases';
import { test } from './couplet';

const shortStrip = strip('{ "end": 0.1, "step": 0.01 }');
const progress = (page: Page) => page.getByRole('progressbar').evaluate((bar: HTMLProgressElement) => bar.value);
const showRunTab = (page: Page) => page.getByRole('tab', { name: 'Run', exact: true }).click();

test('a folder from the command line opens as a copy, and damage costs only what is damaged', async ({ couplet }) => {
  const folder = await couplet.solve(couplet.write('strip.json', shortStrip), 'swing');
  writeFileSync(join(folder, 'frames', 'frame-000010.vtu'), '<VTKFile');
  const page = await couplet.launch(folder);
  await expect(page.getByRole('treeitem', { name: 'swing finished' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByText('1 damaged frame skipped')).toBeVisible();
  const slider = page.getByRole('slider', { name: 'Time' });
  await expect(slider).toHaveAttribute('aria-valuetext', /0\.09 s/);
  await slider.fill('4');
  await expect(slider).toHaveAttribute('aria-valuetext', /0\.04 s/);

  await couplet.select(/^Parameters/);
  await couplet.type('L', '30 cm');
  await couplet.willChoose(join(folder, 'case.json'));
  await couplet.menu('save');
  await expect(page.getByRole('dialog')).toContainText('must stay as it was solved');
  expect(couplet.read('swing', 'case.json')).toBe(shortStrip);
  await page.keyboard.press('Escape');

  await couplet.willChoose(join(couplet.folder, 'copy.json'));
  await couplet.menu('save');
  await expect(page).toHaveTitle('copy.json – Couplet');
  await couplet.menu('close');
  await page.getByRole('button', { name: 'copy.json' }).click();
  await expect(page.getByRole('treeitem', { name: 'swing finished' })).toBeVisible();

  couplet.write('swing/monitors.csv', `${couplet.read('swing', 'monitors.csv')}1,two,3\n`);
  await couplet.drop(join(folder, 'results.pvd'));
  await expect(page).toHaveTitle('swing – Couplet');
  await expect(page.getByText('of monitors.csv cannot be read')).toBeVisible();
});

test('a run in another process is followed, and the reopened case lists and resumes it', async ({ couplet }) => {
  const source = couplet.write('strip.json', endlessStrip);
  await couplet.solve(source, 'strip.results', '--set', 'time.end=0.02', '--set', 'parameters.L=0.2');
  const page = await couplet.launch();
  const solver = couplet.command('run', source, '--out', 'strip-2.results');
  const exited = once(solver, 'exit');
  try {
    await expect.poll(() => existsSync(join(couplet.folder, 'strip-2.results', 'summary.json'))).toBe(true);
    await couplet.willChoose(join(couplet.folder, 'strip-2.results'));
    await couplet.button('Open results…').click();
    await expect(page.getByRole('banner').getByRole('status')).toHaveText('Solving elsewhere');
    const reached = await progress(page);
    await expect.poll(() => progress(page)).toBeGreaterThan(reached);
  } finally {
    solver.kill('SIGKILL');
    await exited;
  }
  const status = page.getByRole('banner').getByRole('status');
  await expect(status).toHaveText('Stopped');

  await couplet.willChoose(source);
  await couplet.menu('open');
  await couplet.select('Run 2 stopped');
  const { steps } = couplet.summary('strip-2.results');
  await couplet.button('Resume').click();
  await expect.poll(() => couplet.summary('strip-2.results').steps).toBeGreaterThan(steps);
  await couplet.button('Stop').click();
  await expect(status).toHaveText('Stopped');

  await couplet.select('Run 1 finished');
  await showRunTab(page);
  const inputs = page.getByRole('complementary').getByRole('region', { name: 'Inputs' });
  await expect(inputs).toContainText('was 0.2, is now 35 cm');
  await couplet.button('Restore these settings').click();
  await expect(inputs).toContainText('The same as the case now.');
  await couplet.button('Undo').click();
  await expect(page).toHaveTitle('strip.json – Couplet');

  // A test must not fill the real trash.
  const trashed = await couplet.app.evaluateHandle(({ shell }) => {
    const paths: string[] = [];
    shell.trashItem = async (path) => void paths.push(path);
    return paths;
  });
  await couplet.answer('Cancel', () => couplet.button('Move to trash').click());
  await couplet.answer('Move to Trash', () => couplet.button('Move to trash').click());
  await expect(page.getByRole('treeitem', { name: 'Run 1' })).toBeHidden();
  expect(await trashed.jsonValue()).toEqual([join(couplet.folder, 'strip.results')]);
});
