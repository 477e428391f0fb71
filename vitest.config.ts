import { defineConfig } from 'vitest/config';

/** These replace modules, which the other files must not see. */
const MOCKING = ['test/main/desktop/host.test.ts', 'test/main/files/files.test.ts'];

export default defineConfig({
  // Tests stop on iteration counts; the timeout only catches a hang.
  test: {
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 180_000,
    maxWorkers: '100%',
    unstubEnvs: true,
    projects: [
      // Sharing a process saves each file from loading and compiling the planners anew.
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: 'isolated', include: MOCKING } },
    ],
  },
});
