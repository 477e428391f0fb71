import type { CSSProperties, ReactElement } from 'react';
import type { RunOut } from '../../solver-core/loop/projection/run-out.ts';
import { placesShortOf } from '../../solver-core/loop/situation/overview.ts';
import {
  estimateMessages,
  gapHeader,
  gapText,
  hasText,
  resourceText,
  urgencyOf,
  verdictText,
  whenText,
} from '../../solver-core/loop/situation/wording.ts';
import { Toolbar } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { changeRate } from './changing.ts';
import type { SituationProps } from './props.ts';

/** The days ahead as a bar: enough, then perhaps short, then likely short. */
function Timeline({ row, days }: { readonly row: RunOut; readonly days: number }): ReactElement {
  const at = (day: number | undefined): string => `${(100 * (day ?? days)) / days}%`;
  return (
    <span
      className="lasting"
      data-unknown={row.isTooEarly}
      style={{ '--earliest': at(row.earliest), '--likely': at(row.likely) } as CSSProperties}
    />
  );
}

function Line({ at, overview, situation, place, openPlace }: SituationProps & { readonly at: number }): ReactElement {
  const words = useWords();
  const { t, text } = words;
  const row = situation.runOuts[at];
  const name = text(resourceText(row.resource));
  const first = place ? undefined : placesShortOf(overview, at).at(0);
  return (
    <tr data-resource={row.resource}>
      <th scope="row" title={name}>
        {name}
        <small>{hasText(words, row)}</small>
      </th>
      <td>
        <Timeline row={row} days={overview.days} />
        {first && (
          <button type="button" className="link" onClick={() => openPlace(first.name)}>
            {t('outbreak:runOut.first', { name: first.name, when: whenText(words, overview, first.likely) })}
          </button>
        )}
      </td>
      <td>
        <strong data-urgency={urgencyOf(row)}>{verdictText(words, overview, row)}</strong>
        {row.earliest !== row.likely && (
          <small>{t('outbreak:runOut.earliest', { when: whenText(words, overview, row.earliest) })}</small>
        )}
      </td>
      <td className="numeric">{gapText(words, row)}</td>
    </tr>
  );
}

export function RunOutCard(props: SituationProps): ReactElement {
  const words = useWords();
  const { t, say } = words;
  const { overview, situation, place } = props;
  const { unrated } = situation;
  const title = t('outbreak:runOut.title');
  return (
    <section className="card run-out-card" aria-label={title}>
      <Toolbar>
        <h2 className="grow">{title}</h2>
        {['enough', 'perhaps', 'short'].map((part) => (
          <small key={part} className={`key ${part}`}>
            {t(`outbreak:runOut.${part}`)}
          </small>
        ))}
      </Toolbar>
      {situation.runOuts.length + unrated.length === 0 ? (
        <p className="empty faint">{t('outbreak:short.unknown')}</p>
      ) : (
        <div className="run-outs" tabIndex={0} role="group" aria-label={title}>
          <table>
            <thead>
              <tr>
                <th scope="col">{t(place ? 'outbreak:runOut.has' : 'outbreak:runOut.cityHas')}</th>
                <th scope="col">{t('outbreak:runOut.next', { days: overview.days })}</th>
                <th scope="col">{t('outbreak:runOut.likely')}</th>
                <th scope="col" className="numeric">
                  {gapHeader(words, overview)}
                </th>
              </tr>
            </thead>
            <tbody>
              {situation.runOuts.map((row, at) => (
                <Line key={`${row.isSupply} ${row.resource}`} at={at} {...props} />
              ))}
              {unrated.map(({ name, row }) => (
                <tr key={name}>
                  <th scope="row">{name}</th>
                  <td colSpan={3}>
                    <button type="button" className="link" onClick={() => changeRate(name, row)}>
                      {t('outbreak:runOut.askRate')}
                    </button>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {estimateMessages(situation.runOuts).map((note) => (
        <small key={note.code}>{say(note)}</small>
      ))}
    </section>
  );
}
