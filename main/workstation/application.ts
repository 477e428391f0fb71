import { join } from 'node:path';
import { z } from 'zod';
import manifest from '../../package.json' with { type: 'json' };
import { backupFolder, listBackups, restore } from '../store/backups.ts';
import { requireSound, storePath } from '../store/database.ts';
import { found } from '../store/records.ts';
import * as shapes from '../store/shapes.ts';
import { startNewNumbers } from './approving.ts';
import { prefer, preferencesIn } from './preferences.ts';
import { route } from './route.ts';

const line = z.string().trim().max(200);
const issuer = z.object({ body: line, contact: line, currency: line }).partial();

export const applicationRoutes = {
  'app.about': route(z.object({}), (_, { host }) => ({
    version: manifest.version,
    host: host.kind,
    dataFolder: host.dataFolder,
    runtimes: { Electron: process.versions.electron, Chromium: process.versions.chrome, Node: process.versions.node },
  })),

  'app.preferences': route(z.object({}), (_, { store, host }) => {
    const preferences = preferencesIn(store);
    host.onPreferences?.(preferences);
    return preferences;
  }),

  'app.prefer': route(
    z.object({
      language: shapes.language.optional(),
      theme: z.enum(['system', 'light', 'dark']).optional(),
      issuer: issuer.optional(),
    }),
    (change, { store, host }) => {
      const preferences = prefer(store, change);
      host.onPreferences?.(preferences);
      return preferences;
    },
  ),

  'backups.list': route(z.object({}), (_, { host }) => listBackups(storePath(host.dataFolder))),

  'backups.restore': route(z.object({ name: z.string() }), ({ name }, context) => {
    const store = storePath(context.host.dataFolder);
    const backup = join(backupFolder(store), found(listBackups(store).find((each) => each.name === name)).name);
    requireSound(backup);
    context.reopenStore(() => restore(store, backup));
    startNewNumbers(context.store);
  }),
};
