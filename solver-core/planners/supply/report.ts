import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { groupBy } from '../../search/numbers.ts';
import type { Details } from './evaluate.ts';
import { DUST } from './problem.ts';
import type { Problem } from './problem.ts';
import { unitsLacking, unitsToClose } from './shortfalls/causes.ts';
import { GROUP_NAMES } from './tables.ts';
import type { SupplyPlan } from './tables.ts';

const columnsOf = ({ t }: Words, formats: Readonly<Record<string, ReportColumn['format']>>): ReportColumn[] =>
  Object.entries(formats).map(([name, format]) => ({
    header: t(`supply:column.${name}`),
    format,
  }));

function cityBlocks(problem: Problem, { before, after, balances, worstFirst }: Details, words: Words): ReportBlock[] {
  const { t } = words;
  const supplies = {
    heading: t('supply:report.bySupply'),
    columns: columnsOf(words, {
      supply: undefined,
      shortBefore: 'count',
      short: 'count',
      left: 'count',
      cause: undefined,
    }),
    rows: balances.map(({ shortBefore, short, left, cause }, supply) => [
      problem.supplies[supply].name,
      unitsToClose(shortBefore),
      unitsToClose(short),
      Math.floor(left + DUST),
      cause && t(`supply:cause.${cause}`),
    ]),
  };
  const hospitals = {
    heading: t('supply:report.byHospital'),
    columns: columnsOf(words, { hospital: undefined, before: 'percent', after: 'percent' }),
    rows: worstFirst.map((at) => [problem.hospitals[at].name, before.satisfaction[at], after.satisfaction[at]]),
  };
  return [supplies, hospitals];
}

/** What leaves a hospital, or what reaches it, with a blank column to tick off. */
function movementBlocks(rows: SupplyPlan, otherEnd: 'From' | 'To', words: Words): ReportBlock[] {
  const end = otherEnd.toLowerCase();
  const byOtherEnd = <R extends { From: string; To: string }>(list: readonly R[]): R[] =>
    [...list].sort((a, b) => a[otherEnd].localeCompare(b[otherEnd], words.language, { numeric: true }));
  const shipments = {
    heading: words.t(`supply:report.shipments${otherEnd}`),
    columns: columnsOf(words, { [end]: undefined, supply: undefined, quantity: 'count', checked: undefined }),
    rows: byOtherEnd(rows.Shipments).map((row) => [row[otherEnd], row.Supply, row.Quantity, undefined]),
  };
  const transfers = {
    heading: words.t(`supply:report.transfers${otherEnd}`),
    columns: columnsOf(words, { [end]: undefined, group: undefined, people: 'count', checked: undefined }),
    rows: byOtherEnd(rows.Transfers).map((row) => [
      row[otherEnd],
      words.text(GROUP_NAMES[row.Group]),
      row.People,
      undefined,
    ]),
  };
  return [shipments, transfers];
}

const shortfallBlock = (problem: Problem, { after, balances }: Details, at: number, words: Words): ReportBlock => ({
  heading: words.t('supply:report.stillShort'),
  columns: columnsOf(words, { supply: undefined, cause: undefined, short: 'count', met: 'percent' }),
  rows: problem.supplies.flatMap(({ name }, supply) => {
    const met = after.met[at][supply];
    const lacking = unitsLacking(after.need[at][supply], met);
    if (lacking === 0) return [];
    return [[name, words.t(`supply:cause.${balances[supply].cause}`), lacking, met]];
  }),
});

/** The city's shortfalls, then a dispatch sheet for each military hospital and a receipt for each civilian one. */
export function report(
  problem: Problem,
  plan: SupplyPlan,
  { details }: Evaluation<Details>,
  words: Words,
): ReportSheet[] {
  const rowsAt = (end: 'From' | 'To'): ((name: string) => SupplyPlan) => {
    const shipments = groupBy(
      plan.Shipments.filter((row) => row.Quantity > 0),
      (row) => row[end],
    );
    const transfers = groupBy(
      plan.Transfers.filter((row) => row.People > 0),
      (row) => row[end],
    );
    return (name) => ({ Shipments: shipments.get(name) ?? [], Transfers: transfers.get(name) ?? [] });
  };
  const [leaving, arriving] = [rowsAt('From'), rowsAt('To')];
  const sheets = problem.hospitals.map(({ name, kind }, at): ReportSheet => {
    const [outward, inward] = [
      movementBlocks(leaving(name), 'To', words),
      movementBlocks(arriving(name), 'From', words),
    ];
    const movements = [outward[0], inward[0], outward[1], inward[1]].filter((block) => block.rows.length > 0);
    const shortfalls = shortfallBlock(problem, details, at, words);
    return {
      name,
      recipient: name,
      title: words.t(kind === 'civilian' ? 'supply:report.receipt' : 'supply:report.dispatch', { hospital: name }),
      subtitle: movements.length === 0 ? words.t('supply:report.nothingMoves') : undefined,
      blocks: shortfalls.rows.length > 0 ? [...movements, shortfalls] : movements,
    };
  });
  const title = words.t('supply:report.shortfalls');
  const city = { name: title, title, blocks: cityBlocks(problem, details, words) };
  return [city, ...sheets.slice(problem.civilians), ...sheets.slice(0, problem.civilians)];
}
