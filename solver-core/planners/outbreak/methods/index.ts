import type { Methods } from '../../../plans/method.ts';
import { baseline } from '../baseline.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';

export const methods: Methods<Problem, Plan> = { auto: async (problem) => ({ plans: [baseline(problem)] }) };
