import { useMemo } from 'react';
import type { ReactElement } from 'react';
import type { PlanCard, Scenario } from '../../main/workstation/contract.ts';
import type { Commitment } from '../../solver-core/feeds/consignments.ts';
import type { Assumption } from '../../solver-core/feeds/feed.ts';
import { feedNamed, sources } from '../../solver-core/feeds/index.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { cellText, choicesOf, headerOf } from '../../solver-core/plans/wording.ts';
import { checkSetting } from '../../solver-core/tables/check.ts';
import { SETTINGS } from '../../solver-core/tables/declare.ts';
import type { Cell, Column, Tables } from '../../solver-core/tables/declare.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { call } from '../api/client.ts';
import { Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useWords } from '../kit/words.ts';
import { plannerOf } from '../state/desk.ts';
import { attempt } from '../state/notices.ts';
import { editScenario } from '../state/scenario.ts';
import { changeResponse } from './state.ts';

interface Entry {
  readonly plan: string;
  readonly label: string;
  readonly origin: string;
  readonly column: Column;
  readonly value?: Cell;
  /** With no value, it is assumed again. */
  readonly save: (value: Cell | undefined) => void;
}

function typing(tables: Tables, { table, where, column }: Assumption, value: Cell | undefined): Splice {
  const rows = tables[table] ?? [];
  const at = rows.findIndex((row) => Object.keys(where).every((name) => row[name] === where[name]));
  return at < 0
    ? { table, at: rows.length, remove: 0, rows: [{ ...where, [column]: value }] }
    : { table, at, remove: 1, rows: [{ ...rows[at], [column]: value }] };
}

function sourceEntry({ t, say }: Words, scenario: Scenario, assumption: Assumption): Entry {
  const { schema } = plannerOf(scenario);
  const { table, where, column, label, origin, value } = assumption;
  return {
    plan: t('response:assumptions.everyPlan'),
    label: say(label),
    origin: say(origin),
    column: table === SETTINGS ? schema.settings[String(where.Setting)] : schema.inputs[table].columns[column],
    value,
    save: (typed) => editScenario([typing(scenario.tables, assumption, typed)]),
  };
}

function choiceEntries(words: Words, { scenarioId, feed, name, subject, choices }: PlanCard): Entry[] {
  if (scenarioId === undefined) return [];
  return Object.entries(feedNamed(feed).choices).map(([choice, column]) => ({
    plan: [words.text(name), subject].filter(Boolean).join(' · '),
    label: headerOf(words, choice, column),
    origin: words.t(`response:assumptions.${choices[choice] === column.default ? 'assumed' : 'typed'}`, {
      help: column.help,
    }),
    column,
    value: choices[choice],
    save: (value) => void changeResponse(() => call('response.choose', { scenarioId, choice, value })),
  }));
}

function ValueBox({ entry: { label, column, value, save } }: { readonly entry: Entry }): ReactElement {
  const words = useWords();
  const shown = cellText(words, column, value);
  const options = choicesOf(words, column);
  const commit = (box: HTMLInputElement | HTMLSelectElement): void => {
    const typed = box.value;
    // A refusal is shown behind the dialog, so the box itself says what is wrong.
    const { value: read, findings } = checkSetting({ ...column, optional: true, default: undefined }, typed);
    box.setCustomValidity(findings.map(words.say).join(' '));
    if (box.reportValidity() && typed !== shown) void attempt(() => save(read));
  };
  return options ? (
    <select aria-label={label} value={shown} onChange={({ target }) => commit(target)}>
      {options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  ) : (
    <input
      key={shown}
      type="text"
      aria-label={label}
      defaultValue={shown}
      onBlur={({ target }) => commit(target)}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}

export function AssumptionsDialog({
  scenario,
  cards,
  commitments,
  onClose,
}: {
  readonly scenario: Scenario;
  readonly cards: readonly PlanCard[];
  readonly commitments: readonly Commitment[];
  readonly onClose: () => void;
}): ReactElement {
  const words = useWords();
  const { t } = words;
  const { planner, tables } = scenario;
  const assumed = useMemo(
    () => sources[planner]?.assumptions(tables, commitments) ?? [],
    [commitments, planner, tables],
  );
  const entries = [
    ...cards.flatMap((card) => choiceEntries(words, card)),
    ...assumed.map((assumption) => sourceEntry(words, scenario, assumption)),
  ];
  return (
    <Dialog
      wide
      title={t('response:assumptions.title')}
      onClose={onClose}
      actions={<Button onClick={onClose}>{t('close')}</Button>}
    >
      <p className="faint">{t('response:assumptions.lead')}</p>
      <div className="assumptions">
        <DataTable
          label={t('response:assumptions.title')}
          items={entries}
          columns={[
            { header: t('response:assumptions.plan'), cell: ({ plan }) => <span className="nowrap">{plan}</span> },
            { header: t('response:assumptions.what'), cell: ({ label }) => <strong>{label}</strong> },
            { header: t('response:assumptions.value'), cell: (entry) => <ValueBox entry={entry} /> },
            { header: t('response:assumptions.origin'), cell: ({ origin }) => origin },
          ]}
        />
      </div>
    </Dialog>
  );
}
