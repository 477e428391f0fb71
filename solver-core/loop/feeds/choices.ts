import type { Text } from '../../tables/declare.ts';
import type { Choice } from './feed.ts';

/** A whole number of days. */
export const days = (zh: string, usual: number, help: Text, min = 1): Choice => ({
  type: 'integer',
  zh,
  unit: { en: 'days', zh: '天' },
  default: usual,
  min,
  max: 120,
  help,
});
