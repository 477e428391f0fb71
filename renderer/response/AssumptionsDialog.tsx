import type { ReactElement } from 'react';
import type { PlanCard, Scenario } from '../../main/workstation/contract.ts';
import { feedNamed } from '../../solver-core/loop/feeds/index.ts';
import type { Assumption } from '../../solver-core/loop/situation/assumptions.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { cellText, choicesOf, headerOf } from '../../solver-core/plans/wording.ts';
import { checkSetting } from '../../solver-core/tables/check.ts';
import { SETTINGS } from '../../solver-core/tables/declare.ts';
import type { Cell, Column, Row } from '../../solver-core/tables/declare.ts';
import { call } from '../api/client.ts';
import { Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Badge } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { typeOf } from '../state/desk.ts';
import { attempt } from '../state/notices.ts';
import { editScenario } from '../state/scenario.ts';
import { changeResponse } from './state.ts';

interface Box {
  readonly label: string;
  readonly column: Column;
  readonly value?: Cell;
  /** With no value, it is assumed again. */
  readonly save: (value: Cell | undefined) => void;
}

interface Entry {
  readonly plan: string;
  readonly what: string;
  readonly origin: string;
  readonly boxes: readonly Box[];
  readonly isQuestion?: boolean;
}

/** `where` is the key of the cell's row, which may not exist yet. */
function boxFor(words: Words, scenario: Scenario, table: string, where: Row, column: string): Box {
  const { schema } = typeOf(scenario);
  const name = table === SETTINGS ? String(where.Setting) : column;
  const declared = table === SETTINGS ? schema.settings[name] : schema.inputs[table].columns[name];
  const rows = scenario.tables[table] ?? [];
  const found = rows.findIndex((row) => Object.keys(where).every((key) => row[key] === where[key]));
  const [at, remove] = found < 0 ? [rows.length, 0] : [found, 1];
  return {
    label: headerOf(words, name, declared),
    column: declared,
    value: rows[found]?.[column] ?? declared.default,
    save: (value) => editScenario([{ table, at, remove, rows: [{ ...where, ...rows[found], [column]: value }] }]),
  };
}

function boxesFor(words: Words, scenario: Scenario, { cell, supply }: Assumption): Box[] {
  if (supply === undefined)
    return cell?.setting ? [boxFor(words, scenario, SETTINGS, { Setting: cell.setting }, 'Value')] : [];
  return ['Per mild day', 'Per severe day'].map((column) =>
    boxFor(words, scenario, 'Supplies', { Supply: supply }, column),
  );
}

const sourceEntry = (words: Words, scenario: Scenario, assumption: Assumption): Entry => ({
  plan: words.t('response:assumptions.everyPlan'),
  what: words.say(assumption.what),
  origin: words.say(assumption.origin),
  boxes: boxesFor(words, scenario, assumption),
  isQuestion: assumption.isQuestion,
});

function choiceEntries(words: Words, { scenarioId, feed, name, subject, choices }: PlanCard): Entry[] {
  if (scenarioId === undefined) return [];
  return Object.entries(feedNamed(feed).choices).map(([choice, column]) => ({
    plan: [words.text(name), subject].filter(Boolean).join(' · '),
    what: words.text(column.help),
    origin: words.t(`response:assumptions.${choices[choice] === column.default ? 'assumed' : 'typed'}`),
    boxes: [
      {
        label: headerOf(words, choice, column),
        column,
        value: choices[choice],
        save: (value) => void changeResponse(() => call('response.choose', { scenarioId, choice, value })),
      },
    ],
  }));
}

function ValueBox({ column, value, save }: Box): ReactElement {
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
    <select value={shown} onChange={({ target }) => commit(target)}>
      {options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  ) : (
    <input
      key={shown}
      type="text"

      defaultValue={shown}
      onBlur={({ target }) => commit(target)}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}

export function AssumptionsDialog({
  scenario,
  cards,
  assumed,
  onClose,
}: {
  readonly scenario: Scenario;
  readonly cards: readonly PlanCard[];
  readonly assumed: readonly Assumption[];
  readonly onClose: () => void;
}): ReactElement {
  const words = useWords();
  const { t } = words;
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
            {
              header: t('response:assumptions.value'),
              cell: ({ boxes }) =>
                boxes.map((box) => (
                  <label key={box.label}>
                    <span>{box.label}</span>
                    <ValueBox {...box} />
                  </label>
                )),
            },
            {
              header: t('response:assumptions.what'),
              cell: ({ what, isQuestion }) => (
                <>
                  {isQuestion && <Badge mood="warning">{t('response:assumptions.question')}</Badge>} {what}
                </>
              ),
            },
            { header: t('response:assumptions.origin'), cell: ({ origin }) => origin },
          ]}
        />
      </div>
    </Dialog>
  );
}
