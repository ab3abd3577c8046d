import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { Bridge } from '../../electron/messages';
import { steadyStrip } from './cases';
import { root, test } from './couplet';

test('the window reaches no server, goes nowhere and opens nothing', async ({ couplet }) => {
  let connections = 0;
  const server = createServer((_, response) => response.end('reached')).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const page = await couplet.launch();
  const home = page.url();

  const outcomes = await page.evaluate(async (url) => {
    const outcome = (attempt: Promise<unknown>) =>
      attempt.then(
        () => 'reached',
        () => 'blocked',
      );
    const socket = new Promise((onopen, onerror) =>
      Object.assign(new WebSocket(url.replace('http', 'ws')), { onopen, onerror }),
    );
    const image = Object.assign(new Image(), { src: url }).decode();
    return [...(await Promise.all([fetch(url, { mode: 'no-cors' }), socket, image].map(outcome))), window.open(url)];
  }, url);
  expect(outcomes).toEqual(['blocked', 'blocked', 'blocked', null]);

  await page.evaluate((url) => location.assign(url), url);
  // The session refuses too, where no content policy applies.
  const throughSession = await couplet.app.evaluate(
    ({ net }, url) => net.fetch(url).then(() => 'reached', String),
    url,
  );
  expect(throughSession).toContain('ERR_BLOCKED_BY_CLIENT');
  expect(await page.evaluate(() => location.href)).toBe(home);
  expect(couplet.app.windows()).toHaveLength(1);
  expect(connections).toBe(0);

  expect(await (await fetch(url)).text()).toBe('reached');
  server.close();
});

test('the page has no Node, no inline script, no permissions and no files but its own', async ({ couplet }) => {
  const page = await couplet.launch();
  const powers = await page.evaluate(async () => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.inlineRan = true' }));
    return {
      globals: ['require', 'process', 'Buffer', 'inlineRan'].filter((name) => name in window),
      bridge: Object.keys(Reflect.get(window, 'couplet')),
      notifications: await Notification.requestPermission(),
    };
  });
  expect(powers).toEqual({ globals: [], bridge: ['request', 'onNotice'], notifications: 'denied' });

  const preferences = await couplet.app.evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    return Reflect.get(contents, 'getLastWebPreferences').call(contents);
  });
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const statuses = await couplet.app.evaluate(({ net }) => {
    const paths = ['index.html', '../../eslint.config.js', '..%2f..%2feslint.config.js'];
    return Promise.all(paths.map(async (path) => (await net.fetch(`couplet://app/${path}`)).status));
  });
  expect(statuses).toEqual([200, 404, 404]);
});

test('main refuses malformed requests, files never opened, and other senders', async ({ couplet }) => {
  const page = await couplet.launch();
  const ask = (name: string, details: unknown) =>
    page.evaluate(
      ([name, details]) => {
        const bridge: Bridge = Reflect.get(window, 'couplet');
        return bridge.request(name as never, details as never).then(JSON.stringify, String);
      },
      [name, details],
    );
  const path = couplet.write('private.json', 'untouched');

  expect(await ask('readFile', { path })).toContain('unknown request');
  expect(await ask('saveCase', { file: path, text: '', choosePlace: false })).toContain('malformed');
  expect(await ask('saveCase', { file: 0, text: '', choosePlace: false })).toBe('{"answer":false}');
  expect(await ask('resumeRun', { job: 1, folder: 0 })).toContain('never opened');
  expect(await ask('readExample', { example: '../examples/turek-fsi1' })).toContain('no such example');
  expect(couplet.read('private.json')).toBe('untouched');

  const fromStranger = await couplet.app.evaluate(
    async ({ BrowserWindow }, preload) => {
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload } });
      await stranger.loadURL('couplet://app/index.html');
      const reply = await stranger.webContents.executeJavaScript('couplet.request("listExamples", {}).catch(String)');
      stranger.destroy();
      return reply;
    },
    join(root, 'dist', 'electron', 'preload.cjs'),
  );
  expect(fromStranger).toContain('unknown sender');
});

test('text from the window may name only the files that its case named, and a drop cannot be made up', async ({
  couplet,
}) => {
  const withTable = (file: string) =>
    steadyStrip.replace('"materials"', `"tables": { "load": { "file": "${file}" } }, "materials"`);
  couplet.write('named.csv', '0,1\n1,2\n');
  const path = couplet.write('private.csv', '0,3\n1,4\n');
  const page = await couplet.launch(couplet.write('strip.json', withTable('named.csv')));
  await expect(couplet.button('Set-up OK')).toBeVisible();

  const text = withTable('private.csv');
  const replies = await page.evaluate(
    async ([text, path]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(Object.defineProperty(new File([], 'private.csv'), 'path', { value: path }));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      const bridge: Bridge = Reflect.get(window, 'couplet');
      const replies = [
        bridge.request('startPreview', { job: 99, file: 0, text }),
        bridge.request('startRun', { job: 99, file: 0, text }),
        // The opened case is the only file that has been given a number.
        bridge.request('startInspection', { job: 99, source: 1 }),
        bridge.request('saveCase', { file: 0, text, choosePlace: false }),
      ];
      return (await Promise.all(replies)).map((reply) => JSON.stringify(reply));
    },
    [text, path],
  );
  const refusals = ['neither imported', 'neither imported', 'never opened', '"answer":false'];
  expect(replies).toEqual(refusals.map((refusal) => expect.stringContaining(refusal)));
  expect(couplet.read('strip.json')).toBe(withTable('named.csv'));
});
