import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { findElectron, hasDisplay } from './find-electron.js';

const withoutWindow = 'The solver needs no window: try `npx couplet run turek-fsi1`.';

function giveUp(...lines) {
  console.error([...lines, withoutWindow].join('\n'));
  process.exit(1);
}

if (!hasDisplay()) giveUp('Couplet cannot open its window: there is no display.');

const electron = await findElectron(() => console.error('Downloading Electron (first start only)…')).catch((error) =>
  giveUp(
    `Couplet cannot open its window: ${error.message}.`,
    'Do one of these, and start again:',
    '  - connect to the internet, or set ELECTRON_MIRROR to a mirror of its releases;',
    '  - unpack an Electron release, and set ELECTRON_OVERRIDE_DIST_PATH to its folder;',
    '  - on Linux x64, set COUPLET_ELECTRON=registry to take an older Electron from your npm registry.',
    'On Debian, Electron needs the packages libgtk-3-0, libnss3, libasound2 and libgbm1.',
  ),
);

await import('./build-app.js');

// Chromium refuses to run its sandbox as root.
const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const app = fileURLToPath(new URL('..', import.meta.url));
// npm moves to the package's folder, but a case on the command line is relative to where the user typed it.
const { status } = spawnSync(electron, [...flags, app, ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
process.exit(status ?? 1);
