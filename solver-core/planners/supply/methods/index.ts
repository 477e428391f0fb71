import type { Methods } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { SupplyPlan } from '../tables.ts';
import { auto } from './auto/index.ts';
import { mowwo } from './published/mowwo.ts';
import { nsga2 } from './published/nsga2.ts';

export const methods: Methods<Problem, SupplyPlan> = { auto, mowwo, nsga2 };
