import { useState } from 'react';
import type { ReactElement } from 'react';
import { CalendarPlus, Ellipsis, FileDown, FilePlus, FolderOpen, History, Import, Play } from 'lucide-react';
import type { ScenarioSummary } from '../../main/workstation/contract.ts';
import { outbreak } from '../../solver-core/loop/outbreak.ts';
import { planners } from '../../solver-core/planners/index.ts';
import type { Sample, ScenarioType } from '../../solver-core/plans/planner.ts';
import { isOutbreak, scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { BusyButton, Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Badge, Toolbar } from '../kit/layout.tsx';
import { Popover } from '../kit/Popover.tsx';
import { momentIn, useWords } from '../kit/words.ts';
import { appearances } from '../planners/index.ts';
import { showDialog, useApp } from '../state/app.ts';
import { typeOf } from '../state/desk.ts';
import { attempt } from '../state/notices.ts';
import { archiveScenario, createScenario, openScenario } from '../state/scenario.ts';
import { ErasedApprovals } from '../upkeep/ErasedApprovals.tsx';
import { commands } from './commands.ts';

const RECENT = 8;
const STAGE_MOODS = { data: undefined, planned: 'info', approved: 'good' } as const;

const recentOf = (scenarios: readonly ScenarioSummary[]): ScenarioSummary[] =>
  scenarios.filter(({ archived }) => !archived).sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));

/** A record goes on from day to day, so today's reports belong in the one that was last changed. */
function Latest({ planner }: { readonly planner: ScenarioType }): ReactElement | undefined {
  const words = useWords();
  const latest = recentOf(useApp((app) => app.scenarios)).find((scenario) => scenario.planner === planner.id);
  if (!latest) return undefined;
  return (
    <div className="toolbar latest">
      <button type="button" className="link" onClick={() => void openScenario(latest.id)}>
        <strong>{latest.name}</strong>
      </button>
      <small className="grow">{momentIn(words, latest.updatedAt)}</small>
      <Button
        icon={CalendarPlus}
        onClick={() => showDialog({ kind: 'import', planner: planner.id, scenarioId: latest.id })}
      >
        {words.t('outbreak:home.addTo')}
      </Button>
    </div>
  );
}

function PlannerCard({ planner }: { readonly planner: ScenarioType }): ReactElement {
  const { t, text, language } = useWords();
  const Icon = appearances[planner.id].icon;
  const name = text(planner.name);
  const isRecord = isOutbreak({ planner: planner.id });
  const starter = (): Tables => planner.starter?.(language) ?? {};
  const open = (sample: Sample): Promise<void> =>
    createScenario(planner.id, text(sample.name), sample.tables(language));
  const [firstSample, ...otherSamples] = planner.samples;
  const saveTemplate = (): Promise<void> =>
    attempt(async () =>
      receive(
        await call('exports.inputs', {
          planner: planner.id,
          language,
          title: t('home.templateName', { name }),
          tables: starter(),
        }),
      ),
    );
  return (
    <section className="planner-card" aria-label={name} data-planner={planner.id}>
      <span className="planner-icon">
        <Icon size={22} aria-hidden />
      </span>
      <div className="grow">
        <h2>{text(planner.question)}</h2>
        <p className="faint">{isRecord ? t('outbreak:home.lead') : name}</p>
      </div>
      <Toolbar>
        <BusyButton icon={Play} look="primary" onRun={() => open(firstSample)}>
          {t('home.sample')}
        </BusyButton>
        <Button icon={Import} onClick={() => showDialog({ kind: 'import', planner: planner.id })}>
          {t('home.import')}
        </Button>
        <BusyButton icon={FilePlus} onRun={() => createScenario(planner.id, name, starter())}>
          {t('home.blank')}
        </BusyButton>
        <BusyButton icon={FileDown} look="quiet" onRun={saveTemplate}>
          {t('home.template')}
        </BusyButton>
        {otherSamples.length === 0 ? (
          <span className="no-menu" />
        ) : (
          <Popover menu icon={Ellipsis} label={t('home.otherSamples')}>
            {otherSamples.map((sample) => (
              <Button key={sample.name.en} icon={Play} look="quiet" onClick={() => void open(sample)}>
                {text(sample.name)}
              </Button>
            ))}
          </Popover>
        )}
      </Toolbar>
      {isRecord && <Latest planner={planner} />}
    </section>
  );
}

function ScenarioTable({
  label,
  scenarios,
}: {
  readonly label: string;
  readonly scenarios: readonly ScenarioSummary[];
}): ReactElement {
  const words = useWords();
  const { t, text } = words;
  return (
    <DataTable
      label={label}
      items={scenarios}
      columns={[
        {
          header: t('home.scenario'),
          cell: ({ id, name, archived }) =>
            archived ? (
              name
            ) : (
              <button type="button" className="link" onClick={() => void openScenario(id)}>
                {name}
              </button>
            ),
        },
        { header: t('home.planner'), cell: (scenario) => text(typeOf(scenario).name) },
        { header: t('home.changed'), cell: ({ updatedAt }) => momentIn(words, updatedAt) },
        {
          header: t('home.state'),
          cell: ({ id, planner, stage, archived }) =>
            archived ? (
              <button type="button" className="link" onClick={() => void archiveScenario(id, false)}>
                {t('home.bringBack')}
              </button>
            ) : (
              !isOutbreak({ planner }) && <Badge mood={STAGE_MOODS[stage]}>{t(`home.stage.${stage}`)}</Badge>
            ),
        },
      ]}
    />
  );
}

export function Home(): ReactElement {
  const { t } = useWords();
  const scenarios = useApp((app) => app.scenarios);
  const [showsArchive, setShowsArchive] = useState(false);
  const archived = scenarios.filter((scenario) => scenario.archived);
  const recent = recentOf(scenarios).slice(0, RECENT);
  return (
    <div className="home">
      <div>
        <h1>{t('home.title')}</h1>
        <p className="faint">{t('home.lead')}</p>
      </div>
      <div className="planner-cards leading">
        <PlannerCard planner={scenarioTypeNamed(outbreak.id)} />
      </div>
      <div className="planner-cards">
        {planners.map((planner) => (
          <PlannerCard key={planner.id} planner={planner} />
        ))}
      </div>
      <Toolbar>
        <h2 className="grow">{t('home.recent')}</h2>
        {archived.length > 0 && (
          <Button look="quiet" aria-expanded={showsArchive} onClick={() => setShowsArchive(!showsArchive)}>
            {t('home.archive', { count: archived.length })}
          </Button>
        )}
        <ErasedApprovals />
        <Button icon={FolderOpen} look="quiet" onClick={commands.openScenario}>
          {t('home.openFile')}
        </Button>
        <Button icon={History} look="quiet" onClick={commands.restore}>
          {t('restore.open')}
        </Button>
      </Toolbar>
      {showsArchive && archived.length > 0 && (
        <ScenarioTable label={t('home.archive', { count: archived.length })} scenarios={archived} />
      )}
      {recent.length > 0 ? (
        <ScenarioTable label={t('home.recent')} scenarios={recent} />
      ) : (
        <p className="faint">{t('home.none')}</p>
      )}
    </div>
  );
}
