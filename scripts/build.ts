import { copyFileSync, rmSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { build as bundle } from 'rolldown';
import type { BuildOptions } from 'rolldown';
import { build as buildPages } from 'vite';

/** The oldest runtimes that the journeys are run on. */
const NODE = 'node18';
const CHROMIUM = 'chrome114';

const forNode = (input: Record<string, string>): BuildOptions => ({
  input,
  platform: 'node',
  external: ['electron', 'better-sqlite3', 'highs'],
  transform: { target: NODE },
  checks: { pluginTimings: false },
  output: {
    dir: 'dist/main',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    dynamicImportInCjs: false,
  },
});

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  bundle(forNode({ cli: 'main/cli/entry.ts', worker: 'main/jobs/worker.ts', desktop: 'main/desktop/entry.ts' })),
  // A sandboxed preload cannot load a second file.
  bundle(forNode({ preload: 'main/desktop/preload.ts' })),
  buildPages({
    configFile: false,
    root: 'renderer',
    base: './',
    logLevel: 'warn',
    plugins: [react()],
    build: {
      outDir: '../dist/renderer',
      emptyOutDir: false,
      assetsDir: '',
      target: CHROMIUM,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      modulePreload: { polyfill: false },
    },
  }),
]);
copyFileSync('resources/icon.png', 'dist/main/icon.png');
