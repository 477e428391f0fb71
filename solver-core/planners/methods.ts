import { anyMethods } from '../plans/method.ts';
import type { Methods } from '../plans/method.ts';
import type { Result } from '../plans/result.ts';
import { solveWith } from '../plans/solve.ts';
import type { SolveRequest } from '../plans/solve.ts';
import { plannerNamed } from './index.ts';

// Apart from the planners and loaded on demand, so that neither the screens nor another planner's job pay for them.
const loaders: Readonly<Record<string, () => Promise<Methods>>> = {
  supply: async () => anyMethods((await import('./supply/methods/index.ts')).methods),
  orders: async () => anyMethods((await import('./orders/methods/index.ts')).methods),
  ambulance: async () => anyMethods((await import('./ambulance/methods/index.ts')).methods),
  roster: async () => anyMethods((await import('./roster/methods/index.ts')).methods),
  beds: async () => anyMethods((await import('./beds/methods/index.ts')).methods),
};

export async function solve(
  request: SolveRequest,
  onProgress?: (result: Result) => Promise<void>,
  hurry?: AbortSignal,
): Promise<Result> {
  const { askedAt = Date.now() } = request;
  const planner = plannerNamed(request.planner);
  return solveWith(planner, await loaders[planner.id](), { ...request, askedAt }, onProgress, hurry);
}
