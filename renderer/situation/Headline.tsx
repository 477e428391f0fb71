import type { ReactElement } from 'react';
import { ArrowLeft, Ellipsis, FileDown, FileText, Import, Printer } from 'lucide-react';
import { firstShortMessage, headlineText } from '../../solver-core/loop/situation/wording.ts';
import { dayText } from '../../solver-core/loop/wording.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { BusyButton, Button, Select } from '../kit/controls.tsx';
import { Popover } from '../kit/Popover.tsx';
import { useWords } from '../kit/words.ts';
import { useResponse } from '../response/state.ts';
import { commands } from '../shell/commands.ts';
import { attempt, inTurn } from '../state/notices.ts';
import type { SituationProps } from './props.ts';

export function CityHeadline({ overview, scenarioId }: SituationProps & { readonly scenarioId: number }): ReactElement {
  const words = useWords();
  const { t, language } = words;
  const send = async (withTables: boolean): Promise<void> => {
    // Waits for the edits still being saved.
    await inTurn(() => undefined);
    await attempt(async () =>
      receive(
        await call('exports.briefing', { scenarioId, language, withTables, suppose: useResponse.getState().whatIf }),
      ),
    );
  };
  return (
    <header className="situation-head">
      <div className="grow">
        <small>{t('outbreak:page.asOf', { date: dayText(overview.today) })}</small>
        <h2>{headlineText(words, overview)}</h2>
      </div>
      <Button icon={Import} onClick={commands.import}>
        {t('outbreak:page.import')}
      </Button>
      <BusyButton icon={FileText} onRun={() => send(false)}>
        {t('outbreak:page.briefing')}
      </BusyButton>
      <Button icon={Printer} label={t('export:print.title')} onClick={commands.print} />
      <Popover menu icon={Ellipsis} label={t('outbreak:page.otherExports')}>
        <Button icon={FileDown} look="quiet" onClick={() => void send(true)}>
          {t('outbreak:page.tables')}
        </Button>
      </Popover>
    </header>
  );
}

export function PlaceHeadline({ overview, situation, place, openPlace }: Required<SituationProps>): ReactElement {
  const { t, say } = useWords();
  const last = place.lastReport;
  return (
    <header className="situation-head">
      <Button icon={ArrowLeft} autoFocus onClick={() => openPlace()}>
        {t('outbreak:place.back')}
      </Button>
      <div className="grow">
        {last !== undefined && <small>{t('outbreak:place.lastReport', { date: dayText(last) })}</small>}
        <h2>
          {situation.runOuts.length > 0
            ? t('outbreak:place.headline', {
                name: place.name,
                sentence: say(firstShortMessage(overview, situation.runOuts)),
              })
            : place.name}
        </h2>
      </div>
      <Select
        inline
        label={t('outbreak:places.name')}
        value={place.name}
        options={overview.places.map((name) => ({ value: name, label: name }))}
        onChange={openPlace}
      />
    </header>
  );
}
