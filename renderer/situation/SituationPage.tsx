import { useEffect, useRef, useState } from 'react';
import type { ReactElement } from 'react';
import { Import } from 'lucide-react';
import type { Scenario } from '../../main/workstation/contract.ts';
import type { LineQuery } from '../../solver-core/loop/ledger/search.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { Button } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Callout, Empty } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { LedgerDialog } from '../response/LedgerDialog.tsx';
import { ResponsePanel } from '../response/ResponsePanel.tsx';
import { suppose, useMorning } from '../response/state.ts';
import { commands } from '../shell/commands.ts';
import { goTo, typeOf } from '../state/desk.ts';
import { CurveCard } from './CurveCard.tsx';
import { Figures } from './Figures.tsx';
import { Grounds } from './Grounds.tsx';
import { CityHeadline, PlaceHeadline } from './Headline.tsx';
import { Hospitals } from './Hospitals.tsx';
import { PlaceRecord } from './PlaceRecord.tsx';
import { RunOutCard } from './RunOutCard.tsx';
import { SupposedNotice } from './WhatIf.tsx';
import './situation.css';

function Warnings({ findings }: { readonly findings: readonly Finding[] }): ReactElement | null {
  const { t, say } = useWords();
  // Who is silent has a tile of its own.
  const [first, ...rest] = findings.filter(({ code }) => code !== 'outbreak:check.silent');
  if (!first) return null;
  return (
    <Callout
      mood="warning"
      actions={
        <button type="button" className="link nowrap" onClick={() => goTo('data', { ...first })}>
          {t('outbreak:page.warnings', { count: rest.length + 1 })}
        </button>
      }
    >
      {say(first)}
    </Callout>
  );
}

function NoOverview({
  scenario,
  findings,
}: {
  readonly scenario: Scenario;
  readonly findings: readonly Finding[];
}): ReactElement {
  const { t } = useWords();
  return findings.some(({ code }) => code === 'outbreak:check.noReports') ? (
    <Empty title={t('outbreak:page.start')}>
      <p className="faint">{t('outbreak:page.startHelp')}</p>
      <Button icon={Import} look="primary" onClick={commands.import}>
        {t('outbreak:page.import')}
      </Button>
    </Empty>
  ) : (
    <Empty title={t('outbreak:page.fixData')}>
      <FindingList
        findings={findings.filter(isError)}
        planner={typeOf(scenario)}
        onJump={(place) => goTo('data', { ...place })}
      />
    </Empty>
  );
}

export function SituationPage({ scenario }: { readonly scenario: Scenario }): ReactElement {
  const { t, say } = useWords();
  const [name, setName] = useState<string>();
  const [ledger, setLedger] = useState<LineQuery['view']>();
  const top = useRef<HTMLDivElement>(null);
  const { morning, isCurrent } = useMorning(scenario, name);
  // A what-if is only a look, and ends with the page.
  useEffect(() => () => suppose(undefined), []);
  if (!morning) return <Empty title={t('outbreak:page.working')} />;
  const { overview, place, cards, findings } = morning;
  if (!overview) return <NoOverview scenario={scenario} findings={findings} />;

  const openPlace = (next?: string): void => {
    setName(next);
    top.current?.parentElement?.scrollTo({ top: 0 });
  };
  const props = { overview, situation: place ?? overview.city, place, openPlace };
  const { unsendable } = overview.ledger;
  return (
    <div className="situation" ref={top} aria-busy={!isCurrent}>
      {place ? <PlaceHeadline {...props} place={place} /> : <CityHeadline {...props} scenarioId={scenario.id} />}
      <SupposedNotice overview={overview} isWhatIf={morning.isWhatIf} />
      {unsendable.length > 0 && (
        <Callout
          mood="error"
          actions={<Button onClick={() => setLedger('toCheck')}>{t('response:ledger.seeLines')}</Button>}
        >
          {unsendable.slice(0, 3).map((each, at) => (
            <p key={at}>{say(each)}</p>
          ))}
        </Callout>
      )}
      <Warnings findings={findings} />
      {(place ?? overview.city).curves.length > 0 && <Figures {...props} />}
      {place?.role !== 'depot' && (
        <div className="situation-main">
          <CurveCard {...props} />
          <RunOutCard {...props} />
        </div>
      )}
      {place ? (
        <PlaceRecord {...props} place={place} />
      ) : (
        <>
          <ResponsePanel
            scenario={scenario}
            overview={overview}
            cards={cards}
            isWhatIf={morning.isWhatIf}
            openLedger={setLedger}
          />
          <Hospitals {...props} />
          <Grounds {...props} />
        </>
      )}
      {ledger && (
        <LedgerDialog
          scenarioId={scenario.id}
          today={overview.today}
          view={ledger}
          onClose={() => setLedger(undefined)}
        />
      )}
    </div>
  );
}
