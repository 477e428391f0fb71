// How plans, cells and changes are put into words, alike on screen and in workbooks.
import { clockOfMinutes, DAY_MINUTES } from '../tables/calendar.ts';
import { labelOf } from '../tables/declare.ts';
import type { Cell, Column, Row, Tables, TableSet } from '../tables/declare.ts';
import { message } from '../tables/findings.ts';
import type { Message } from '../tables/findings.ts';
import type { Distance } from './bounds.ts';
import type { Change } from './changes.ts';
import { formatFigure, formatGap } from './format.ts';
import type { Figure, Figures, Planner } from './planner.ts';
import type { ReportColumn, Words } from './report.ts';

export function headerOf(words: Words, name: string, column: Column): string {
  const label = words.text(labelOf(name, column));
  const unit = column.unit && words.text(column.unit);
  return unit && !label.toLowerCase().includes(unit.toLowerCase()) ? `${label} (${unit})` : label;
}

export const withUnit = (t: Words['t'], label: string, unit: string | undefined): string =>
  unit ? t('export:imprint.withUnit', { label, unit }) : label;

export const withCurrency = ({ t, currency }: Words, label: string): string => withUnit(t, label, currency);

/** The header over figures of this format, which names the currency if they are money. */
export const headerOver = (words: Words, label: string, format: ReportColumn['format']): string =>
  format === 'money' ? withCurrency(words, label) : label;

export const figureHeader = (words: Words, { label, format }: Figure): string =>
  headerOver(words, words.text(label), format);

/** The figures that any of these plans has. Money that is 0 in all of them only means that no prices were given. */
export const figuresAmong = (planner: Planner, plans: readonly (Figures | undefined)[]): string[] =>
  Object.keys(planner.figures).filter((name) =>
    plans.some((figures) =>
      planner.figures[name].format === 'money' ? figures?.[name] : figures?.[name] !== undefined,
    ),
  );

/** A cell as its reader would type it. */
export function cellText(words: Words, column: Column, cell: Cell | undefined): string {
  if (typeof cell === 'boolean') return words.t(cell ? 'tables:yes' : 'tables:no');
  const text = String(cell ?? '');
  return words.language === 'zh' && column.choices && Object.hasOwn(column.choices, text) ? column.choices[text] : text;
}

/** The words that a dropdown offers, for a column that has any. */
export function choicesOf(words: Words, column: Column): string[] | undefined {
  const cells = column.type === 'boolean' ? [true, false] : column.choices && Object.keys(column.choices);
  return cells?.map((cell) => cellText(words, column, cell));
}

/** The column's help, then what a blank means. */
export function helpOf(words: Words, column: Column): string {
  const blank =
    column.default !== undefined
      ? words.t('tables:blankMeans', { value: cellText(words, column, column.default) })
      : words.t(column.optional ? 'tables:mayBeBlank' : 'tables:mustBeFilled');
  return `${words.text(column.help)}${words.language === 'zh' ? '' : ' '}${blank}`;
}

/** Above this a gap says more about how far the proof got than about the plan. */
const UNFINISHED_GAP = 0.03;

/** How good a plan is, in one short line. A hand edit may be far from the best for a reason of its own. */
export function qualityMessage(planner: Planner, distances: readonly Distance[], isEdited: boolean): Message {
  if (distances.length === 0) return message('solve:quality.unknown');
  const gap = Math.max(...distances.map((distance) => distance.gap));
  if (gap === 0)
    return message('solve:quality.best', {
      figures: distances.map(({ objective }) => planner.figures[objective].label),
    });
  const kind = gap > UNFINISHED_GAP && !isEdited ? 'unfinished' : 'close';
  return message(`solve:quality.${kind}`, { gap: `${Math.ceil(gap * 1000) / 10}%` });
}

/** The proof behind `qualityMessage`. */
export function distanceMessages(planner: Planner, distances: readonly Distance[]): Message[] {
  return distances.map(({ objective, bound, gap }) => {
    const { label, format, better, gapOf } = planner.figures[objective];
    const [main] = Object.keys(planner.figures);
    // A later objective is bounded only among the plans that do as well in the main one.
    const other = planner.front?.x ?? (objective === main ? undefined : main);
    const kind = gap === 0 ? 'proven' : gapOf ? 'ofWhole' : better === 'higher' ? 'above' : 'below';
    return message(`solve:distance.${other ? 'given' : 'outright'}.${kind}`, {
      other: other && planner.figures[other].label,
      figure: label,
      whole: gapOf && planner.figures[gapOf].label,
      bound: formatFigure(bound, format),
      gap: formatGap(gap),
    });
  });
}

/**
 * A plan to list changes of. Where it counts minutes, they become times of day, or at least whole minutes. Only then is
 * its problem asked for, which takes a reading of the whole scenario.
 */
export function onTheClock(planner: Planner, problemOf: () => unknown, plan: Tables): Tables {
  if (!planner.clock) return plan;
  const clock = planner.clock(problemOf());
  const shown = (minutes: number): Cell =>
    clock && clock.minutes <= DAY_MINUTES ? clockOfMinutes(clock.start + minutes) : Math.round(minutes);
  return Object.fromEntries(
    Object.entries(planner.decisions).map(([name, { columns, when }]) => {
      const isMoment = (column: string): boolean => when !== undefined && columns[column]?.unit === columns[when].unit;
      const timed = (row: Row): Row =>
        Object.fromEntries(
          Object.entries(row).map(([column, cell]) => [
            column,
            typeof cell === 'number' && isMoment(column) ? shown(cell) : cell,
          ]),
        );
      return [name, (plan[name] ?? []).map(timed)];
    }),
  );
}

export interface ChangeInWords {
  readonly kind: 'added' | 'removed' | 'changed';
  readonly table: string;
  /** The row's key. */
  readonly subject: string;
  readonly before: string;
  readonly after: string;
}

export function changeInWords(words: Words, declared: TableSet, { table, before, after }: Change): ChangeInWords {
  const { columns, key } = declared[table];
  const differing = Object.keys(columns).filter((name) => !key.includes(name) && before?.[name] !== after?.[name]);
  const shown = (row: Row | undefined, name: string): string => cellText(words, columns[name], row?.[name]);
  const listed = (row: Row | undefined): string =>
    differing
      .filter((name) => row?.[name] !== undefined)
      .map((name) => `${words.text(labelOf(name, columns[name]))} ${shown(row, name)}`)
      .join(', ');
  const keyPart = (name: string): string =>
    columns[name].type === 'integer'
      ? `${words.text(labelOf(name, columns[name]))} ${shown(after ?? before, name)}`
      : shown(after ?? before, name);
  return {
    kind: before && after ? 'changed' : after ? 'added' : 'removed',
    table: words.text(labelOf(table, declared[table])),
    subject: key.map(keyPart).filter(Boolean).join(' · '),
    before: listed(before),
    after: listed(after),
  };
}
