// The one contract between the renderer and the machine. The renderer imports types from here, and nothing else of main.
import type { z } from 'zod';
import type { Reply } from '../jobs/protocol.ts';
import type { Route } from './route.ts';
import type { routes } from './routes.ts';

export type { Reply } from '../jobs/protocol.ts';
export type { Backup } from '../store/backups.ts';
export type * from '../store/records.ts';
export type { Papers } from '../workbook/writing/papers.ts';
export type { Delivery } from './delivery.ts';
export type { PlanCard } from './loop/cards.ts';
export type { Preferences } from './route.ts';

type Routes = typeof routes;
export type RouteName = keyof Routes;
export type InputOf<Name extends RouteName> = z.input<Routes[Name]['input']>;
export type OutputOf<Name extends RouteName> = Awaited<ReturnType<Routes[Name]['handle']>>;
export type ProgressOf<Name extends RouteName> =
  Routes[Name] extends Route<z.ZodType, unknown, infer Progress> ? Progress : never;

export interface Call {
  /** Chosen by the caller; names the call in its progress and in a request to stop it. */
  readonly id: string;
  readonly route: string;
  readonly input: unknown;
}

export type MenuCommand =
  'home' | 'import' | 'openScenario' | 'saveScenario' | 'print' | 'restore' | 'undo' | 'redo' | 'about';

/** How calls travel: over IPC on the desktop, and over loopback HTTP in the browser. */
export interface Transport {
  call(call: Call, onProgress: (progress: unknown) => void): Promise<Reply<unknown>>;
  stop(id: string): void;
  onMenu(listener: (command: MenuCommand) => void): void;
}

/** A line of the browser host's streamed answer. */
export type StreamLine = { readonly progress: unknown } | { readonly reply: Reply<unknown> };
