import type { ReportCell, ReportSheet } from '../../../plans/report.ts';
import { range, tidy } from '../../../search/numbers.ts';
import { lengthOf } from '../problem.ts';
import { weekdayOf } from '../schedule/weekdays.ts';
import { column, LIST_WIDTH, rowsWithList, shiftCells, shiftColumns } from './cells.ts';
import type { Source } from './cells.ts';
import { groupOf, inTeamOrder } from './wall.ts';
import { groupBy } from '../../../search/numbers.ts';

/** Who is on each shift, for the ward's desk. */
export function dutyListSheet(source: Source): ReportSheet {
  const { problem, details, words } = source;
  const order = inTeamOrder(problem);
  const rows = range(problem.slotCount).flatMap((slot) => {
    const date = problem.dates[Math.floor(slot / problem.shifts.length)];
    const present = order.filter((person) => details.duties[person][slot]).map((person) => problem.physicians[person]);
    const when = [date, weekdayOf(date, words.language), ...shiftCells(source, slot % problem.shifts.length)];
    return [...groupBy(present, groupOf)].flatMap(([group, people], turn) =>
      rowsWithList(
        words,
        [...when.map((cell) => (turn === 0 ? cell : undefined)), group],
        people.map(({ name }) => name),
      ),
    );
  });
  const columns = [
    column(words, 'date', { format: 'date' }),
    column(words, 'weekday', { centred: true }),
    ...shiftColumns(words),
    column(words, 'group'),
    column(words, 'onDuty', { width: LIST_WIDTH }),
  ];
  const title = words.t('roster:report.dutyList');
  return { name: title, title, blocks: [{ columns, rows }] };
}

/** Each person's share, as needed for pay and for fairness. */
export function workloadSheet({ problem, details, words }: Source): ReportSheet {
  const rows = inTeamOrder(problem)
    .filter((person) => lengthOf(problem.physicians[person]) > 0)
    .map((person): ReportCell[] => {
      const { name, roles, wishes } = problem.physicians[person];
      const { slots, hours, nights, weekends, refused } = details.workloads[person];
      const met = wishes.length > 0 ? `${wishes.length - refused.length} / ${wishes.length}` : undefined;
      return [name, words.t('roster:list', { items: roles }), slots.length, tidy(hours), nights, weekends, met];
    });
  const counts = ['duties', 'hoursWorked', 'nights', 'weekends', 'wishesMet'].map((key) =>
    column(words, key, { centred: true }),
  );
  const title = words.t('roster:tab.workload');
  return { name: title, title, blocks: [{ columns: [column(words, 'name'), column(words, 'role'), ...counts], rows }] };
}
