import { useMemo, useRef, useState } from 'react';
import type { FocusEvent, KeyboardEvent, ReactElement } from 'react';
import { lockTest } from '../../../solver-core/planners/roster/locks.ts';
import type { Problem } from '../../../solver-core/planners/roster/problem.ts';
import { dayOfSlot, slotOf } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import type { Duty } from '../../../solver-core/planners/roster/tables.ts';
import { inTeamOrder } from '../../../solver-core/planners/roster/sheets/wall.ts';
import { clamp, groupBy, sum } from '../../../solver-core/search/numbers.ts';
import { Empty } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { DayHeaders, weekClass } from './DayHeaders.tsx';
import { DutyBar } from './DutyBar.tsx';
import { editorOf } from './editor.ts';
import type { GridCell } from './editor.ts';
import type { RosterProps } from './props.ts';
import { RosterRow } from './RosterRow.tsx';

const STEPS: Readonly<Record<string, readonly [rows: number, days: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

function byPhysician(
  problem: Problem,
  duties: readonly Duty[],
  mark: (slot: number) => number,
): Map<string, Set<number>> {
  const marksOf = (own: Duty[]): number[] => own.flatMap((duty) => slotOf(problem, duty) ?? []).map(mark);
  return new Map([...groupBy(duties, (duty) => duty.Physician)].map(([name, own]) => [name, new Set(marksOf(own))]));
}

function GapRow({
  problem,
  label,
  counts,
}: {
  readonly problem: Problem;
  readonly label: string;
  readonly counts: readonly number[];
}): ReactElement {
  return (
    <tr>
      <th scope="row">{label}</th>
      {counts.map((count, day) => (
        <td key={day} className={`${weekClass(problem.dates[day])} ${count > 0 ? 'short' : ''}`}>
          {count || ''}
        </td>
      ))}
      <td className="sum">{sum(counts)}</td>
    </tr>
  );
}

/** Physicians down and days across, as on the wall. The selected day is edited from the bar or by key. */
export function RosterGrid(view: RosterProps): ReactElement {
  const { problem, plan, evaluation, locks } = view;
  const { details, findings } = evaluation;
  const { t } = useWords();
  const body = useRef<HTMLTableSectionElement>(null);
  const [chosen, setChosen] = useState<GridCell>();
  const order = useMemo(() => inTeamOrder(problem), [problem]);
  const locked = useMemo(
    () => byPhysician(problem, plan.Duties.filter(lockTest(locks, 'Duties')), (slot) => slot),
    [problem, plan, locks],
  );
  const broken = useMemo(() => {
    const rows = findings.flatMap(({ table, row }) =>
      row !== undefined && (table === 'Duties' || table === 'Visits') ? (plan[table][row] ?? []) : [],
    );
    return byPhysician(problem, rows, (slot) => dayOfSlot(problem, slot));
  }, [problem, plan, findings]);
  if (order.length === 0) return <Empty title={t('roster:grid.nobody')} />;

  const isOnGrid = chosen && chosen.physician < order.length && chosen.day < problem.dates.length;
  const editor = editorOf(view, isOnGrid ? chosen : { physician: order[0], day: 0 });
  const select = ({ target }: FocusEvent<HTMLElement>): void => {
    const physician = target.parentElement?.dataset.physician;
    if (target.dataset.day && physician) setChosen({ physician: Number(physician), day: Number(target.dataset.day) });
  };
  const press = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = STEPS[event.key];
    // By the key's place too, since a Chinese input method hides its letter.
    const shift = Number(/^(?:Digit)?([1-9])$/.exec(event.key === 'Process' ? event.code : event.key)?.[1]) - 1;
    if (step) {
      const row = clamp(order.indexOf(editor.physician) + step[0], 0, order.length - 1);
      body.current?.rows[row].cells[1 + clamp(editor.day + step[1], 0, problem.dates.length - 1)].focus();
    } else if (shift < problem.shifts.length) editor.toggle(shift);
    else if (event.key === 'Delete' || event.key === 'Backspace') editor.clear();
    else if (event.code === 'KeyL') editor.toggleLock();
    else return;
    event.preventDefault();
  };
  const perDay = problem.shifts.length;
  const missing = problem.dates.map((_, day) => sum(details.missing.subarray(day * perDay, (day + 1) * perDay)));
  const unseen = details.unseen.map((patients) => patients.length);
  return (
    <>
      <DutyBar view={view} editor={editor} />
      <div className="scroller roster-scroller">
        <table className="roster-days roster-grid" role="grid" aria-label={t('roster:tab.roster')}>
          <DayHeaders dates={problem.dates} corner={t('roster:column.physician')} last={t('roster:column.duties')} />
          <tbody ref={body} onFocus={select} onKeyDown={press}>
            {order.map((physician, row) => {
              const { name, team } = problem.physicians[physician];
              return (
                <RosterRow
                  key={name}
                  problem={problem}
                  physician={physician}
                  duties={details.duties[physician]}
                  lockedSlots={locked.get(name)}
                  brokenDays={broken.get(name)}
                  selectedDay={physician === editor.physician ? editor.day : undefined}
                  startsTeam={row === 0 || team !== problem.physicians[order[row - 1]].team}
                />
              );
            })}
          </tbody>
          <tfoot>
            {sum(unseen) > 0 && <GapRow problem={problem} label={t('roster:grid.unseen')} counts={unseen} />}
            {sum(missing) > 0 && <GapRow problem={problem} label={t('roster:grid.missing')} counts={missing} />}
          </tfoot>
        </table>
      </div>
    </>
  );
}
