// A what-if's steps as a chart and as a sheet.
import type { InputOf } from '../../main/workstation/contract.ts';
import { describeFinding } from '../../resources/words.ts';
import { formatFigure, formatGap } from '../../solver-core/plans/format.ts';
import type { Planner, SweepPreset } from '../../solver-core/plans/planner.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { isScaling, stepLabel } from '../../solver-core/plans/sweep.ts';
import type { SweepStep } from '../../solver-core/plans/sweep.ts';
import { figuresAmong } from '../../solver-core/plans/wording.ts';
import { labelOf } from '../../solver-core/tables/declare.ts';
import type { Look } from '../kit/look.ts';
import type { ChartSpec } from '../kit/plotting.ts';
import { figureAxis } from '../plans/frontTraces.ts';

export interface Study {
  readonly words: Words;
  readonly planner: Planner;
  readonly preset: SweepPreset;
  readonly steps: readonly SweepStep[];
}

/** What was varied, in the words of the tables. */
export function variedLabel({ words, planner: { schema }, preset: { variations } }: Omit<Study, 'steps'>): string {
  const labels = variations.map((variation) => {
    if (variation.kind !== 'scale') return words.text(labelOf(variation.setting, schema.settings[variation.setting]));
    const table = schema.inputs[variation.table];
    const [column, ...more] = variation.columns;
    return (
      words.text(labelOf(variation.table, table)) +
      (more.length > 0 ? '' : ` › ${words.text(labelOf(column, table.columns[column]))}`)
    );
  });
  return labels.join(', ');
}

export const figuresIn = ({ planner, steps }: Study): string[] =>
  figuresAmong(
    planner,
    steps.map(({ figures }) => figures),
  );

export function remarkOn({ words, planner }: Study, { findings, gap }: SweepStep): string {
  if (findings.length > 0) return describeFinding(words, findings[0], planner);
  if (gap === undefined) return '';
  return gap === 0 ? words.t('control:whatIf.proven') : words.t('control:whatIf.gap', { gap: formatGap(gap) });
}

export function studyChart(study: Study, y: string, look: Look): ChartSpec {
  const { words, planner, preset } = study;
  const solved = study.steps.flatMap(({ value, figures }) => (figures?.[y] === undefined ? [] : [{ value, figures }]));
  const x = y === preset.chart.y ? preset.chart.x : undefined;
  const xs = solved.map(({ value, figures }) => (x ? figures[x] : value));
  const ys = solved.map(({ figures }) => figures[y]);
  const labels = solved.map(({ value }) => stepLabel(preset.variations, value));
  const ticks = isScaling(preset.variations) && { tickvals: xs, ticktext: labels };
  return {
    data: [
      {
        type: 'scatter',
        mode: x ? 'text+lines+markers' : 'lines+markers',
        x: xs,
        y: ys,
        text: labels,
        textposition: 'top center',
        cliponaxis: false,
        hovertext: labels.map((label, at) => `${label}\n${formatFigure(ys[at], planner.figures[y].format)}`),
        hoverinfo: 'text',
        line: { color: look.accent, width: 2 },
        marker: { size: 8 },
      },
    ],
    layout: {
      xaxis: x ? figureAxis(words, planner, x, xs) : { title: { text: variedLabel(study) }, zeroline: false, ...ticks },
      yaxis: figureAxis(words, planner, y, ys),
      margin: { t: 24, r: 24 },
    },
  };
}

export function studySheet(study: Study, scenarioName: string): InputOf<'exports.report'>['sheet'] {
  const { words, planner, preset, steps } = study;
  const names = figuresIn(study);
  const columns = names.map((name) => ({
    header: words.text(planner.figures[name].label),
    format: planner.figures[name].format,
  }));
  return {
    name: words.t('steps.whatIf'),
    title: words.text(preset.label),
    subtitle: scenarioName,
    landscape: true,
    blocks: [
      {
        columns: [{ header: variedLabel(study) }, ...columns, { header: words.t('control:whatIf.remark') }],
        rows: steps.map((step) => [
          stepLabel(preset.variations, step.value),
          ...names.map((name) => step.figures?.[name] ?? ''),
          remarkOn(study, step),
        ]),
      },
    ],
  };
}
