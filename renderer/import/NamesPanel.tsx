import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Decision, NameChoice, NameQuestion } from '../../solver-core/import/names/unknown-names.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import { Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Empty, Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { PreviewProps } from './props.ts';

const isSameName = (one: NameChoice, other: NameChoice): boolean =>
  one.list === other.list && one.written === other.written;

interface DecisionProps {
  readonly question: NameQuestion;
  readonly known: readonly string[];
  readonly onChange: (decision: Decision) => void;
}

function DecisionSelect({ question: { written, decision, isNew }, known, onChange }: DecisionProps): ReactElement {
  const { t } = useWords();
  // Hundreds of lists of hundreds of names are slow to draw, so a list is filled when it is first used.
  const [isFilled, setFilled] = useState(false);
  const kinds = isNew ? (['keep', 'skip'] as const) : (['keep', 'add', 'skip'] as const);
  const names = isFilled ? known : decision.kind === 'is' ? [decision.name] : [];
  return (
    <select
      aria-label={t('import:names.decisionFor', { written })}
      value={decision.kind === 'is' ? `=${decision.name}` : decision.kind}
      onFocus={() => setFilled(true)}
      onPointerEnter={() => setFilled(true)}
      onChange={({ target: { value } }) => {
        const kind = kinds.find((one) => one === value);
        onChange(kind ? { kind } : { kind: 'is', name: value.slice(1) });
      }}
    >
      {kinds.map((kind) => (
        <option key={kind} value={kind}>
          {t(`import:names.${kind}`)}
        </option>
      ))}
      <optgroup label={t('import:names.is')}>
        {names.map((name) => (
          <option key={name} value={`=${name}`}>
            {name}
          </option>
        ))}
      </optgroup>
    </select>
  );
}

export function NamesPanel({ planner, preview, choices, choose }: PreviewProps): ReactElement {
  const { t, text } = useWords();
  const decided = choices.names ?? [];
  const questions = preview.names.map((question) => ({
    ...question,
    ...decided.find((one) => isSameName(one, question)),
  }));
  if (questions.length === 0) return <Empty title={t('import:names.none')} />;
  const decide = (some: readonly NameQuestion[], decisionFor: (question: NameQuestion) => Decision): void => {
    const fresh = some.map((question) => ({
      list: question.list,
      written: question.written,
      decision: decisionFor(question),
    }));
    choose({ names: [...decided.filter((one) => !fresh.some((other) => isSameName(one, other))), ...fresh] });
  };
  const accept = ({ suggestion = '' }: NameQuestion): Decision => ({ kind: 'is', name: suggestion });
  const open = questions.filter(({ decision }) => decision.kind === 'keep');
  const suggested = open.filter(({ suggestion }) => suggestion);
  const strange = open.filter(({ isNew }) => !isNew);
  return (
    <>
      <Toolbar>
        <p className="grow faint">{t('import:names.lead')}</p>
        <Button disabled={suggested.length === 0} onClick={() => decide(suggested, accept)}>
          {t('import:names.acceptAll')}
        </Button>
        {(['add', 'skip'] as const).map((kind) => (
          <Button key={kind} disabled={strange.length === 0} onClick={() => decide(strange, () => ({ kind }))}>
            {t(`import:names.${kind}Rest`)}
          </Button>
        ))}
      </Toolbar>
      <DataTable
        label={t('import:tabs.names')}
        items={questions}
        columns={[
          { header: t('import:names.written'), cell: ({ written }) => written },
          { header: t('import:names.list'), cell: ({ list }) => text(labelOf(list, planner.schema.inputs[list])) },
          { header: t('import:names.rows'), numeric: true, cell: ({ rows }) => rows || '' },
          {
            header: t('import:names.suggestion'),
            cell: (question) =>
              suggested.includes(question) && (
                <button type="button" className="link" onClick={() => decide([question], accept)}>
                  {t('import:names.accept', { name: question.suggestion })}
                </button>
              ),
          },
          {
            header: t('import:names.decision'),
            cell: (question) => (
              <DecisionSelect
                question={question}
                known={preview.lists[question.list]}
                onChange={(decision) => decide([question], () => decision)}
              />
            ),
          },
        ]}
      />
    </>
  );
}
