import { join } from 'node:path';
import { runCommandLine } from './program.ts';

void runCommandLine(
  { workerScript: join(__dirname, 'worker.cjs'), rendererFolder: join(__dirname, '..', 'renderer') },
  process.argv.slice(2),
);
