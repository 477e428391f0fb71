import type { Sample } from '../../plans/planner.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Language, Row, Tables } from '../../tables/declare.ts';
import { cairo } from './samples/cairo.ts';
import { levelsIn, transferDay } from './samples/transfer-day.ts';

export const samples: readonly Sample[] = [
  { name: { en: 'Cairo (case of Hassan et al., 2021)', zh: '开罗案例（Hassan 等，2021）' }, tables: cairo },
  {
    name: { en: 'A day’s transfers to three hospitals (synthetic)', zh: '三家医院的一日转运（模拟数据）' },
    tables: transferDay,
  },
];

/** A row to fill in for each place that imported patients and vehicles name. */
function placesNamedIn({ Patients = [], Vehicles = [] }: Tables): Row[] {
  const names = [...Patients.flatMap(({ From, To }) => [To, From]), ...Vehicles.map(({ Base }) => Base)];
  return [...new Set(names)].flatMap((Place) => (Place === undefined ? [] : [{ Place }]));
}

/** Levels only names the severities: who needs which vehicle, and who may share one, is for the planner to say. */
export const starter = (language: Language, given: Tables = {}): Tables => ({
  Places: placesNamedIn(given),
  Levels: levelsIn(language),
  Settings: settingsRows({ 'Longest ride': 90 }),
});
