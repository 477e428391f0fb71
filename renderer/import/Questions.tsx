import type { ReactElement } from 'react';
import { describePlace } from '../../resources/words.ts';
import type { Question } from '../../solver-core/import/preview.ts';
import { Button, Segmented } from '../kit/controls.tsx';
import { Callout } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import type { PreviewProps } from './props.ts';

const ANSWERS: Readonly<Record<Question, readonly string[]>> = {
  dates: ['dmy', 'mdy'],
  decimal: ['point', 'comma'],
  repeats: ['sum', 'latest', 'first'],
};

/** What the files leave open. A question stays in sight once answered, so that the answer can be changed. */
export function Questions({
  preview,
  choices,
  choose,
  onNames,
}: PreviewProps & { readonly onNames?: () => void }): ReactElement {
  const words = useWords();
  const { t } = words;
  const unknown = preview.names.filter(({ decision }) => decision.kind === 'keep').length;
  return (
    <div className="import-questions">
      {(Object.keys(ANSWERS) as Question[]).map((topic) => {
        const [asked, answer] = [preview.questions[topic], choices[topic]];
        if (!asked && (!answer || (topic === 'repeats' && preview.repeats === 0))) return null;
        const place = asked && describePlace(words, { file: asked.file, sheet: asked.sheet, cell: asked.cell });
        const options = ANSWERS[topic].map((value) => ({ value, label: t(`import:answers.${value}`) }));
        return (
          <Callout
            key={topic}
            mood={answer ? 'info' : 'warning'}
            actions={
              <Segmented
                label={t(`import:topics.${topic}`)}
                value={answer ?? ''}
                options={options}
                onChange={(value) => choose({ [topic]: value })}
              />
            }
          >
            {t(`import:${asked ? 'questions' : 'answered'}.${topic}`, {
              ...asked?.values,
              place,
              count: preview.repeats,
            })}
          </Callout>
        );
      })}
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
