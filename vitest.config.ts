import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests stop on iteration counts; the timeout only catches a hang.
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 180_000,
    maxWorkers: '100%',
  },
});
