import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { outlookOf } from '../../../solver-core/loop/forecast/outlook.ts';
import { assumptionsOf } from '../../../solver-core/loop/situation/assumptions.ts';
import { requireCase } from '../../../solver-core/plans/judge.ts';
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

export function look(tables: Tables, settings: Row = {}) {
  const ready = requireCase(outbreak, { ...tables, Settings: settingsRows(settings) });
  const outlook = outlookOf(ready.problem);
  const assumptions = assumptionsOf(ready.problem, outlook);
  return {
    ...outlook,
    ready,
    problem: ready.problem,
    warnings: ready.warnings.map(({ code }) => code.replace('outbreak:check.', '')),
    assumptions,
    assumed: assumptions.map(({ what }) => what.code.replace('outbreak:assumed.', '')),
    at: (name: string) => outlook.sites.find(({ place }) => place.name === name)!.forecast,
    runOut: (resource: string, place?: string) =>
      outlook.runOuts.find((row) => row.resource === resource && row.place === place),
  };
}
