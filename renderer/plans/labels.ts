import type { Approval, RunSummary } from '../../main/workstation/contract.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { frontOf } from '../../solver-core/plans/front.ts';
import type { Figures, Planner } from '../../solver-core/plans/planner.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { figureHeader } from '../../solver-core/plans/wording.ts';
import { momentIn } from '../kit/words.ts';

export function runLabel(words: Words, planner: Planner, run: RunSummary, approval?: Approval): string {
  const { t, text } = words;
  const method = run.kind === 'solve' && run.method !== 'auto' ? planner.methods[run.method]?.label : undefined;
  return [
    t('plans.run', { number: run.number }),
    run.kind !== 'solve' && t(`plans.kind.${run.kind}`),
    method && text(method),
    momentIn(words, run.createdAt),
    approval?.runId === run.id && t('control:state.approved'),
  ]
    .filter(Boolean)
    .join(' · ');
}

export const figureLabel = (words: Words, planner: Planner, name: string, figures: Figures): string =>
  `${figureHeader(words, planner.figures[name])} ${formatFigure(figures[name], planner.figures[name].format)}`;

/** A plan by its place on the front. */
export function pointLabel(words: Words, planner: Planner, objectives: Figures, separator = ' · '): string {
  const front = frontOf(planner, objectives);
  return (front ? [front.y, front.x] : Object.keys(planner.figures).slice(0, 1))
    .map((name) => figureLabel(words, planner, name, objectives))
    .join(separator);
}
