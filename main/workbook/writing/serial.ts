import { dayNumber } from '../../../solver-core/tables/calendar.ts';

/** Excel's serial number of 1970-01-01. */
const UNIX_EPOCH_SERIAL = 25_569;

export const serialOf = (date: string): number => dayNumber(date) + UNIX_EPOCH_SERIAL;
