import type { Methods } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { auto } from './auto.ts';
import { dm } from './dm.ts';
import { sm } from './sm.ts';

export const methods: Methods<Problem, Plan> = { auto, dm, sm };
