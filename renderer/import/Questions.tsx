import type { ReactElement } from 'react';
import { describePlace } from '../../resources/words.ts';
import { typedOf } from '../../solver-core/import/columns/mapping.ts';
import type { Question } from '../../solver-core/import/questions.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import type { Place } from '../../solver-core/tables/findings.ts';
import { Button, Segmented, Select } from '../kit/controls.tsx';
import { Callout } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { PreviewProps } from './props.ts';

const MOST_BUTTONS = 4;

interface QuestionsProps extends PreviewProps {
  readonly onJump: (place: Place) => void;
  readonly onNames?: () => void;
}

function Asked({
  planner,
  choices,
  choose,
  onJump,
  question,
}: QuestionsProps & { readonly question: Question }): ReactElement {
  const words = useWords();
  const { t, text } = words;
  const { id, topic, values, place, figure, assumed, isRemembered } = question;
  const answer = choices.answers?.[id] ?? question.answer ?? assumed ?? '';
  const give = (value: string): void => choose({ answers: { ...choices.answers, [id]: value } });
  const { tables } = typedOf(planner);
  const columns = tables[place.table ?? '']?.columns ?? {};
  // An answer may be a table, a column, one of a column's choices, or words from the sheet itself.
  const labelFor = (option: string): string => {
    const zh = columns[place.column ?? '']?.choices?.[option];
    const declared =
      topic === 'measure' ? columns[option] : /^(table|plan)$/.test(topic) ? tables[option] : zh && { zh };
    if (declared) return text(labelOf(option, declared));
    if (topic.startsWith('farDate') && option !== 'skip')
      return option === 'as-written' ? t('import:answers.dateIsRight') : t('import:answers.useDate', { date: option });
    return option === 'skip' || !/column|reportDate/i.test(topic) ? t(`import:answers.${option}`) : option;
  };
  const asked = t(`import:ask.${topic}`, { ...values, flags: '' });
  const options = question.options.map((value) => ({ value, label: labelFor(value) }));
  const typed = question.options.includes(answer) ? '' : answer;
  return (
    <Callout
      mood={answer ? 'info' : 'warning'}
      actions={
        <>
          {options.length > MOST_BUTTONS ? (
            <Select
              inline
              label={t('import:questions.answer')}
              value={answer}
              options={[{ value: '', label: '' }, ...options]}
              onChange={give}
            />
          ) : (
            <Segmented label={asked} value={answer} options={options} onChange={give} />
          )}
          {figure && (
            <label className="import-figure">
              {t(`import:answers.${figure}`)}
              <input
                key={typed}
                type="number"
                min={0}
                step="any"
                defaultValue={typed}
                onBlur={({ target }) => target.value !== typed && give(target.value)}
                onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
              />
            </label>
          )}
        </>
      }
    >
      {asked}{' '}
      <button type="button" className="link" onClick={() => onJump(place)}>
        {describePlace(words, { file: place.file?.split('/').at(-1), sheet: place.sheet, cell: place.cell })}
      </button>
      {isRemembered && <small> · {t('import:questions.remembered')}</small>}
    </Callout>
  );
}

/** What the files leave open. A question stays in sight once answered, so that the answer can be changed. */
export function Questions(props: QuestionsProps): ReactElement {
  const { preview, choices, choose, onNames } = props;
  const { t } = useWords();
  const unknown = preview.names.filter(({ decision }) => decision.kind === 'keep').length;
  const isOld = ({ id, isRemembered }: Question): number => Number(isRemembered && !choices.answers?.[id]);
  return (
    <div className="import-questions">
      {[...preview.questions]
        .sort((a, b) => isOld(a) - isOld(b))
        .map((question) => (
          <Asked key={question.id} {...props} question={question} />
        ))}
      {preview.fractions > 0 && (
        <Callout
          mood={choices.round ? 'info' : 'warning'}
          actions={
            <Button onClick={() => choose({ round: !choices.round })}>
              {t(choices.round ? 'import:answers.unround' : 'import:answers.round')}
            </Button>
          }
        >
          {t(choices.round ? 'import:answered.round' : 'import:questions.round', { count: preview.fractions })}
        </Callout>
      )}
      {unknown > 0 && onNames && (
        <Callout mood="warning" actions={<Button onClick={onNames}>{t('import:names.review')}</Button>}>
          {t('import:questions.names', { count: unknown })}
        </Callout>
      )}
    </div>
  );
}
