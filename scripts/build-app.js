import { fileURLToPath } from 'node:url';
import vue from '@vitejs/plugin-vue';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));

// The targets are those of Electron 25, the oldest that the app runs on.
await Promise.all([
  esbuild.build({
    absWorkingDir: root,
    entryPoints: {
      main: 'electron/main.ts',
      preload: 'electron/preload.ts',
      utility: 'electron/utility/main.ts',
      report: 'electron/report-process.ts',
    },
    outdir: 'dist/electron',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    // Some packages' CommonJS builds load their parts in ways that a bundler cannot follow.
    mainFields: ['module', 'main'],
    external: ['electron'],
    logLevel: 'warning',
  }),
  vite.build({
    configFile: false,
    root: `${root}renderer`,
    plugins: [vue({ features: { optionsAPI: false } })],
    logLevel: 'warn',
    build: {
      outDir: `${root}dist/renderer`,
      emptyOutDir: true,
      target: 'chrome114',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      reportCompressedSize: false,
      modulePreload: false,
    },
  }),
]);
