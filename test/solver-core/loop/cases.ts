import { surveyOf } from '../../../solver-core/loop/situation/overview.ts';
import { morningOf } from '../../../solver-core/loop/state.ts';
import type { LedgerEvent } from '../../../solver-core/loop/ledger/events.ts';
import { Refusal } from '../../../solver-core/tables/findings.ts';
import { addDays } from '../../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../solver-core/tables/declare.ts';

/** A Monday. */
export const TODAY = '2027-03-01';

/** Rows for the `count` dates that end today. `rowOn` is given the days from today, so −1 is yesterday. */
export const daily = (Hospital: string, count: number, rowOn: (day: number) => Row | undefined, step = 1): Row[] =>
  Array.from({ length: count }, (_, at) => (at + 1 - count) * step).flatMap((day) => {
    const row = rowOn(day);
    return row ? [{ Hospital, Date: addDays(TODAY, day), ...row }] : [];
  });

export const doubling = (today: number, days: number) => (day: number) => Math.round(today * 2 ** (day / days));

export function look(tables: Tables, settings?: Row, events: readonly LedgerEvent[] = []) {
  const record = settings ? { ...tables, Settings: settingsRows(settings) } : tables;
  const { projection, findings } = morningOf({ record, events })!;
  if (!projection) throw new Refusal(findings);
  const survey = surveyOf(projection);
  // It reaches the page as JSON, which has no such numbers.
  JSON.stringify(survey, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return value;
  });
  const { overview } = survey;
  return {
    ...projection.outlook,
    ...projection,
    projection,
    record,
    overview,
    findings,
    warnings: findings.map(({ code }) => code.replace('outbreak:check.', '')),
    assumptions: overview.assumptions,
    assumed: overview.assumptions.map(({ what }) => what.code.replace('outbreak:assumed.', '')),
    at: (name: string) => projection.sites.find(({ place }) => place.name === name)!.forecast,
    runOut: (resource: string, place?: string) =>
      projection.runOuts.find((row) => row.resource === resource && row.place === place),
  };
}
