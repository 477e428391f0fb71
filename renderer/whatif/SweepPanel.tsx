import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { FileSpreadsheet, Play, Square } from 'lucide-react';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { frontOf } from '../../solver-core/plans/front.ts';
import type { SweepPreset } from '../../solver-core/plans/planner.ts';
import { stepLabel } from '../../solver-core/plans/sweep.ts';
import type { SweepStep } from '../../solver-core/plans/sweep.ts';
import { figureHeader } from '../../solver-core/plans/wording.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { Chart } from '../kit/Chart.tsx';
import { BusyButton, Button, NumberField, Select } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { useLook } from '../kit/look.ts';
import { pictureOf } from '../kit/plotting.ts';
import { useWords } from '../kit/words.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { attempt } from '../state/notices.ts';
import { figuresIn, remarkOn, studyChart, studySheet, variedLabel } from './results.ts';
import type { Study } from './results.ts';
import { runSweep, useSweep } from './sweeps.ts';

const SECONDS_PER_STEP = 4;

function Results({ study, figure }: { readonly study: Study; readonly figure: string }): ReactElement {
  const look = useLook();
  const { words, planner, preset, steps } = study;
  const spec = useMemo(() => studyChart(study, figure, look), [study, figure, look]);
  const names = figuresIn(study).filter((name) => planner.figures[name].headline || name === figure);
  return (
    <div className="side-by-side">
      <Chart spec={spec} label={words.text(preset.label)} />
      <DataTable
        label={words.t('control:whatIf.results')}
        items={steps}
        columns={[
          { header: variedLabel(study), cell: ({ value }) => stepLabel(preset.variations, value) },
          ...names.map((name) => ({
            header: figureHeader(words, planner.figures[name]),
            numeric: true,
            cell: ({ figures }: SweepStep) =>
              figures?.[name] !== undefined && formatFigure(figures[name], planner.figures[name].format),
          })),
          { header: words.t('control:whatIf.remark'), cell: (step) => <small>{remarkOn(study, step)}</small> },
        ]}
      />
    </div>
  );
}

/** Runs one what-if on the scenario's present data, and shows and exports its result. */
export function SweepPanel({
  scenario,
  planner,
  preset,
}: ScenarioProps & { readonly preset: SweepPreset }): ReactElement {
  const words = useWords();
  const { t, text, language } = words;
  const sweep = useSweep(scenario, preset);
  const [seconds, setSeconds] = useState(SECONDS_PER_STEP);
  const [chosen, setChosen] = useState<string>();
  const steps = sweep?.steps;
  const study = useMemo(() => ({ words, planner, preset, steps: steps ?? [] }), [words, planner, preset, steps]);
  const offered = figuresIn(study);
  // A scenario without prices offers no cost to chart.
  const wanted = chosen ?? preset.chart.y;
  const figure = offered.includes(wanted) ? wanted : (offered.at(0) ?? wanted);
  const hasResults = study.steps.length > 0;

  const exportStudy = (): Promise<void> =>
    attempt(async () => {
      const chartBase64 = await pictureOf((look) => studyChart(study, figure, look));
      receive(
        await call('exports.report', {
          planner: planner.id,
          language,
          sheet: studySheet(study, scenario.name),
          chartBase64,
        }),
      );
    });

  const front = frontOf(planner, study.steps.find((step) => step.figures)?.figures);
  return (
    <>
      <Toolbar>
        {sweep?.stop ? (
          <>
            <Button icon={Square} look="danger" onClick={sweep.stop}>
              {t('plans.stop')}
            </Button>
            <progress aria-label={t('plans.progress')} max={preset.values.length} value={study.steps.length} />
            <small>{t('control:whatIf.progress', { done: study.steps.length, total: preset.values.length })}</small>
          </>
        ) : (
          <>
            <Button
              icon={Play}
              look={hasResults ? undefined : 'primary'}
              onClick={() => void runSweep(scenario, preset, seconds)}
            >
              {t('control:whatIf.run')}
            </Button>
            <NumberField
              inline
              label={t('control:whatIf.seconds')}
              min={1}
              max={600}
              value={seconds}
              onChange={setSeconds}
            />
          </>
        )}
        <span className="grow" />
        {hasResults && (
          <>
            <Select
              inline
              label={t('control:whatIf.chart')}
              value={figure}
              options={offered.map((value) => ({ value, label: text(planner.figures[value].label) }))}
              onChange={setChosen}
            />
            <BusyButton icon={FileSpreadsheet} onRun={exportStudy}>
              {t('control:whatIf.export')}
            </BusyButton>
          </>
        )}
      </Toolbar>
      {hasResults ? (
        <Results study={study} figure={figure} />
      ) : (
        <p className="empty faint">
          {t('control:whatIf.lead', {
            varied: variedLabel(study),
            values: preset.values.map((value) => stepLabel(preset.variations, value)),
          })}
        </p>
      )}
      {hasResults && front && <small>{t('control:whatIf.frontEnd', { figure: planner.figures[front.y].label })}</small>}
    </>
  );
}
