// Units as people write them, and what they come to in a column's own.
import type { Column } from '../../tables/declare.ts';
import { foldScript, narrow } from '../../tables/spellings/text.ts';

type Kind = 'time' | 'period' | 'length' | 'piece' | 'pack' | 'bulk' | 'people' | 'money' | 'percent' | 'degree';

export interface Unit {
  readonly written: string;
  /** Without its multiple: 只 for 万只. */
  readonly name: string;
  readonly multiple: number;
  readonly kind?: Kind;
  /** In days or km; or the pieces in a pack, where the unit says. */
  readonly size?: number;
  /** For a rate, the days that it is of. */
  readonly per?: number | 'period';
}

const MINUTE = 1 / 1440;
const YEAR = 365;

const MULTIPLES: readonly (readonly [string, number])[] = [
  ['亿', 1e8],
  ['千万', 1e7],
  ['百万|millions?|mn', 1e6],
  ['十万|lakhs?', 1e5],
  ['万|tenthousands?', 1e4],
  ["千|thousands?|k|'?000'?s?", 1e3],
  ['百|hundreds?', 100],
];

const UNITS: readonly (readonly [pattern: string, kind: Kind, size?: number])[] = [
  ['s|secs?|seconds?|秒钟?', 'time', MINUTE / 60],
  ['mins?|minutes?|分钟?', 'time', MINUTE],
  ['h|hrs?|hours?|个?小时|时|钟头', 'time', MINUTE * 60],
  ['d|days?|calendardays|天|日|自然日', 'time', 1],
  ['wks?|weeks?|周|个?星期', 'time', 7],
  ['fortnights?', 'time', 14],
  ['mo|months?|个?月', 'time', YEAR / 12],
  ['quarters?|个?季度?', 'time', YEAR / 4],
  ['yrs?|years?|annum|年', 'time', YEAR],
  ['periods?|个?周期|期', 'period'],
  ['km|kilomet(?:re|er)s?|公里', 'length', 1],
  ['m|met(?:re|er)s?|米', 'length', 0.001],
  ['mi|miles?|英里', 'length', 1.609344],
  [
    '[个只件套支副双台片剂粒枚条顶把根块份瓶辆]|剂次|人份|pcs?|pieces?|units?|items?|ea|each|pairs?|sets?|doses?|vials?|tablets?|bottles?|cylinders?|tests?|kits?',
    'piece',
  ],
  [
    '[箱盒包袋桶提板打]|box(?:es)?|packs?|packets?|packages?|cartons?|ctns?|cases?of\\d+|bags?|pallets?|dozens?',
    'pack',
  ],
  ['kg|g|t|tons?|tonnes?|l|ml|lit(?:re|er)s?|m3|cm3|volume|公斤|克|斤|吨|升|毫升|立方米|体积', 'bulk'],
  ['[人例名位张床班次座]|人次|班次|people|persons?|patients?|cases?|beds?|staff|shifts?|seats?|headcount', 'people'],
  ['[¥$€£元]|人民币元?|美元|yuan|cny|rmb|usd|eur|gbp|dollars?|euros?|pounds?', 'money'],
  ['%|percent(?:age)?|pct|百分比', 'percent'],
  ['°[ne]?|度|deg(?:rees)?', 'degree'],
];

const anyOf = (table: readonly (readonly [string, ...unknown[]])[]): string => table.map(([one]) => one).join('|');
const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const multiples = MULTIPLES.map(([pattern, multiple]) => ({ pattern: whole(pattern), multiple }));
const units = UNITS.map(([pattern, kind, size]) => ({ pattern: whole(pattern), kind, size }));

