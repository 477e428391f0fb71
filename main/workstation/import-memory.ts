import type { Memory } from '../../solver-core/import/memory.ts';
import type { Store } from '../store/store.ts';

export const memoryOf = (store: Store, planner: string): Memory =>
  store.recall<Memory>(`import:${planner}`) ?? { layouts: [], accepted: [] };

export const changeMemory = (store: Store, planner: string, change: (memory: Memory) => Memory): void =>
  store.remember(`import:${planner}`, change(memoryOf(store, planner)));
