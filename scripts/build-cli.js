import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { cliBundle } from './cli-bundle.js';

rmSync(cliBundle.outdir, { recursive: true, force: true });
await build(cliBundle);
