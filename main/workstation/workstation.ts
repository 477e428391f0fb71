import { userInfo } from 'node:os';
import { error, findingsOf, Refusal } from '../../solver-core/tables/findings.ts';
import { logIn } from '../files/log.ts';
import type { Log } from '../files/log.ts';
import type { Reply } from '../jobs/protocol.ts';
import { backUpDaily } from '../store/backups.ts';
import { explainStoreFailure, storePath } from '../store/database.ts';
import { Store } from '../store/store.ts';
import { upgradeStore } from '../store/version-2.ts';
import type { Call } from './contract.ts';
import type { Context, Host, Route } from './route.ts';
import { routes } from './routes.ts';

/** The first look comes once the window is up; later ones catch a workstation left on overnight. */
const FIRST_BACKUP_MS = 5000;
const NEXT_BACKUP_MS = 3_600_000;

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    return '';
  }
}

/** The product without its window: it answers calls on the contract, for whichever host carries them. */
export class Workstation {
  readonly log: Log;
  private readonly host: Host;
  private readonly user = accountName();
  private readonly running = new Map<string, AbortController>();
  private store: Store | Refusal;
  private backupTimer: NodeJS.Timeout;

  constructor(host: Host) {
    this.host = host;
    this.log = logIn(host.dataFolder);
    this.store = this.openStore();
    this.backupTimer = this.backUpIn(FIRST_BACKUP_MS);
    this.log(`started ${host.kind}`);
  }

  async call(
    { id, route: name, input }: Call,
    report: (progress: unknown) => void = () => {},
  ): Promise<Reply<unknown>> {
    const route: Route | undefined = Object.hasOwn(routes, name)
      ? (routes[name as keyof typeof routes] as Route)
      : undefined;
    const controller = new AbortController();
    this.running.set(id, controller);
    try {
      const parsed = route?.input.safeParse(input);
      if (!route || !parsed?.success) {
        const fields = parsed?.error?.issues.map((issue) => issue.path.join('.')) ?? [];
        throw new Refusal(error('desktop:badCall', { route: name, fields }));
      }
      return { ok: true, value: await route.handle(parsed.data, this.contextFor(controller.signal, report)) };
    } catch (thrown) {
      this.log(route ? name : 'unknown route', thrown);
      return { ok: false, findings: findingsOf(explainStoreFailure(thrown, storePath(this.host.dataFolder))) };
    } finally {
      this.running.delete(id);
    }
  }

  stop(id: string): void {
    this.running.get(id)?.abort();
  }

  close(): void {
    clearTimeout(this.backupTimer);
    for (const controller of this.running.values()) controller.abort();
    if (this.store instanceof Store) this.store.close();
  }

  private openStore(): Store | Refusal {
    const path = storePath(this.host.dataFolder);
    let store: Store | undefined;
    try {
      store = new Store(path);
      upgradeStore(store);
      return store;
    } catch (thrown) {
      store?.close();
      this.log('opening the store', thrown);
      return new Refusal(findingsOf(explainStoreFailure(thrown, path)));
    }
  }

  private backUpIn(milliseconds: number): NodeJS.Timeout {
    return setTimeout(() => {
      try {
        if (this.store instanceof Store) {
          this.store.erasure.rewriteIfOwed();
          backUpDaily(this.store.database);
        }
      } catch (thrown) {
        this.log('daily backup', thrown);
      }
      this.backupTimer = this.backUpIn(NEXT_BACKUP_MS);
    }, milliseconds).unref();
  }

  private contextFor(signal: AbortSignal, report: (progress: unknown) => void): Context<unknown> {
    const currentStore = (): Store => {
      if (this.store instanceof Refusal) throw this.store;
      return this.store;
    };
    // A job that ended later would write into a store that it never read.
    const requireAlone = (): void => {
      if (this.running.size > 1) throw new Refusal(error('desktop:store.working'));
    };
    return {
      get store(): Store {
        return currentStore();
      },
      host: this.host,
      user: this.user,
      signal,
      report,
      requireAlone,
      reopenStore: (meanwhile) => {
        requireAlone();
        if (this.store instanceof Store) this.store.close();
        try {
          meanwhile();
        } finally {
          this.store = this.openStore();
        }
      },
    };
  }
}
