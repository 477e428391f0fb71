// Published rates of use, per patient and day, on a ward and in intensive care.
import type { Supply } from '../record/problem.ts';
import type { Settings } from '../record/tables.ts';

type Rates = readonly [mild: number, severe: number];

/** Penn Medicine's PPE calculator. The first name that fits counts, since an N95 is also a mask. */
const PROTECTION: readonly ({ readonly name: RegExp } & Record<Settings['Use of supplies'], Rates>)[] = [
  { name: /n-?95|ffp[23]|respirator|防护口罩/i, standard: [0.84, 2.37], contingency: [0.68, 1.93], crisis: [0.1, 0.3] },
  { name: /(?<!oxygen )\bmasks?\b|口罩/i, standard: [15.2, 42.6], contingency: [1.1, 3.5], crisis: [0.26, 1.1] },
  {
    name: /gown|coverall|protective (suit|clothing)|防护服|隔离衣/i,
    standard: [16, 45],
    contingency: [3.67, 11.7],
    crisis: [1.5, 4.4],
  },
  {
    name: /goggle|face shield|eye protection|护目镜|面屏|防护面罩/i,
    standard: [16, 45],
    contingency: [0.23, 0.64],
    crisis: [0.1, 0.3],
  },
];
/** The published rates count single pieces. */
const SINGLE = /^(pieces?|pcs?|each|ea|units?|sets?|pairs?|masks?|gowns?|suits?|只|个|件|套|副|片|枚)$/i;

const OXYGEN = /^((medical|bottled) )?(oxygen|o2)( (cylinders?|bottles?|tanks?))?$|^(医用|瓶装)?氧气?(钢?瓶)?$/i;
/** WHO's ESFT gives 10 litres a minute to a severe case and 30 to a critical one. A quarter are taken to be critical. */
const OXYGEN_LITRES_A_DAY = ((3 * 10 + 30) / 4) * 1440;
const LITRES_IN: readonly (readonly [RegExp, number])[] = [
  [/^(cylinders?|bottles?|tanks?|钢?瓶|个)$/i, 6000],
  [/^(m3|m³|cubic met(re|er)s?|立方米?)$/i, 1000],
  [/^(l|lit(re|er)s?|升)$/i, 1],
];

export interface Preset {
  readonly source: 'protection' | 'oxygen';
  readonly mild: number;
  readonly severe: number;
}

/** None for a name that is not known, or a unit such as boxes whose size is not. */
export function presetFor({ name, unit }: Supply, use: Settings['Use of supplies']): Preset | undefined {
  if (OXYGEN.test(name)) {
    const litres = LITRES_IN.find(([known]) => known.test(unit ?? 'cylinder'))?.[1];
    return litres ? { source: 'oxygen', mild: 0, severe: OXYGEN_LITRES_A_DAY / litres } : undefined;
  }
  const rates = PROTECTION.find((known) => known.name.test(name))?.[use];
  return rates && SINGLE.test(unit ?? 'piece') ? { source: 'protection', mild: rates[0], severe: rates[1] } : undefined;
}
