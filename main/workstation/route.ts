import type { z } from 'zod';
import type { Issuer } from '../../solver-core/plans/issuing.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import type { StartWorker } from '../jobs/protocol.ts';
import type { Store } from '../store/store.ts';

export interface Preferences {
  /** Absent: follow the system. */
  readonly language?: Language;
  readonly theme?: 'system' | 'light' | 'dark';
  /** The last name signed, offered again. */
  readonly approver?: string;
  readonly issuer?: Issuer;
}

/** All that differs between the desktop and the browser, transport aside. */
export interface Host {
  readonly kind: 'desktop' | 'browser';
  readonly dataFolder: string;
  readonly startWorker: StartWorker;
  /** Native dialogs, which give `undefined` on Cancel. Without them, files go to the browser as downloads. */
  readonly dialogs?: {
    chooseFile(suggestedName: string): Promise<string | undefined>;
    chooseFolder(): Promise<string | undefined>;
  };
  /** The window as it would print. A browser has its own way to a PDF. */
  readonly printToPdf?: () => Promise<Uint8Array>;
  readonly onPreferences?: (preferences: Preferences) => void;
}

export interface Context<Progress = never> {
  /** Reading this throws a refusal when the store could not be opened. */
  readonly store: Store;
  readonly host: Host;
  /** The account on this machine, for the history. */
  readonly user: string;
  /** Fires when the user presses Stop, or the workstation closes. */
  readonly signal: AbortSignal;
  readonly report: (progress: Progress) => void;
  /** Refuses while any other call is under way. */
  readonly requireAlone: () => void;
  /** Closes the store, runs `meanwhile`, and opens it again. */
  readonly reopenStore: (meanwhile: () => void) => void;
}

export interface Route<Input extends z.ZodType = z.ZodType, Output = unknown, Progress = unknown> {
  readonly input: Input;
  handle(input: z.output<Input>, context: Context<Progress>): Output | Promise<Output>;
}

/** Declares a route. To stream progress, annotate the handler's context as `Context<Progress>`. */
export const route = <Input extends z.ZodType, Output, Progress = never>(
  input: Input,
  handle: (input: z.output<Input>, context: Context<Progress>) => Output | Promise<Output>,
): Route<Input, Output, Progress> => ({ input, handle });
