import { useDeferredValue, useMemo } from 'react';
import type { ReactElement } from 'react';
import { ArrowRight, Import, Redo2, Undo2 } from 'lucide-react';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { labelOf, SETTINGS, tablesOf } from '../../solver-core/tables/declare.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { Button, Tabs } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Badge, MoodIcon, Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { commands } from '../shell/commands.ts';
import { goTo, useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { readingOf } from '../state/reading.ts';
import { InputTable } from './InputTable.tsx';

function Checks({
  planner,
  findings,
}: Pick<ScenarioProps<ScenarioType>, 'planner'> & { readonly findings: readonly Finding[] }): ReactElement {
  const { t } = useWords();
  const errors = findings.filter(isError).length;
  const mood = errors > 0 ? 'error' : findings.length > 0 ? 'warning' : 'good';
  return (
    <section className="checks" aria-label={t('data.checks')}>
      <Toolbar>
        <MoodIcon mood={mood} />
        <strong className="grow">{t(`data.verdict.${mood}`, { count: errors || findings.length })}</strong>
        <Button icon={ArrowRight} look="primary" disabled={errors > 0} onClick={() => goTo('plans')}>
          {t(isOutbreak({ planner: planner.id }) ? 'data.toSituation' : 'data.next')}
        </Button>
      </Toolbar>
      {findings.length > 0 && (
        <div className="checks-list" tabIndex={0} role="group" aria-label={t('data.checks')}>
          <FindingList findings={findings} planner={planner} onJump={(finding) => goTo('data', { ...finding })} />
        </div>
      )}
    </section>
  );
}

export function DataStep({ scenario, planner }: ScenarioProps<ScenarioType>): ReactElement {
  const { t, text } = useWords();
  const spotlight = useDesk((desk) => desk.spotlight);
  const isSaving = useDesk((desk) => desk.unsavedEdits > 0);
  const declared = tablesOf(planner.schema);
  const name =
    spotlight?.table && Object.hasOwn(declared, spotlight.table) ? spotlight.table : Object.keys(declared)[0];
  // Checking a large scenario may lag behind the typing, but never holds it up.
  const { findings } = readingOf(planner, useDeferredValue(scenario.tables));
  const own = useMemo(() => findings.filter(({ table }) => table === name), [findings, name]);

  const badgeOf = (table: string): ReactElement | undefined => {
    const errors = findings.filter((finding) => finding.table === table && isError(finding)).length;
    const rows = table === SETTINGS ? 0 : (scenario.tables[table]?.length ?? 0);
    if (errors > 0) return <Badge mood="error">{t('data.toFix', { count: errors })}</Badge>;
    return rows > 0 ? <Badge>{rows.toLocaleString('en')}</Badge> : undefined;
  };

  return (
    <>
      <div className="tab-row">
        <Tabs
          label={t('data.tables')}
          value={name}
          options={Object.entries(declared).map(([value, table]) => ({
            value,
            label: text(labelOf(value, table)),
            badge: badgeOf(value),
          }))}
          onChange={(table) => goTo('data', { table })}
        />
        <Toolbar>
          <small data-saved={!isSaving}>{t(isSaving ? 'data.saving' : 'data.saved')}</small>
          <Button icon={Undo2} look="quiet" label={t('undo')} disabled={!scenario.canUndo} onClick={commands.undo} />
          <Button icon={Redo2} look="quiet" label={t('redo')} disabled={!scenario.canRedo} onClick={commands.redo} />
          <Button icon={Import} onClick={commands.import}>
            {t('home.import')}
          </Button>
        </Toolbar>
      </div>
      <p className="faint">
        {declared[name].optional && <Badge>{t('data.optional')}</Badge>} {text(declared[name].help)}
        {name !== SETTINGS && !scenario.tables[name]?.length && ` ${t('data.howToFill')}`}
      </p>
      <InputTable key={name} scenario={scenario} planner={planner} name={name} findings={own} spotlight={spotlight} />
      <Checks planner={planner} findings={findings} />
    </>
  );
}
