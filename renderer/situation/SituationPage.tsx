import { useMemo, useRef, useState } from 'react';
import type { ReactElement } from 'react';
import { Import } from 'lucide-react';
import type { Scenario } from '../../main/workstation/contract.ts';
import { pastForecasts } from '../../solver-core/loop/forecast/replays.ts';
import { outlookOf } from '../../solver-core/loop/forecast/outlook.ts';
import type { Problem } from '../../solver-core/loop/record/problem.ts';
import { situationOf } from '../../solver-core/loop/situation/situation.ts';
import { supposedMessage } from '../../solver-core/loop/situation/wording.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { Button } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Callout, Empty } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { ResponsePanel } from '../response/ResponsePanel.tsx';
import { useStanding } from '../response/state.ts';
import type { Standing } from '../response/state.ts';
import { commands } from '../shell/commands.ts';
import { goTo } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { readingOf } from '../state/reading.ts';
import { CurveCard } from './CurveCard.tsx';
import { Figures } from './Figures.tsx';
import { Grounds } from './Grounds.tsx';
import { CityHeadline, PlaceHeadline } from './Headline.tsx';
import { Hospitals } from './Hospitals.tsx';
import { PlaceRecord } from './PlaceRecord.tsx';
import { RunOutCard } from './RunOutCard.tsx';
import { supposeNothing } from './WhatIf.tsx';
import './outbreak.css';

interface PageProps {
  readonly scenario: Scenario;
  readonly standing: Standing;
  readonly problem: Problem;
  readonly warnings: readonly Finding[];
}

function Cautions({ problem, warnings }: PageProps): ReactElement {
  const { t, say } = useWords();
  const supposed = supposedMessage(problem);
  // Who is silent has a tile of its own.
  const [first, ...rest] = warnings.filter(({ code }) => code !== 'outbreak:check.silent');
  return (
    <>
      {supposed && (
        <Callout mood="info" actions={<Button onClick={supposeNothing}>{t('outbreak:whatIf.clear')}</Button>}>
          {say(supposed)}
        </Callout>
      )}
      {first && (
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
      )}
    </>
  );
}

function Page(page: PageProps): ReactElement {
  const { scenario, problem } = page;
  const [name, setName] = useState<string>();
  const top = useRef<HTMLDivElement>(null);
  const outlook = outlookOf(problem);
  const site = outlook.sites.find(({ place }) => place.name === name);
  const situation = useMemo(() => situationOf(problem, outlook, site), [problem, outlook, site]);
  const past = useMemo(() => pastForecasts(problem), [problem]);
  const openPlace = (next?: string): void => {
    setName(next);
    top.current?.parentElement?.scrollTo({ top: 0 });
  };
  const props = { problem, outlook, situation, site, openPlace };
  return (
    <div className="situation" ref={top}>
      {site ? <PlaceHeadline {...props} site={site} /> : <CityHeadline {...props} scenarioId={scenario.id} />}
      <Cautions {...page} />
      {situation.curves.length > 0 && <Figures {...props} />}
      {site?.place.role !== 'depot' && (
        <div className="situation-main">
          <CurveCard {...props} past={site ? undefined : past} />
          <RunOutCard {...props} />
        </div>
      )}
      {site ? (
        <PlaceRecord {...props} place={site.place} />
      ) : (
        <>
          <ResponsePanel scenario={scenario} standing={page.standing} />
          <Hospitals {...props} />
          <Grounds {...props} past={past} />
        </>
      )}
    </div>
  );
}

export function SituationPage({ scenario, planner }: ScenarioProps): ReactElement {
  const { t } = useWords();
  const standing = useStanding(scenario);
  const { ready, findings } = readingOf(planner, standing.tables);
  if (ready)
    return <Page scenario={scenario} standing={standing} problem={ready.problem as Problem} warnings={findings} />;
  if (scenario.tables.Reports?.length)
    return (
      <Empty title={t('outbreak:page.fixData')}>
        <FindingList
          findings={findings.filter(isError)}
          planner={planner}
          onJump={(place) => goTo('data', { ...place })}
        />
      </Empty>
    );
  return (
    <Empty title={t('outbreak:page.start')}>
      <p className="faint">{t('outbreak:page.startHelp')}</p>
      <Button icon={Import} look="primary" onClick={commands.import}>
        {t('outbreak:page.import')}
      </Button>
    </Empty>
  );
}
