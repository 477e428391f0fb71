import { useEffect, useState } from 'react';
import { attempt } from '../state/notices.ts';

type Load<T> = (signal: AbortSignal) => Promise<T>;

/** What `load` last gave, which stays until the next has come. Keep `load` in `useCallback`: it runs again whenever it changes. */
export function useLatest<T>(load: Load<T>): { readonly value?: T; readonly isCurrent: boolean } {
  const [loaded, setLoaded] = useState<{ readonly by: Load<T>; readonly value: T | undefined }>();
  useEffect(() => {
    const outdated = new AbortController();
    const { signal } = outdated;
    let isDone = false;
    // A call that was stopped has not failed.
    void attempt(() =>
      load(signal).catch((thrown: unknown) => (signal.aborted ? undefined : Promise.reject(thrown))),
    ).then((value) => {
      isDone = true;
      if (!signal.aborted) setLoaded({ by: load, value });
    });
    return () => (isDone ? undefined : outdated.abort());
  }, [load]);
  return { value: loaded?.value, isCurrent: loaded?.by === load };
}

/** Like `useLatest`, but `undefined` until this very `load` has answered. */
export function useLoaded<T>(load: Load<T>): T | undefined {
  const { value, isCurrent } = useLatest(load);
  return isCurrent ? value : undefined;
}
