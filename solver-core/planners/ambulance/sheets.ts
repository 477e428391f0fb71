// What the sheets of the shuttle and of the routes share.
import type { ReportColumn, Words } from '../../plans/report.ts';
import { rounded } from '../../search/numbers.ts';
import { clockAt } from './clock.ts';
import type { Patient, Problem } from './problem.ts';

export const column = ({ t }: Words, key: string, look: Omit<ReportColumn, 'header'> = {}): ReportColumn => ({
  header: t(`ambulance:column.${key}`),
  ...look,
});

export const severityOf = ({ level, priority }: Patient): string | number => level ?? rounded(priority, 2);

export function slotLine(problem: Problem, { t }: Words): string {
  const { date, slotStart, slotMinutes } = problem;
  const slot =
    slotStart === undefined
      ? t('ambulance:report.elapsed', { minutes: slotMinutes })
      : t('ambulance:report.slot', { from: clockAt(problem, 0), to: clockAt(problem, slotMinutes) });
  return date === undefined ? slot : `${date} · ${slot}`;
}
