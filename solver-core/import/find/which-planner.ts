import type { ScenarioType } from '../../plans/planner.ts';
import type { Column } from '../../tables/declare.ts';
import { contextOf } from '../context.ts';
import type { Ground } from './guess.ts';
import { inputsOf, missingColumns } from '../columns/mapping.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { survey } from './survey.ts';

const ENOUGH_SHEETS = 20;
const POINTS: Partial<Record<Ground, number>> = { name: 3, alias: 2, columns: 2, likely: 1 };

const isTelling = ({ incidental, within }: Column): boolean => !incidental || within !== undefined;

/** For files dropped on the Home screen. Several planners share a table's name, so its columns count too. */
export function likeliestPlanner(planners: readonly ScenarioType[], sheets: readonly Sheet[]): ScenarioType {
  const marked = planners.find(({ id }) => sheets.some(({ madeFor }) => madeFor === id));
  if (marked) return marked;
  const scores = planners.map((planner) => {
    const target = inputsOf(planner);
    return survey(contextOf(target, {}, { attended: true }), sheets.slice(0, ENOUGH_SHEETS), {}).reduce(
      (score, { ground, mapping }) => {
        if (!mapping.table) return score;
        const missing = missingColumns(mapping.table, target.tables[mapping.table], mapping).length;
        const { columns } = target.tables[mapping.table];
        const named = mapping.roles.reduce(
          (sum, role) => sum + ('column' in role && isTelling(columns[role.column]) ? (role.unsure ? 0.25 : 1) : 0),
          0,
        );
        return score + (POINTS[ground] ?? 0) / (1 + missing) + Math.min(named, 10);
      },
      0,
    );
  });
  return planners[scores.indexOf(Math.max(...scores))];
}
