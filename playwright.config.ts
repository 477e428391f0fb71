import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  // One at a time, because a solve takes every core.
  workers: 1,
  // Generous: these only catch a hang, and speed is measured in the benchmarks.
  timeout: 180_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
