import { daysBetween } from '../../tables/calendar.ts';
import { decodeCell } from '../../tables/cells.ts';
import { itemsOf, SETTINGS, settingOf, settingsRows } from '../../tables/declare.ts';
import type { Language, Row, Tables } from '../../tables/declare.ts';
import { schema } from './tables.ts';

export const usualShifts = (language: Language): Row[] =>
  [
    { name: { en: 'Day', zh: '白班' }, Start: '08:00', End: '16:00', Night: false },
    { name: { en: 'Evening', zh: '小夜' }, Start: '16:00', End: '24:00', Night: false },
    { name: { en: 'Night', zh: '大夜' }, Start: '00:00', End: '08:00', Night: true },
  ].map(({ name, ...times }) => ({ Shift: name[language], ...times }));

export const USUAL_RULES: Row = {
  'Max shifts per day': 1,
  'Rest shifts': 0,
  'Max days in a row': 5,
  'Max nights in a row': 2,
  'Days off after nights': 1,
  'Min rest hours': 11,
};

/** The roles that a ward cannot do without, by their usual names, and the patients for each by day and by night. */
const USUAL_POSTS = [
  { names: /^(副?主任医师|高年资医[生师]|上级医[生师]|senior( doctor| physician)?|consultant|attending)$/i, each: [] },
  { names: /^(医生|医师|doctors?|physicians?)$/i, each: [50, 100] },
  { names: /^(护士|护理|nurses?)$/i, each: [20, 30] },
];
const ANYONE = { Role: undefined, Needed: 2, each: [15, 25] };
const USUAL_DAYS = 28;

function usualCover(shifts: readonly Row[], staff: readonly Row[]): Row[] {
  const roles = [...new Set(staff.flatMap(({ Roles, Title }) => [...itemsOf(Roles), ...itemsOf(Title)]))];
  const posts = USUAL_POSTS.map(({ names, each }) => ({
    Role: roles.filter((role) => names.test(role)).join(', '),
    Needed: 1,
    each,
  })).filter(({ Role }) => Role !== '');
  const all = posts.some(({ each }) => each.length > 0) ? posts : [...posts, ANYONE];
  return shifts.flatMap(({ Shift, Night }) => {
    const isNight = decodeCell(schema.inputs.Shifts.columns.Night, Night) === true;
    return all.map(({ Role, Needed, each }) => ({
      Shift,
      ...(Role && { Role }),
      Needed,
      ...(each.length > 0 && { 'Patients each': each[Number(isNight)] }),
    }));
  });
}

/** The days that the census speaks of, unless the settings say otherwise. */
function periodOf(given: Tables): Row {
  const dateIn = (cell: Row[string]): string[] => {
    const date = decodeCell(schema.settings['Start date'], cell);
    return date ? [String(date)] : [];
  };
  const dates = (given.Census ?? []).flatMap((row) => dateIn(row.Date)).sort();
  const [start = dates.at(0)] = dateIn(settingOf(given, 'Start date'));
  const counted = start && dates.length > 1 ? daysBetween(start, dates[dates.length - 1]) + 1 : 0;
  const Days =
    Number(settingOf(given, 'Days')) || Math.min(counted > 0 ? counted : USUAL_DAYS, schema.settings.Days.max);
  // Five days in seven, rounded up to whole weeks.
  return { 'Start date': start, Days, 'Max shifts': 5 * Math.ceil(Days / 7) };
}

/** Three shifts under usual working-time rules, with cover for the shifts and roles of the tables that were brought. */
export function starter(language: Language, given: Tables = {}): Tables {
  // Tables that come with rules of their own are a whole scenario, and mean what they say.
  if (given[SETTINGS]?.some(({ Setting }) => Setting !== 'Start date' && Setting !== 'Days')) return {};
  const Shifts = given.Shifts?.length ? given.Shifts : usualShifts(language);
  return {
    Shifts,
    Cover: usualCover(Shifts, given.Physicians ?? []),
    [SETTINGS]: settingsRows({ ...periodOf(given), ...USUAL_RULES }),
  };
}
