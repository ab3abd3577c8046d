import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { steadyStrip } from './cases';
import { root, test } from './couplet';

const hostile = '<img src=x onerror=alert(1)> =1+1';

test('a folder made by the command line is previewed, and saved as HTML and PDF', async ({ couplet }) => {
  const [folder, pdf] = ['strip.results', 'strip.pdf'].map((name) => join(couplet.folder, name));
  const command = [join(root, 'bin', 'couplet.js'), 'run', couplet.write('strip.json', steadyStrip), '--out', folder];
  execFileSync(process.execPath, command, { stdio: 'ignore' });
  const settings = { fluid: { field: null }, solid: { field: 'strain-xx' } };
  const views = ['First', 'Second'].map((caption) => ({ caption, time: 0, settings, box: [0, -0.1, 0.4, 0.05] }));
  writeFileSync(join(folder, 'report.json'), JSON.stringify({ views }));
  const sag = `−${(-1000 * couplet.summary('strip.results').monitors['tip.y'].last).toFixed(2)}`;

  const page = await couplet.launch();
  await couplet.willChoose(folder);
  await couplet.menu('openResults');
  await couplet.button('Report').click();
  const dialog = page.getByRole('dialog', { name: 'Report' });
  await dialog.getByRole('textbox', { name: 'Title' }).fill(hostile);
  await dialog.getByRole('button', { name: 'Remove view 1' }).click();
  await dialog.getByRole('textbox', { name: 'Caption of view 1' }).fill('Strain at the root');

  await couplet.willChoose(join(couplet.folder, 'strip.html'));
  await couplet.button('Save HTML').click();
  await expect(dialog.getByRole('status')).toHaveText('Saved as HTML', { timeout: 20_000 });
  const html = couplet.read('strip.html');
  for (const part of [sag, 'Strain at the root. Strain xx in the solid.']) expect(html).toContain(part);
  expect(html).not.toMatch(/<img|<script|First\./);
  await expect
    .poll(() => JSON.parse(couplet.read('strip.results', 'report.json')))
    .toMatchObject({ title: hostile, views: [{ caption: 'Strain at the root' }] });

  const preview = dialog.getByTitle('Preview of the report');
  await expect(preview).toHaveAttribute('sandbox', '');
  const heading = preview.contentFrame().getByRole('heading', { level: 1 });
  await expect(heading).toHaveText(hostile);
  await expect(heading).toHaveCSS('font-size', '28px');

  await couplet.willChoose(pdf);
  await couplet.button('Save PDF').click();
  await expect(dialog.getByRole('status')).toHaveText('Saved as PDF', { timeout: 20_000 });
  const bytes = readFileSync(pdf, 'latin1');
  expect(bytes).toMatch(/^%PDF-.*\/MediaBox \[0 0 59[45][.\d]* 84[12][.\d]*\].*%%EOF\s*$/s);
  expect(bytes).toContain('/Subtype /Image');
  const pageCount = bytes.match(/\/Type \/Page\b/g)?.length ?? 0;
  expect(pageCount).toBeGreaterThan(2);

  const { error, stdout } = spawnSync('pdftotext', ['-layout', pdf, '-'], { encoding: 'utf8' });
  if (error) return void test.info().annotations.push({ type: 'Without pdftotext, the words were not read back' });
  expect(stdout).toContain(sag);
  for (const [index, text] of stdout.split('\f').slice(0, pageCount).entries()) {
    expect(text).toContain(hostile);
    expect(text).toContain(`Page ${index + 1} of ${pageCount}`);
  }
});
