import { rmSync } from 'node:fs';
import { expect } from '@playwright/test';
import { steadyStrip } from './cases';
import { test, type Couplet } from './couplet';
import { viewPixels } from './pixels';

const lengthField = ({ page }: Couplet) => page.getByRole('textbox', { name: 'L', exact: true });

async function setLength(couplet: Couplet, length: string): Promise<void> {
  await couplet.select(/^Parameters/);
  await couplet.type('L', length);
}

test('undo and redo name their step, and act on typing first', async ({ couplet }) => {
  const page = await couplet.launch(couplet.write('strip.json', steadyStrip));
  const field = lengthField(couplet);
  await setLength(couplet, '30 cm');
  await expect.poll(() => couplet.menuLabel('undo')).toMatch(/^Undo .*L/);

  await field.press('End');
  await field.pressSequentially('*2');
  await expect.poll(() => couplet.menuLabel('undo')).toBe('Undo Typing');
  await couplet.menu('undo');
  await expect(field).toHaveValue('30 cm');
  await couplet.type('L', '3 kg');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field).toHaveValue('30 cm');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field).toHaveValue('35 cm');
  await expect(page).toHaveTitle('strip.json – Couplet');
  await expect(couplet.button('Undo')).toBeDisabled();
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(field).toHaveValue('30 cm');

  await page.keyboard.press('F6');
  await expect(couplet.button('Start page')).toBeFocused();
  await page.keyboard.press('F6');
  await expect(page.getByRole('treeitem', { name: /^Parameters/ })).toBeFocused();
  await page.keyboard.press('F1');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' }).getByRole('button')).toBeFocused();
});

test('an error stops Run and leads to its item, and a fix is one click and one step', async ({ couplet }) => {
  const slipped = steadyStrip.replace('"1.4 MPa"', '1.4');
  const page = await couplet.launch(couplet.write('strip.json', slipped.replace('["L", 0.01]', '["L", 1]')));
  await page.getByRole('button', { name: /^1 error/ }).click();
  await expect(couplet.button('Run')).toBeDisabled();
  await expect(couplet.button('Run')).toHaveAttribute('title', /^Cannot run: .*outside/);
  const problems = page.getByRole('list', { name: 'Problems' }).getByRole('listitem');
  await problems.first().getByRole('button').first().click();
  await expect(page.getByRole('treeitem', { name: /^tip/ })).toHaveAttribute('aria-selected', 'true');

  const slip = problems.filter({ hasText: 'modulus' });
  await slip.getByRole('button').nth(1).click();
  await expect(slip).toBeHidden();
  await page.getByRole('note').getByRole('button', { name: 'Undo' }).click();
  await expect(slip).toBeVisible();
  await expect(page).toHaveTitle('strip.json – Couplet');
});

test('work outlives a killed app, and is saved over a changed file only if the user says so', async ({ couplet }) => {
  await couplet.launch(couplet.write('strip.json', steadyStrip));
  await setLength(couplet, '30 cm');
  await expect.poll(() => couplet.drafts()).toEqual([expect.stringContaining('30 cm')]);
  await couplet.kill();

  const page = await couplet.launch();
  await couplet.button('Recover').click();
  await expect(page).toHaveTitle('• strip.json – Couplet');
  expect(couplet.read('strip.json')).toBe(steadyStrip);

  couplet.write('strip.json', 'changed elsewhere');
  expect(await couplet.answer('Cancel', () => couplet.menu('save'))).toContain('changed by another program');
  expect(couplet.read('strip.json')).toBe('changed elsewhere');
  await couplet.answer('Overwrite', () => couplet.menu('save'));
  await expect.poll(() => couplet.drafts()).toEqual([]);
  expect(couplet.read('strip.json')).toContain('30 cm');

  await setLength(couplet, '20 cm');
  await expect.poll(() => couplet.drafts()).toHaveLength(1);
  await couplet.answer('Don’t Save', () => couplet.menu('close'));
  await expect.poll(() => couplet.drafts()).toEqual([]);
});

test('the next start remembers the files, the layout and the theme', async ({ couplet }) => {
  const gone = couplet.write('gone.json', steadyStrip);
  const bounds = { x: 40, y: 30, width: 1280, height: 720 };
  const panels = ({ page }: Couplet) =>
    Promise.all(
      ['Properties', 'Output panel', 'Model'].map((name) => page.getByLabel(name, { exact: true }).boundingBox()),
    );
  let page = await couplet.launch(gone);
  await couplet.app.evaluate(({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds), bounds);
  await couplet.willChoose(couplet.write('kept.json', steadyStrip.replace('"name": "Strip",', '')));
  await couplet.menu('open');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('kept.json');
  await couplet.menu('showChecks');
  await couplet.menu('theme-dark');
  await page.getByRole('separator', { name: 'output' }).press('ArrowUp');
  await page.getByRole('separator', { name: 'properties' }).press('ArrowLeft');
  await page.getByRole('separator', { name: 'tree' }).hover();
  await page.mouse.down();
  await page.mouse.move(300, 300);
  await page.mouse.up();
  const resized = await panels(couplet);
  expect(resized).toMatchObject([{ width: 330 }, { height: 260 }, { width: 300 }]);
  await couplet.app.close();
  rmSync(gone);

  page = await couplet.launch();
  expect(await couplet.app.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark');
  await page.getByRole('button', { name: 'gone.json Moved or deleted' }).click();
  await expect(page.getByRole('dialog', { name: 'gone.json cannot be opened' })).toContainText('no such file');
  await couplet.button('Close').click();
  await expect(page.getByLabel('Recent').getByRole('button')).toHaveText([/^kept.json/]);
  await couplet.menu('recent-0');
  await page.getByRole('tab', { name: 'Checks' }).click();
  expect(await panels(couplet)).toEqual(resized);
});

test('the view fits a much smaller case that is opened after a larger one', async ({ couplet }) => {
  const page = await couplet.launch(couplet.write('large.json', steadyStrip));
  const picture = async () => (await viewPixels(couplet)).digest;
  await expect(couplet.button('Set-up OK')).toBeVisible();
  await page.keyboard.press('-');
  const small = steadyStrip.replace('35 cm', '3.5 mm').replace('0.02', '0.0002').replaceAll('0.01', '0.0001');
  await couplet.willChoose(couplet.write('small.json', small));
  await couplet.menu('open');
  await expect(page).toHaveTitle('small.json – Couplet');
  await expect(page.getByRole('treeitem', { name: /Mesh.*cells/ })).toBeVisible();

  const asOpened = await picture();
  await page.keyboard.press('-');
  await expect.poll(picture).not.toBe(asOpened);
  await couplet.menu('fit');
  await expect.poll(picture).toBe(asOpened);
});
