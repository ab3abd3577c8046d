import { fileURLToPath } from 'node:url';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** @type {import('esbuild').BuildOptions} */
export const cliBundle = {
  entryPoints: [fromRoot('solver/cli/main.ts'), fromRoot('solver/cli/solver-thread.ts')],
  outdir: fromRoot('dist/cli'),
  bundle: true,
  // Each command then loads only what it uses.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // Dependencies in CommonJS need `require` for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
};
