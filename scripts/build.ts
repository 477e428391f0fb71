import { rmSync } from 'node:fs';
import { build } from 'rolldown';

rmSync('dist/main', { recursive: true, force: true });
await build({
  input: { cli: 'main/cli/entry.ts', worker: 'main/jobs/worker.ts' },
  platform: 'node',
  external: ['electron', 'better-sqlite3', 'highs'],
  transform: { target: 'node18' },
  output: {
    dir: 'dist/main',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    dynamicImportInCjs: false,
  },
});
