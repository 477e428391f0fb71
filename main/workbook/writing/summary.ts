import { describeFinding } from '../../../resources/words.ts';
import { distancesOf } from '../../../solver-core/plans/bounds.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { momentText } from '../../../solver-core/plans/issuing.ts';
import { figuresOf } from '../../../solver-core/plans/judge.ts';
import type { Evaluation, Figures, Planner } from '../../../solver-core/plans/planner.ts';
import type { ReportBlock, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import { figureHeader, figuresAmong, qualityMessage } from '../../../solver-core/plans/wording.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import type { Dossier } from './dossier.ts';

const paragraph = (note: string, heading?: string): ReportBlock => ({ heading, note, columns: [], rows: [] });

function figuresBlock(planner: Planner, figures: Figures, baseline: Figures, words: Words): ReportBlock {
  const { t, text } = words;
  return {
    columns: [
      { header: t('export:summary.figure'), width: 40 },
      { header: t('plans.thisPlan'), format: 'decimal', width: 22 },
      { header: text(planner.baselineLabel), format: 'decimal', width: 30 },
    ],
    rows: figuresAmong(planner, [figures, baseline])
      .filter((name) => figures[name] !== undefined)
      .map((name) => {
        const { format, headline: bold } = planner.figures[name];
        return [
          { value: figureHeader(words, planner.figures[name]), bold },
          { value: formatFigure(figures[name], format), bold },
          baseline[name] === undefined ? undefined : formatFigure(baseline[name], format),
        ];
      }),
  };
}

function findingsBlocks(
  planner: Planner,
  { approval }: Dossier,
  { findings }: Evaluation,
  words: Words,
): ReportBlock[] {
  const { t } = words;
  const lines = approval
    ? approval.waivers.map(
        ({ finding, note }) =>
          `• ${describeFinding(words, finding, planner)}\n   ${t('export:summary.waived', { note })}`,
      )
    : findings.map(
        (finding) =>
          `• ${isError(finding) ? t('export:summary.broken') : ''}${describeFinding(words, finding, planner)}`,
      );
  return lines.map((line, position) => paragraph(line, position === 0 ? t('export:summary.warnings') : undefined));
}

function signatureBlock({ approval, run }: Dossier, planner: Planner, { t, text }: Words): ReportBlock {
  const method = planner.methods[run.method];
  const lines = [
    approval
      ? t('export:summary.approvedBy', {
          number: approval.number,
          approver: approval.approver,
          at: momentText(approval.approvedAt),
        })
      : t('export:summary.unapproved'),
    approval?.note,
    approval?.ending &&
      t(`control:ending.${approval.ending.kind}`, { ...approval.ending, at: momentText(approval.ending.endedAt) }),
    t(run.isEdited ? 'export:summary.editedFrom' : 'export:summary.madeBy', {
      method: method ? text(method.label) : run.method,
      seed: String(run.seed),
    }),
  ];
  return paragraph(lines.filter(Boolean).join('\n'), t('export:summary.approval'));
}

export function summarySheet(
  planner: Planner,
  dossier: Dossier,
  evaluation: Evaluation,
  baseline: Evaluation,
  words: Words,
): ReportSheet {
  const { t, say, text } = words;
  const figures = figuresOf(evaluation);
  const { bounds, notes, hasLocks } = dossier.run;
  const distances = distancesOf(planner, figures, evaluation.findings.some(isError) ? [] : bounds);
  const remarks = [
    say(qualityMessage(planner, distances, dossier.run.isEdited)),
    ...(hasLocks && distances.length > 0 ? [t('solve:distance.underLocks')] : []),
    ...[...notes, ...(dossier.basis?.cautions ?? [])].map(say),
  ];
  return {
    name: t('export:summary.name'),
    title: dossier.scenarioName,
    subtitle: `${text(planner.name)} · ${text(planner.question)}`,
    blocks: [
      ...(dossier.day ? [paragraph(t(`response:paper.approves.${dossier.day.kind}`))] : []),
      paragraph(say(evaluation.summary)),
      figuresBlock(planner, figures, figuresOf(baseline), words),
      paragraph(remarks.join('\n')),
      ...findingsBlocks(planner, dossier, evaluation, words),
      signatureBlock(dossier, planner, words),
    ],
  };
}
