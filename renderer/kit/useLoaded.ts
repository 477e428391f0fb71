import { useEffect, useState } from 'react';
import { attempt } from '../state/notices.ts';

/** What `load` gave, or `undefined` until it has. Keep `load` in `useCallback`: it runs again whenever it changes. */
export function useLoaded<T>(load: () => Promise<T>): T | undefined {
  const [loaded, setLoaded] = useState<{ readonly by: () => Promise<T>; readonly value: T | undefined }>();
  useEffect(() => {
    let isCurrent = true;
    void attempt(load).then((value) => isCurrent && setLoaded({ by: load, value }));
    return () => {
      isCurrent = false;
    };
  }, [load]);
  return loaded?.by === load ? loaded.value : undefined;
}
