import type { Methods } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { SupplyPlan } from '../tables.ts';
import { auto } from './auto.ts';

export const methods: Methods<Problem, SupplyPlan> = { auto };