const MULTIPLE = `${anyOf(MULTIPLES)}|[x×*]?1(?:,?0)+s?|[x×*]?10\\^\\d`;
const AMOUNT = new RegExp(
  `^(?:单位[:为是]?|units?:|in|以|按)??([¥$€£])?(${MULTIPLE})??(?:of)?(${anyOf(UNITS)})?(?:计|为单位)?$`,
);
const PER = /\/|per(?!iod|son|cent)|每|(?<!thous)and|[·.]/;
const OTHER_BASES = /^(order|delivery|trip|bedday|patientday|床日|人[天日]|单|车|趟|单位)$/;
const RATE_WORDS: Readonly<Record<string, string>> = {
  daily: '/day',
  weekly: '/week',
  monthly: '/month',
  annual: '/year',
  yearly: '/year',
  日均: '/日',
  周均: '/周',
  月均: '/月',
  年均: '/年',
};
const SIZED_PACK = /^(?:(\D+?)\(?(?:of)?(\d+)\D*|(\d+)\D*?\/(\D+))$/;

const unitNamed = (name: string): (typeof units)[number] | undefined => units.find(({ pattern }) => pattern.test(name));

function multipleOf(text = ''): number {
  const power = /\^(\d)/.exec(text)?.[1];
  const named = multiples.find(({ pattern }) => pattern.test(text))?.multiple;
  return named ?? (power ? 10 ** Number(power) : Number(text.replace(/\D/g, '')) || 1);
}

function parse(written: string): Unit | undefined {
  const folded = foldScript(written).replace(/[.。]$/, '');
  const text = Object.hasOwn(RATE_WORDS, folded) ? RATE_WORDS[folded] : folded;
  const [, pack = '', pieces, first, last = ''] = SIZED_PACK.exec(text) ?? [];
  if (unitNamed(pack || last)?.kind === 'pack')
    return { written, name: pack || last, multiple: 1, kind: 'pack', size: Number(pieces ?? first) };
  const [amount, ...bases] = text.split(new RegExp(PER, 'g'));
  const parts = AMOUNT.exec(amount);
  if (!parts || !(parts[1] || parts[2] || parts[3] || bases.length > 0) || (/^1\d*0$/.test(text) && text.length < 4))
    return undefined;
  let per: Unit['per'];
  for (const base of bases) {
    const unit = unitNamed(base);
    // A price or a rate for a whole pack is not one for a piece.
    if ((!unit && !OTHER_BASES.test(base)) || unit?.kind === 'pack') return undefined;
    if (unit?.kind === 'length' && unit.size !== 1) return undefined;
    per = unit?.kind === 'time' ? unit.size : unit?.kind === 'period' ? 'period' : /day|[日天]$/.test(base) ? 1 : per;
  }
  const name = parts[3] ?? parts[1] ?? '';
  const { kind, size } = unitNamed(name) ?? {};
  return { written, name, multiple: multipleOf(parts[2]), kind, size, per };
}

const MOST_REMEMBERED = 5000;
const parsed = new Map<string, Unit | undefined>();

/** 万只, "x1000", "per year", 箱(50只) and the like. */
export function readUnit(text: string): Unit | undefined {
  if (parsed.size > MOST_REMEMBERED) parsed.clear();
  if (!parsed.has(text)) parsed.set(text, text.length > 40 ? undefined : parse(text));
  return parsed.get(text);
}

/** Whether a cell could stand in a row of units under a header. */
export const isUnit = (text: string): boolean =>
  /^([([【].*[)\]】]|yes\/no|是\/否|yyyy-mm-dd|hh:mm)$/i.test(narrow(text)) ||
  (readUnit(text) !== undefined &&
    !/^([a-gi-ln-z]|\d+|[日班床名期]|班次|周期|体积|(patient|case|bed|staff|shift|seat|item|period|volume|day|week|month|year|test|pack)s?(?<!days|weeks))$/i.test(
      text,
    ));

export const isOfGoods = (unit?: Unit): boolean => ['piece', 'pack', 'bulk'].includes(unit?.kind ?? '');

const singular = (unit: string): string => foldScript(unit).replace(/(?<=x)es$|s$/, '');

/** One 只, one 个 and one piece are all one. */
export const isSameUnit = (one: string, other: string): boolean =>
  singular(one) === singular(other) || [one, other].every((name) => readUnit(name)?.kind === 'piece');

/** The column that a unit is held against. */
export interface Measured {
  readonly name: string;
  readonly column: Column;
  /** The days that one row of its table is of, if any. */
  readonly rowDays?: number;
  readonly periodDays: number;
}

const isMoney = (name: string): boolean => /cost|amount|budget|penalty|price|fare/i.test(name);

/** A column with no declared unit may hold one in its name, as "Days" and "Hours per week" do. */
function unitOf({ name, column }: Pick<Measured, 'name' | 'column'>): Partial<Unit> {
  const declared = readUnit(column.unit?.en ?? '');
  const [own, base = ''] = name.toLowerCase().split(/\bper\b/);
  const named = own
    .split(' ')
    .map(readUnit)
    .find((unit) => ['time', 'length', 'period'].includes(unit?.kind ?? ''));
  const rate = base
    .split(' ')
    .map(readUnit)
    .find((unit) => unit?.kind === 'time');
  const kind = isMoney(name) ? 'money' : column.share ? 'percent' : name.endsWith('itude') ? 'degree' : undefined;
  const { kind: given, size } = (declared?.kind ? declared : named) ?? {};
  return { kind: kind ?? given, size, per: declared?.per ?? rate?.size };
}

const FAMILIES: Partial<Record<Kind, Kind>> = { period: 'time', pack: 'piece', bulk: 'piece', people: 'piece' };

/** What sort of thing a unit measures. A bare multiple, or a column with no unit, counts things. */
export const familyOf = ({ kind = 'piece' }: Partial<Unit>): Kind => FAMILIES[kind] ?? kind;

export const familyOfColumn = (measured: Pick<Measured, 'name' | 'column'>): Kind => familyOf(unitOf(measured));

/** What figures in a unit are multiplied by to be in the column's own; nothing if the two do not measure the same. */
export function scaleOf(unit: Unit, measured: Measured): number | undefined {
  const { column, periodDays, rowDays } = measured;
  if (Object.values(column.unit ?? {}).some((own) => foldScript(own) === foldScript(unit.written))) return 1;
  const own = unitOf(measured);
  const family = familyOf(own);
  const sizeOf = ({ kind, size }: Partial<Unit>): number => (kind === 'period' ? periodDays : (size ?? 1));
  const daysOf = (per: number | 'period'): number => (per === 'period' ? periodDays : per);
  // 分 is also a point, of a score or a penalty.
  if (unit.name === '分' && family !== 'time') return 1;
  if (unit.kind && familyOf(unit) !== family) return undefined;
  const size = unit.kind && family !== 'piece' ? sizeOf(unit) / sizeOf(own) : (unit.size ?? 1);
  const scale = unit.multiple * (unit.kind === 'percent' ? 0.01 : size);
  if (unit.per === undefined) return scale;
  if (own.per !== undefined) return (scale * daysOf(own.per)) / daysOf(unit.per);
  return rowDays !== undefined && Math.abs(daysOf(unit.per) / rowDays - 1) < 0.1 ? scale : undefined;
}
