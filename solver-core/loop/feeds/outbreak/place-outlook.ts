import { outbreak } from '../../outbreak.ts';
import { outlookOf } from '../../forecast/outlook.ts';
import { bySoonest, lackWithin } from '../../projection/run-out.ts';
import { daysToAct } from '../../situation/situation.ts';
import { amountText, resourceText, whenText } from '../../situation/wording.ts';
import { requireCase } from '../../../plans/judge.ts';
import type { ReportBlock, Words } from '../../../plans/report.ts';
import type { Tables } from '../../../tables/declare.ts';

const HEADERS = ['resource', 'has', 'likely', 'earliest', 'lack'];

/** What runs out when at each place that gets a workbook. A depot uses nothing, so it has no table. */
export function placeOutlooks(tables: Tables, words: Words): Map<string, ReportBlock[]> {
  const { problem } = requireCase(outbreak, tables);
  const { runOuts } = outlookOf(problem);
  const days = daysToAct(problem);
  const columns = HEADERS.map((name) => ({ header: words.t(`response:outlook.${name}`, { days }) }));
  const blocksFor = (name: string): ReportBlock[] => {
    const rows = runOuts
      .filter(({ place }) => place === name)
      .sort(bySoonest)
      .map((row) => [
        words.text(resourceText(row.resource)),
        amountText(words, problem, row, row.have[0]),
        { value: whenText(words, problem, row.likely), bold: true },
        whenText(words, problem, row.earliest),
        lackWithin(row, days) > 0 ? amountText(words, problem, row, lackWithin(row, days)) : '–',
      ]);
    return rows.length > 0
      ? [{ heading: words.t('response:outlook.title'), note: words.t('response:outlook.note'), columns, rows }]
      : [];
  };
  return new Map(problem.places.filter(({ role }) => role !== 'district').map(({ name }) => [name, blocksFor(name)]));
}
