import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { steadyStrip } from './cases';
import { root, test } from './couplet';

test('edits are checked in place, and saved with all else as it was written', async ({ couplet }) => {
  const page = await couplet.launch(couplet.write('strip.json', steadyStrip));
  const mesh = page.getByRole('treeitem', { name: /Mesh.*cells/ });
  const coarse = await mesh.innerText();
  await couplet.select(/^Mesh/);
  await couplet.type('Largest cell', '5 kg');
  await expect(page.getByRole('alert')).toContainText('length');
  await expect(couplet.button('Run')).toBeDisabled();
  await expect(page).toHaveTitle('strip.json – Couplet');

  await couplet.type('Largest cell', '8 mm');
  await couplet.type('Size factor', '0.5');
  await expect(page.getByRole('alert')).toBeHidden();
  expect(await mesh.innerText()).not.toBe(coarse);
  await expect(page).toHaveTitle('• strip.json – Couplet');

  await couplet.select(/^Parameters/);
  // Not yet committed with Enter: the shortcut must still save it.
  await page.getByRole('textbox', { name: 'L', exact: true }).fill('30 cm');
  await couplet.menu('save');
  await expect(page).toHaveTitle('strip.json – Couplet');
  expect(couplet.read('strip.json')).toBe(
    steadyStrip.replace('35 cm', '30 cm').replace('"size": 0.01', '"size": "8 mm", "scale": 0.5'),
  );

  await couplet.menu('close');
  await couplet.willChoose(join(couplet.folder, 'strip.json'));
  await couplet.button('Open a case…').click();
  await couplet.select(/^Parameters/);
  await expect(page.getByRole('textbox', { name: 'L', exact: true })).toHaveValue('30 cm');
});

test('a bad file is explained, and unsaved edits are not lost unasked', async ({ couplet }) => {
  const page = await couplet.launch(couplet.write('strip.json', steadyStrip));
  await couplet.select(/^Parameters/);
  await couplet.type('L', '30 cm');
  await couplet.willChoose(couplet.write('bad.json', steadyStrip.replace('"density"', '"densty"')));
  expect(await couplet.answer('Don’t Save', () => couplet.menu('open'))).toContain('Save the changes');
  const dialog = page.getByRole('dialog', { name: 'bad.json cannot be opened' });
  await expect(dialog).toContainText('materials.rubber.densty, line 8');
  await expect(dialog).toContainText('density');
  await couplet.button('Close').click();
  await expect(page.getByRole('textbox', { name: 'L', exact: true })).toHaveValue('30 cm');

  const closeWindow = () => couplet.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await couplet.answer('Cancel', closeWindow);
  await expect(page).toHaveTitle('• strip.json – Couplet');
  expect(couplet.read('strip.json')).toBe(steadyStrip);
  await couplet.answer('Save', () => couplet.menu('close'));
  await expect(page).toHaveTitle('Couplet');
  expect(couplet.read('strip.json')).toContain('30 cm');
});

test('an example is saved as a copy, never over itself', async ({ couplet }) => {
  const example = join(root, 'resources', 'examples', 'turek-csm1', 'case.json');
  const original = readFileSync(example, 'utf8');
  const page = await couplet.launch(example);
  await couplet.willChoose(example);
  await couplet.button('Save').click();
  await expect(page.getByRole('dialog')).toContainText('never overwritten');
  await couplet.button('Close').click();

  await couplet.select(/^rubber/);
  await couplet.type('Density', '1200');
  await couplet.willChoose(join(couplet.folder, 'mine.json'));
  await couplet.button('Save').click();
  await expect(page).toHaveTitle('mine.json – Couplet');
  expect(couplet.read('mine.json')).toBe(original.replace('"density": 1000', '"density": 1200'));
  expect(readFileSync(example, 'utf8')).toBe(original);
});

test('markup in a case stays text', async ({ couplet }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const text = steadyStrip.replace('"Strip"', `"${markup}", "description": "<b>bold</b>"`);
  const page = await couplet.launch(couplet.write('strip.json', text));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(markup);
  await expect(page.getByRole('textbox', { name: 'Description' })).toHaveValue('<b>bold</b>');
  await couplet.button('Run').click();
  await page.getByRole('tab', { name: 'Log' }).click();
  await expect(page.getByRole('log')).toContainText(markup);

  await expect(page.getByRole('status')).toHaveText('Finished');
  await couplet.willChoose(couplet.write('bad.json', steadyStrip.replace('"density"', `"${markup}"`)));
  await couplet.menu('open');
  await expect(page.getByRole('dialog')).toContainText(markup);
  await expect(page.locator('img, b')).toHaveCount(0);
});
