import type { Methods } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { auto } from './auto/index.ts';
import { dbgsk } from './published/dbgsk.ts';

export const methods: Methods<Problem, Plan> = { auto, dbgsk };
