import { useCallback, useMemo } from 'react';
import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import { isLocked, locksOnEverything } from '../../solver-core/plans/guidance.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { namesIn } from '../../solver-core/tables/check.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import type { Column, Row } from '../../solver-core/tables/declare.ts';
import { applySplices } from '../../solver-core/tables/edits.ts';
import { flatLayout } from '../grid/layouts.ts';
import { TableEditor } from '../grid/TableEditor.tsx';
import { Button, Segmented } from '../kit/controls.tsx';
import { useWords } from '../kit/words.ts';
import { analysisOf } from '../state/analysis.ts';
import { goTo, useDesk } from '../state/desk.ts';
import { editPlan, setLocks } from '../state/plan.ts';
import { toggleLocks } from './selection.ts';
import type { Selection } from './selection.ts';

/** The plan's flat tables, to edit and to lock. */
export function Decisions({
  planner,
  selection: { run, plan, judgement },
}: {
  readonly planner: Planner;
  readonly selection: Selection;
}): ReactElement {
  const words = useWords();
  const { t, text } = words;
  const { decisions, schema } = planner;
  const spotlight = useDesk((desk) => desk.spotlight);
  const names = planner.editable?.(analysisOf(planner, run).ready.problem) ?? Object.keys(decisions);
  const name = names.find((each) => each === spotlight?.table) ?? names[0];
  const rows = plan.tables[name];

  const layout = useMemo(() => {
    const namesFor = (column: Column): string[] => [...namesIn(schema.inputs, run.inputs, column.references ?? [])];
    return flatLayout({ name, table: decisions[name], rows, words, namesFor });
  }, [decisions, name, rows, run.inputs, schema, words]);
  const findings = useMemo(() => judgement.findings.filter(({ table }) => table === name), [judgement, name]);
  const isRowLocked = useCallback(
    (row: Row) => isLocked(decisions, plan.locks, name, row),
    [decisions, name, plan.locks],
  );

  const tools = (selected: readonly Row[]): ReactElement => {
    const unlocks = selected.length > 0 && selected.every(isRowLocked);
    const hasLocks = plan.locks.length > 0;
    return (
      <>
        <Button
          icon={unlocks ? LockOpen : Lock}
          disabled={selected.length === 0}
          onClick={() => toggleLocks(planner, name, selected)}
        >
          {t(unlocks ? 'control:locks.unlock' : 'control:locks.lock')}
        </Button>
        <Button look="quiet" onClick={() => setLocks(hasLocks ? [] : locksOnEverything(decisions))}>
          {t(hasLocks ? 'control:locks.unlockAll' : 'control:locks.lockAll')}
        </Button>
        {names.length > 1 && (
          <Segmented
            label={t('data.tables')}
            value={name}
            options={names.map((value) => ({ value, label: text(labelOf(value, decisions[value])) }))}
            onChange={(table) => goTo('plans', { table })}
          />
        )}
      </>
    );
  };

  return (
    <TableEditor
      key={name}
      label={text(labelOf(name, decisions[name]))}
      layout={layout}
      findings={findings}
      spotlight={spotlight}
      isLocked={isRowLocked}
      tools={tools}
      onChange={(splices) => splices.length > 0 && editPlan(applySplices(plan.tables, splices).tables)}
    />
  );
}
