import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  // A journey mostly waits, but its solves take every core, so more than two only get in each other's way.
  workers: 2,
  fullyParallel: true,
  // Generous: these only catch a hang, and speed is measured in the benchmarks.
  timeout: 180_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
