import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { frontOf } from '../../solver-core/plans/front.ts';
import { figuresOf } from '../../solver-core/plans/judge.ts';
import type { Front, Planner } from '../../solver-core/plans/planner.ts';
import { figureHeader, figuresAmong, onTheClock } from '../../solver-core/plans/wording.ts';
import { labelOf, SETTINGS, tablesOf } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { Chart } from '../kit/Chart.tsx';
import { Segmented, Tabs } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { useLook } from '../kit/look.ts';
import type { ChartSpec } from '../kit/plotting.ts';
import { useWords } from '../kit/words.ts';
import { ChangeTable } from '../plans/ChangeTable.tsx';
import { frontLayout, frontTrace } from '../plans/frontTraces.ts';
import { Difference } from '../plans/Headline.tsx';
import { analysisOf } from '../state/analysis.ts';
import { LETTERS } from './entrants.ts';
import type { Entrant } from './entrants.ts';

const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up'] as const;

interface ComparisonProps {
  readonly planner: Planner;
  readonly entrants: readonly Entrant[];
}

function FigureTable({ planner, entrants }: ComparisonProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const all = entrants.map(({ plan }) => figuresOf(plan));
  const names = figuresAmong(planner, all);
  return (
    <DataTable
      label={t('control:compare.figures')}
      items={names}
      columns={[
        { header: t('export:summary.figure'), cell: (name) => figureHeader(words, planner.figures[name]) },
        ...all.map((figures, position) => ({
          header: LETTERS[position],
          numeric: true,
          cell: (name: string) =>
            name in figures && (
              <>
                {formatFigure(figures[name], planner.figures[name].format)}
                {name in all[0] && (
                  <Difference figure={planner.figures[name]} value={figures[name]} from={all[0][name]} />
                )}
              </>
            ),
        })),
      ]}
    />
  );
}

function Fronts({ planner, front, entrants }: ComparisonProps & { readonly front: Front }): ReactElement {
  const words = useWords();
  const look = useLook();
  const spec = useMemo((): ChartSpec => {
    const fronts = entrants.map(({ run }) => run.plans.map((plan) => plan.objectives));
    const data = entrants.flatMap(({ plan }, at) => {
      const color = look.series[at];
      return [
        frontTrace(words, planner, front, fronts[at], {
          showlegend: false,
          mode: 'lines+markers',
          line: { color, width: 1.5 },
          marker: { size: 4 },
        }),
        frontTrace(words, planner, front, [plan.objectives], {
          name: LETTERS[at],
          mode: 'markers',
          marker: { color, size: 13, symbol: SYMBOLS[at] },
        }),
      ];
    });
    return { data, layout: frontLayout(words, planner, front, fronts.flat()) };
  }, [words, look, planner, front, entrants]);
  return <Chart spec={spec} label={words.t('control:compare.fronts')} />;
}

/** Single plans have no trade-off to draw. Scenarios that lead with different objectives share the planner's usual one. */
function commonFront(planner: Planner, entrants: readonly Entrant[]): Front | undefined {
  if (entrants.every(({ run }) => run.plans.length === 1)) return undefined;
  const [first, ...others] = entrants.map(({ plan }) => frontOf(planner, plan.objectives));
  return others.every((other) => other?.y === first?.y) ? first : planner.front;
}

export function Comparison({ planner, entrants }: ComparisonProps): ReactElement {
  const { t, text } = useWords();
  const [tab, setTab] = useState<'figures' | 'inputs' | 'decisions'>('figures');
  const [chosen, setChosen] = useState(1);
  const rival = Math.min(chosen, entrants.length - 1);
  const { settings } = planner.schema;
  const front = commonFront(planner, entrants);
  const withSettingLabels = ({ run: { inputs } }: Entrant): Tables => ({
    ...inputs,
    [SETTINGS]: (inputs[SETTINGS] ?? []).map(({ Setting: name = '', Value }) => ({
      Setting: Object.hasOwn(settings, String(name)) ? text(labelOf(String(name), settings[String(name)])) : name,
      Value,
    })),
  });
  const decisionsOf = ({ run, plan }: Entrant): Tables =>
    onTheClock(planner, () => analysisOf(planner, run).ready.problem, plan.tables);
  return (
    <section className="views card">
      <div className="tab-row">
        <Tabs
          label={t('steps.compare')}
          value={tab}
          options={(['figures', 'inputs', 'decisions'] as const).map((value) => ({
            value,
            label: t(`control:compare.${value}`),
          }))}
          onChange={setTab}
        />
        {tab !== 'figures' && (
          <Segmented
            label={t('control:compare.pair')}
            value={rival}
            options={entrants.slice(1).map((_, at) => ({ value: at + 1, label: `A → ${LETTERS[at + 1]}` }))}
            onChange={setChosen}
          />
        )}
      </div>
      <div className="pane" role="tabpanel" aria-label={t(`control:compare.${tab}`)}>
        {tab === 'figures' && (
          <div className="side-by-side">
            <FigureTable planner={planner} entrants={entrants} />
            {front && <Fronts planner={planner} front={front} entrants={entrants} />}
          </div>
        )}
        {tab === 'inputs' && (
          <ChangeTable
            declared={tablesOf(planner.schema)}
            before={withSettingLabels(entrants[0])}
            after={withSettingLabels(entrants[rival])}
          />
        )}
        {tab === 'decisions' && (
          <ChangeTable
            declared={planner.decisions}
            before={decisionsOf(entrants[0])}
            after={decisionsOf(entrants[rival])}
          />
        )}
      </div>
    </section>
  );
}
