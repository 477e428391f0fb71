import type { Methods } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { auto } from './auto/index.ts';
import { pso, psoVnd, vnd } from './published/swarm.ts';

export const methods: Methods<Problem, Plan> = { auto, 'pso-vnd': psoVnd, pso, vnd };
