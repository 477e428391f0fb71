import { useMemo, useRef, useState } from 'react';
import type { ClipboardEvent, FocusEvent, KeyboardEvent, ReactElement } from 'react';
import { entriesIn } from '../../../solver-core/planners/roster/schedule/paste.ts';
import { gapRowsOf, groupOf, inTeamOrder } from '../../../solver-core/planners/roster/sheets/wall.ts';
import { clamp, sum } from '../../../solver-core/search/numbers.ts';
import type { Message } from '../../../solver-core/tables/findings.ts';
import { parseBlock } from '../../grid/clipboard.ts';
import { Callout, Empty } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { DayHeaders, weekClass } from './DayHeaders.tsx';
import { DutyBar } from './DutyBar.tsx';
import { editorOf, enter } from './editor.ts';
import type { GridCell } from './editor.ts';
import { marksOf, WHOLE_ROSTER } from './marks.ts';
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

/** People down and days across, as on the wall. The selected day is edited from the bar, by key, or by pasting. */
export function RosterGrid(view: RosterProps): ReactElement {
  const { problem, plan, evaluation, locks } = view;
  const { details } = evaluation;
  const words = useWords();
  const { t } = words;
  const body = useRef<HTMLTableSectionElement>(null);
  const [chosen, setChosen] = useState<GridCell>();
  const [refusal, setRefusal] = useState<Message>();
  const order = useMemo(() => inTeamOrder(problem), [problem]);
  const marks = useMemo(
    () => marksOf({ problem, plan, evaluation, locks }, words),
    [problem, plan, evaluation, locks, words],
  );
  if (order.length === 0) return <Empty title={t('roster:grid.nobody')} />;

  const isOnGrid = chosen && chosen.physician < order.length && chosen.day < problem.dates.length;
  const editor = editorOf(view, isOnGrid ? chosen : { physician: order[0], day: 0 });
  const select = ({ target }: FocusEvent<HTMLElement>): void => {
    setRefusal(undefined);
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
  const paste = (event: ClipboardEvent): void => {
    const block = parseBlock(event.clipboardData.getData('text/plain'));
    const entries = entriesIn(problem, block, order.slice(order.indexOf(editor.physician)), editor.day);
    setRefusal(Array.isArray(entries) ? undefined : entries);
    if (Array.isArray(entries)) enter(view, entries);
    event.preventDefault();
  };
  const groupAt = (row: number): string | undefined => groupOf(problem.physicians[order[row]]);
  const { faults } = marks[editor.physician];
  return (
    <>
      <DutyBar view={view} editor={editor} faults={faults.get(editor.day) ?? faults.get(WHOLE_ROSTER) ?? []} />
      {refusal && <Callout mood="error">{t('roster:edit.notPasted', { why: words.say(refusal) })}</Callout>}
      <div className="scroller roster-scroller">
        <table className="roster-days roster-grid" role="grid" aria-label={t('roster:tab.roster')}>
          <DayHeaders dates={problem.dates} corner={t('roster:column.name')} last={t('roster:column.dutiesAndHours')} />
          <tbody ref={body} onFocus={select} onKeyDown={press} onPaste={paste}>
            {order.map((physician, row) => (
              <RosterRow
                key={problem.physicians[physician].name}
                problem={problem}
                physician={physician}
                duties={details.duties[physician]}
                workload={details.workloads[physician]}
                marks={marks[physician]}
                selectedDay={physician === editor.physician ? editor.day : undefined}
                startsGroup={row === 0 || groupAt(row) !== groupAt(row - 1)}
              />
            ))}
          </tbody>
          <tfoot>
            {gapRowsOf(problem, details, words).map(({ label, counts }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {counts.map((count, day) => (
                  <td key={day} className={`${weekClass(problem.dates[day])} ${count > 0 ? 'short' : ''}`}>
                    {count || ''}
                  </td>
                ))}
                <td className="sum">{sum(counts)}</td>
              </tr>
            ))}
          </tfoot>
        </table>
      </div>
    </>
  );
}
