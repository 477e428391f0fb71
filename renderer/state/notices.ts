import { create } from 'zustand';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import type { Finding, Message } from '../../solver-core/tables/findings.ts';

const SUCCESS_SHOWN_MS = 6000;

interface Notices {
  readonly success?: Message;
  /** Stays until dismissed. */
  readonly failure?: readonly Finding[];
}

export const useNotices = create<Notices>(() => ({}));

export function announce(success: Message): void {
  useNotices.setState({ success, failure: undefined });
  setTimeout(
    () => useNotices.setState((now) => (now.success === success ? { success: undefined } : now)),
    SUCCESS_SHOWN_MS,
  );
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function attempt<T>(action: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await action();
  } catch (thrown) {
    useNotices.setState({ failure: findingsOf(thrown), success: undefined });
    return undefined;
  }
}

let last: Promise<unknown> = Promise.resolve();

/** Like `attempt`, after every earlier change, so that saves arrive in order and Solve sees the last edit. */
export function inTurn<T>(action: () => Promise<T> | T): Promise<T | undefined> {
  const result = last.then(() => attempt(action));
  last = result;
  return result;
}
