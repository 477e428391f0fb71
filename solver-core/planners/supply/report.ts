import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { withUnit } from '../../plans/wording.ts';
import { groupBy } from '../../search/numbers.ts';
import { compareNames } from '../../tables/names.ts';
import type { Details } from './evaluate.ts';
import { DUST } from './problem.ts';
import type { Problem, Supply } from './problem.ts';
import { unitsLacking, unitsToClose } from './shortfalls/causes.ts';
import { GROUP_NAMES } from './tables.ts';
import type { SupplyPlan } from './tables.ts';

const columnsOf = ({ t }: Words, formats: Readonly<Record<string, ReportColumn['format']>>): ReportColumn[] =>
  Object.entries(formats).map(([name, format]) => ({
    header: t(`supply:column.${name}`),
    format,
  }));

export const labelOfSupply = ({ name, unit }: Supply, { t }: Words): string => withUnit(t, name, unit);

function cityBlocks(problem: Problem, { before, after, balances, worstFirst }: Details, words: Words): ReportBlock[] {
  const { t } = words;
  const supplies = {
    heading: t('supply:report.bySupply'),
    columns: columnsOf(words, {
      supply: undefined,
      need: 'count',
      shortBefore: 'count',
      short: 'count',
      lowest: 'percent',
      left: 'count',
      cause: undefined,
    }),
    rows: balances.map(({ need, shortBefore, short, left, cause }, supply) => [
      labelOfSupply(problem.supplies[supply], words),
      unitsToClose(need),
      unitsToClose(shortBefore),
      unitsToClose(short),
      after.lowest[supply],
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

/** Shipments under the given ends, with their unit and packs where there are any, and a blank column to tick off. */
function shipmentTable(
  problem: Problem,
  rows: SupplyPlan['Shipments'],
  ends: readonly ('From' | 'To')[],
  words: Words,
): Pick<ReportBlock, 'columns' | 'rows'> {
  const [withUnits, withPacks] = [
    problem.supplies.some(({ unit }) => unit),
    problem.supplies.some(({ pack }) => pack > 1),
  ];
  return {
    columns: columnsOf(words, {
      ...Object.fromEntries(ends.map((end) => [end.toLowerCase(), undefined])),
      supply: undefined,
      quantity: 'count',
      ...(withUnits && { unit: undefined }),
      ...(withPacks && { packs: undefined }),
      checked: undefined,
    }),
    rows: rows.map((row) => {
      const { unit, pack } = problem.supplies[problem.supplyAt.get(row.Supply)!];
      const packs = pack > 1 ? words.t('supply:report.packs', { packs: row.Quantity / pack, pack }) : undefined;
      const extras = [...(withUnits ? [unit] : []), ...(withPacks ? [packs] : [])];
      return [...ends.map((end) => row[end]), row.Supply, row.Quantity, ...extras, undefined];
    }),
  };
}

/** What leaves a place, or what reaches it. */
function movementBlocks(problem: Problem, rows: SupplyPlan, otherEnd: 'From' | 'To', words: Words): ReportBlock[] {
  const end = otherEnd.toLowerCase();
  const byOtherEnd = <R extends { From: string; To: string }>(list: readonly R[]): R[] =>
    [...list].sort((a, b) => compareNames(a[otherEnd], b[otherEnd]));
  const shipments = {
    heading: words.t(`supply:report.shipments${otherEnd}`),
    ...shipmentTable(problem, byOtherEnd(rows.Shipments), [otherEnd], words),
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
  rows: problem.supplies.flatMap((item, supply) => {
    const met = after.met[at][supply];
    const lacking = unitsLacking(after.need[at][supply], met);
    if (lacking === 0) return [];
    return [[labelOfSupply(item, words), words.t(`supply:cause.${balances[supply].cause}`), lacking, met]];
  }),
});

/** The city's shortfalls and all its shipments, then each place's own dispatch sheet or receipt. */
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
      movementBlocks(problem, leaving(name), 'To', words),
      movementBlocks(problem, arriving(name), 'From', words),
    ];
    const movements = [outward[0], inward[0], outward[1], inward[1]].filter((block) => block.rows.length > 0);
    const shortfalls = shortfallBlock(problem, details, at, words);
    const [gives, gets] = [kind !== 'civilian' || outward[0].rows.length > 0, inward[0].rows.length > 0];
    const paper = gives ? (gets ? 'both' : 'dispatch') : 'receipt';
    return {
      name,
      recipient: name,
      title: words.t(`supply:report.${paper}`, { hospital: name }),
      subtitle: movements.length === 0 ? words.t('supply:report.nothingMoves') : undefined,
      blocks: shortfalls.rows.length > 0 ? [...movements, shortfalls] : movements,
    };
  });
  const title = words.t('supply:report.shortfalls');
  const city = { name: title, title, blocks: cityBlocks(problem, details, words) };
  const shipped = plan.Shipments.filter((row) => row.Quantity > 0);
  const heading = words.t('supply:report.allShipments');
  const list = { name: heading, title: heading, blocks: [shipmentTable(problem, shipped, ['From', 'To'], words)] };
  return [
    ...(shipped.length > 0 ? [list] : []),
    city,
    ...sheets.slice(problem.civilians),
    ...sheets.slice(0, problem.civilians),
  ];
}
