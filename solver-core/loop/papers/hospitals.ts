import type { ReportBlock, ReportCell } from '../../plans/report.ts';
import { sitesByStrain } from '../situation/situation.ts';
import { measureText, resourceText } from '../situation/wording.ts';
import { leftOut, MOST, paragraph, whenCell } from './parts.ts';
import type { Subject } from './parts.ts';

/** When each hospital runs out of each thing, the worst off first. */
export function placesBlocks(subject: Subject): ReportBlock[] {
  const { problem, outlook, situation, words } = subject;
  const { t, text } = words;
  const resources = situation.runOuts.slice(0, MOST.columns);
  const sites = sitesByStrain(problem, outlook, resources);
  const count = (value: number | undefined): ReportCell => value && Math.round(value);
  const block: ReportBlock = {
    heading: t('outbreak:places.title'),
    columns: [
      { header: t('outbreak:places.name'), width: 25 },
      ...(['Patients', 'Severe'] as const).map((measure) => ({
        header: text(measureText(measure)),
        format: 'count' as const,
        width: 11,
      })),
      ...resources.map(({ resource }) => ({
        header: text(resourceText(resource)),
        centred: true as const,
        width: 11.5,
      })),
    ],
    rows: sites
      .slice(0, MOST.places)
      .map(({ site: { place, forecast }, runOuts }) => [
        place.name,
        count(forecast.Patients?.Likely[0]),
        count(forecast.Severe?.Likely[0]),
        ...runOuts.map((row) => whenCell(subject, row)),
      ]),
  };
  return sites.length > 0 ? [block, ...paragraph(leftOut(words, sites.length - MOST.places))] : [];
}
