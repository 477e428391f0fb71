import type { ReactElement } from 'react';
import { pastMessage, reportingMessages } from '../../solver-core/loop/situation/wording.ts';
import { countText, dayText } from '../../solver-core/loop/wording.ts';
import { DataTable } from '../kit/DataTable.tsx';
import { Card } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { change } from './changing.ts';
import type { SituationProps } from './props.ts';

/** What the dates rest on: what was assumed, and how earlier forecasts fared. */
export function Grounds({ overview: { assumptions, past, reporting } }: SituationProps): ReactElement {
  const { t, say, text } = useWords();
  return (
    <div className="grounds">
      <Card title={t('outbreak:grounds.assumed')}>
        <ul className="assumed-list">
          {assumptions.map((assumption, at) => (
            <li key={at}>
              <span className="grow">
                {say(assumption.what)}
                <small>{say(assumption.origin)}</small>
              </span>
              {assumption.cell && (
                <button type="button" className="link nowrap" onClick={() => change(assumption)}>
                  {t(assumption.isQuestion ? 'outbreak:grounds.answer' : 'outbreak:grounds.change')}
                </button>
              )}
            </li>
          ))}
        </ul>
      </Card>
      <Card title={t('outbreak:grounds.trust')}>
        <p>{say(pastMessage(past))}</p>
        {past && (
          <DataTable
            label={t('outbreak:curve.replays')}
            items={past.replays.toReversed()}
            columns={[
              { header: t('outbreak:grounds.madeOn'), cell: ({ madeOn }) => text(dayText(madeOn)) },
              { header: t('outbreak:grounds.for'), cell: ({ day }) => text(dayText(day)) },
              { header: t('outbreak:grounds.said'), numeric: true, cell: ({ likely }) => countText(likely) },
              {
                header: t('outbreak:curve.band', { percent: 80 }),
                numeric: true,
                cell: ({ low80, high80 }) => `${countText(low80)}–${countText(high80)}`,
              },
              {
                header: t('outbreak:grounds.came'),
                numeric: true,
                cell: ({ actual }) => <strong>{countText(actual)}</strong>,
              },
            ]}
          />
        )}
        <p>{t('outbreak:noTurn')}</p>
        {reportingMessages(reporting).map((remark) => (
          <p key={remark.code}>{say(remark)}</p>
        ))}
      </Card>
    </div>
  );
}
