// Builds after an install. For `npm install -g <git URL>`, npm runs this in a clone whose dependencies it has not installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import './lock.mjs';

const isInstalled = existsSync('node_modules/vite');
if (
  !isInstalled &&
  basename(process.cwd()).startsWith('git-clone') &&
  process.env.npm_config_install_links !== 'true'
) {
  console.error('Add --install-links. Without it, npm links the command to a clone that it then deletes.');
  process.exit(1);
}
// Installing runs this again, and so builds.
const command = isInstalled ? 'npm run build' : 'npm ci --include=dev --global=false --prefix .';
process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
