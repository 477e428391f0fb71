import type { Column } from '../../tables/declare.ts';
import { foldName, narrow } from '../../tables/spellings/text.ts';

const UNIT =
  /^([([【].*[)\]】]|%|[¥$€£]|[万千]?[元个只件套箱盒瓶包桶台支副双张人例袋片剂次班]|分钟|小时|秒|天|周|公里|千米|米|度|km|m|miles?|mins?|minutes|h|hrs?|hours|days|weeks|pcs|pieces|units?|pairs|box(es)?|people|persons|yuan|cny|rmb|usd|eur|gbp|deg(rees)?|yes\/no|是\/否|yyyy-mm-dd|hh:mm)$/i;

const TITLE_UNIT = /(?:单位\s*:\s*|\()((?:亿|百万|万|千)[元个只件套剂支]?次?)(?:$|[\s)])/;
const MONEY = /cost|amount|budget/i;
const QUANTITY = /quantity|reserve|stock/i;

const MULTIPLES: readonly (readonly [RegExp, number])[] = [
  [/^(单位:)?亿/, 1e8],
  [/^(单位:)?百万|^(in)?millions?/, 1e6],
  [/^(单位:)?万/, 1e4],
  [/^(单位:)?千(?![米克瓦])|^(in)?thousands?|^[¥$€£]?'?000s?$/, 1e3],
];

/** Other units, by the unit that a column declares. */
const CONVERSIONS: Readonly<Record<string, readonly (readonly [RegExp, number])[]>> = {
  min: [
    [/^(h|hrs?|hours?|小时|时)$/, 60],
    [/^(s|secs?|seconds?|秒)$/, 1 / 60],
  ],
  km: [
    [/^(m|metres?|meters?|米)$/, 0.001],
    [/^(mi|miles?|英里)$/, 1.609344],
  ],
  days: [[/^(weeks?|周)$/, 7]],
};

/** A line such as 单位：万元 above a table speaks of its money, and any other multiple of its quantities. */
export function unitInTitles(titles: readonly string[], name: string): string[] {
  const unit = titles.map((title) => TITLE_UNIT.exec(narrow(title))?.[1]).find(Boolean);
  return unit && (unit.includes('元') ? MONEY : QUANTITY).test(name) ? [unit] : [];
}

export const isUnit = (text: string): boolean => UNIT.test(narrow(text));

const singular = (unit: string): string => foldName(unit).replace(/(?<=x)es$|s$/, '');

export const isSameUnit = (one: string, other: string): boolean => singular(one) === singular(other);

export const isPercentSign = (unit: string): boolean => /^(%|percent|百分比)$/.test(foldName(unit));

/** What to multiply by when a header gives its values in another unit than the column's, such as 万元 or hours. */
export function conversionOf(column: Column, units: readonly string[]): { unit: string; scale: number } | undefined {
  const declared = Object.values(column.unit ?? {}).map(foldName);
  for (const unit of units.filter((written) => !declared.includes(foldName(written)))) {
    const rules = [...(CONVERSIONS[column.unit?.en ?? ''] ?? []), ...MULTIPLES];
    const scale = rules.find(([pattern]) => pattern.test(foldName(unit)))?.[1];
    if (scale) return { unit, scale };
  }
  return undefined;
}
