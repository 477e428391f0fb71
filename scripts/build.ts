import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { build as bundle } from 'rolldown';
import type { BuildOptions } from 'rolldown';
import { build as buildPages } from 'vite';
import { licencesOf } from './licences.ts';

/** The oldest runtimes that the journeys are run on. */
const NODE = 'node20';
const CHROMIUM = 'chrome130';
const EXTERNALS = ['electron', 'better-sqlite3', 'highs'];

const forNode = (input: Record<string, string>): BuildOptions => ({
  input,
  platform: 'node',
  external: EXTERNALS,
  // ExcelJS's bare entry leaves out the streaming reader, whose dependencies are old and partly without a licence.
  resolve: { alias: { exceljs: 'exceljs/lib/exceljs.bare.js' } },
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
const built = await Promise.all([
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

const moduleIds = built
  .flat()
  .flatMap((result) => ('output' in result ? [...result.output] : []))
  .flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
writeFileSync('dist/renderer/licences.txt', licencesOf(moduleIds, EXTERNALS));
copyFileSync('resources/icon.png', 'dist/main/icon.png');
