import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findElectron, hasDisplay } from './find-electron.js';

function skip(reason) {
  const required = Boolean(process.env.COUPLET_REQUIRE_APP_TESTS);
  console.log(`${required ? 'Cannot run' : 'Skipped'} the app's tests: ${reason.split('\n')[0]}.`);
  process.exit(required ? 1 : 0);
}

const virtualDisplay = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1600x1000x24'];
if (!hasDisplay() && spawnSync('xvfb-run', ['--help']).error) skip('there is no display, and no xvfb-run');
const electron = await findElectron().catch((error) => skip(error.message));

await import('./build-app.js');

const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
const [command, ...args] = [...(hasDisplay() ? [] : virtualDisplay), process.execPath, playwright, 'test'];
const { status } = spawnSync(command, [...args, ...process.argv.slice(2)], {
  env: { ...process.env, COUPLET_ELECTRON_PATH: electron },
  stdio: 'inherit',
});
process.exit(status ?? 1);
