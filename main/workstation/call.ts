import { z } from 'zod';
import type { Call } from './contract.ts';

export const callShape = z
  .object({ id: z.string().max(100), route: z.string().default(''), input: z.unknown().optional() })
  .transform((call): Call => ({ input: undefined, ...call }));
