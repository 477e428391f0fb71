import type { Guidance } from '../../plans/guidance.ts';
import type { Finding } from '../../tables/findings.ts';
import { hasRoutes } from './problem.ts';
import type { Problem } from './problem.ts';
import { itinerariesOf } from './routes/itinerary.ts';
import { brokenRules } from './routes/rules.ts';
import { Situation } from './routes/scheduling/situation.ts';
import { tripConflicts } from './shuttle/locks.ts';
import type { Plan } from './tables.ts';

export function lockConflicts(problem: Problem, guidance: Guidance<Plan>): Finding[] {
  if (!hasRoutes(problem)) return tripConflicts(problem, guidance);
  const situation = new Situation(problem, guidance);
  const kept = situation.planOf(situation.repaired());
  // Their rows are those of a plan that nobody has seen.
  return brokenRules(problem, itinerariesOf(problem, kept)).map(({ row: _, column: _column, ...finding }) => finding);
}
