import type { ReportBlock, ReportCell, Words } from '../../plans/report.ts';
import type { Count, Overview } from '../situation/overview.ts';
import { measureText, resourceText } from '../situation/wording.ts';
import { countText, estimated } from '../wording.ts';
import { leftOut, MOST, paragraph, whenCell } from './parts.ts';

const countCell = (count?: Count): ReportCell =>
  count?.isEstimated ? estimated(countText(count.value)) : count?.value;

/** When each hospital runs out of each thing, the worst off first. */
export function placesBlocks(words: Words, overview: Overview): ReportBlock[] {
  const { t, text } = words;
  const { city, hospitals } = overview;
  const shown = hospitals.slice(0, MOST.places);
  const block: ReportBlock = {
    heading: t('outbreak:places.title'),
    columns: [
      { header: t('outbreak:places.name'), width: 25 },
      ...(['Patients', 'Severe'] as const).map((measure) => ({
        header: text(measureText(measure)),
        format: 'count' as const,
        centred: true as const,
        width: 11,
      })),
      ...city.runOuts.slice(0, MOST.columns).map(({ resource }) => ({
        header: text(resourceText(resource)),
        centred: true as const,
        width: 11.5,
      })),
    ],
    rows: shown.map(({ name, Patients, Severe, verdicts }) => [
      name,
      countCell(Patients),
      countCell(Severe),
      ...verdicts.slice(0, MOST.columns).map((verdict) => whenCell(words, overview, verdict)),
    ]),
  };
  const hasEstimates = shown.some(({ Patients, Severe }) => Patients?.isEstimated || Severe?.isEstimated);
  const notes = [
    ...(hasEstimates ? [t('outbreak:places.estimated')] : []),
    ...leftOut(words, hospitals.length - MOST.places),
  ];
  return shown.length > 0 ? [block, ...paragraph(notes)] : [];
}
