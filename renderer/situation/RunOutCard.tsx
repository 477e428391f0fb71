import type { CSSProperties, ReactElement } from 'react';
import { lackWithin } from '../../solver-core/loop/projection/run-out.ts';
import type { RunOut } from '../../solver-core/loop/projection/run-out.ts';
import { daysToAct, placesShortOf } from '../../solver-core/loop/situation/situation.ts';
import {
  amountText,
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
    <span className="lasting" style={{ '--earliest': at(row.earliest), '--likely': at(row.likely) } as CSSProperties} />
  );
}

function Line({ row, problem, outlook, site, openPlace }: SituationProps & { readonly row: RunOut }): ReactElement {
  const words = useWords();
  const { t, text } = words;
  const name = text(resourceText(row.resource));
  const lack = lackWithin(row, daysToAct(problem));
  const first = site ? undefined : placesShortOf(outlook, row).at(0);
  return (
    <tr data-resource={row.resource}>
      <th scope="row" title={name}>
        {name}
        <small>{amountText(words, problem, row, row.have[0])}</small>
      </th>
      <td>
        <Timeline row={row} days={problem.days} />
        {first && (
          <button type="button" className="link" onClick={() => openPlace(first.place)}>
            {t('outbreak:runOut.first', { name: first.place, when: whenText(words, problem, first.likely) })}
          </button>
        )}
      </td>
      <td>
        <strong data-urgency={urgencyOf(row)}>{verdictText(words, problem, row)}</strong>
        {row.earliest !== row.likely && (
          <small>{t('outbreak:runOut.earliest', { when: whenText(words, problem, row.earliest) })}</small>
        )}
      </td>
      <td className="numeric">{lack > 0 ? amountText(words, problem, row, lack) : '–'}</td>
    </tr>
  );
}

export function RunOutCard(props: SituationProps): ReactElement {
  const { t } = useWords();
  const { problem, outlook, situation, site } = props;
  const title = t('outbreak:runOut.title');
  const unrated = problem.supplies.filter(
    ({ name }) => !outlook.rates.has(name) && (site?.place.stock.has(name) ?? true),
  );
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
                <th scope="col">{t(site ? 'outbreak:runOut.has' : 'outbreak:runOut.cityHas')}</th>
                <th scope="col">{t('outbreak:runOut.next', { days: problem.days })}</th>
                <th scope="col">{t('outbreak:runOut.likely')}</th>
                <th scope="col" className="numeric">
                  {t('outbreak:runOut.lack', { days: daysToAct(problem) })}
                </th>
              </tr>
            </thead>
            <tbody>
              {situation.runOuts.map((row) => (
                <Line key={`${row.isSupply} ${row.resource}`} row={row} {...props} />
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
    </section>
  );
}
