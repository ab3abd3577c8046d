import { defineConfig } from '@playwright/test';

// Run by `npm run test:app`, which finds Electron and a display.
export default defineConfig({
  testDir: 'tests/app',
  testMatch: '*.spec.ts',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
});
