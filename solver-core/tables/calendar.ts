// Dates are calendar days, reckoned in UTC so that no time zone can move them.
const DAY_MS = 86_400_000;
export const DAY_MINUTES = 1440;

export const dayNumber = (date: string): number => Date.parse(date) / DAY_MS;

export const dateOfDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

export const todayInUtc = (): string => new Date().toISOString().slice(0, 10);

export const addDays = (date: string, days: number): string => dateOfDay(dayNumber(date) + days);

export const daysBetween = (from: string, to: string): number => dayNumber(to) - dayNumber(from);

export const datesFrom = (start: string, count: number): string[] =>
  Array.from({ length: count }, (_, day) => addDays(start, day));

/** The date, unless the calendar has no such day. */
export function dateOf(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

export function minutesOfClock(time: string): number {
  const [hours, minutes] = time.split(':').map(Number);
  return hours * 60 + minutes;
}

/** The clock time so many minutes after a midnight. */
export function clockOfMinutes(minutes: number): string {
  const ofDay = Math.round(minutes) % DAY_MINUTES;
  return [Math.floor(ofDay / 60), ofDay % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
