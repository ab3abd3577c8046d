import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { registryElectron } from './registry-electron.js';

const require = createRequire(import.meta.url);
const packageFolder = dirname(require.resolve('electron/package.json'));
const firstByteMilliseconds = 10_000;

const isDownloaded = () => ['path.txt', 'dist'].every((name) => fs.existsSync(join(packageFolder, name)));

function holdsData(folder) {
  return fs.readdirSync(folder, { recursive: true }).some((name) => {
    const entry = fs.statSync(join(folder, name), { throwIfNoEntry: false });
    return entry?.isFile() && entry.size > 0;
  });
}

/** Runs Electron's own installer, which would wait for minutes behind a firewall that drops its packets. */
async function download() {
  const scratch = fs.mkdtempSync(join(tmpdir(), 'couplet-electron-'));
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch },
    stdio: 'ignore',
  });
  const watchdog = setTimeout(() => {
    if (!holdsData(scratch) && !fs.existsSync(join(packageFolder, 'dist'))) installer.kill();
  }, firstByteMilliseconds);
  await once(installer, 'exit');
  clearTimeout(watchdog);
  fs.rmSync(scratch, { recursive: true, force: true });
  if (!isDownloaded()) throw new Error('Electron could not be downloaded');
}

async function locate(onDownload) {
  if (process.env.COUPLET_ELECTRON === 'registry') return registryElectron();
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !isDownloaded()) {
    onDownload?.();
    await download();
  }
  return require('electron');
}

/** The path of an Electron that can start here. Otherwise throws an error whose message is one plain clause. */
export async function findElectron(onDownload) {
  const executable = await locate(onDownload);
  if (!fs.existsSync(executable)) throw new Error(`there is no Electron at ${executable}`);
  const trial = spawnSync(executable, ['-e', ''], { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } });
  const missing = /error while loading shared libraries: ([^:]+)/.exec(String(trial.stderr));
  if (missing) throw new Error(`Electron needs the system library ${missing[1]}`);
  return executable;
}

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
