import { range, sumOf } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Row, Tables, Text } from '../../../tables/declare.ts';
import { numbered } from '../../../tables/names.ts';

export interface CitySize {
  readonly civilian: number;
  readonly open: number;
  readonly closed: number;
  readonly residents: number;
  readonly movable: number;
  readonly fixed: number;
}

/** Name, weight, a week's use by group, and the freight per unit and km of a movable supply. All synthetic. */
type Article = readonly [name: Text, weight: number, use: readonly number[], freight?: number];

const MOVABLE: readonly Article[] = [
  [{ en: 'Respirator masks', zh: '医用防护口罩' }, 8, [0.003, 6, 12, 30], 0.003],
  [{ en: 'Medical masks', zh: '医用外科口罩' }, 4, [0.25, 12, 16, 10], 0.0003],
  [{ en: 'Coveralls', zh: '防护服' }, 8, [0.0004, 3, 8, 18], 0.025],
  [{ en: 'Nucleic acid tests', zh: '核酸检测试剂' }, 7, [0.005, 2, 3, 5], 0.005],
  [{ en: 'Antiviral packs', zh: '抗病毒药' }, 6, [0, 0.1, 1, 1.5], 0.015],
  [{ en: 'Oxygen bottles', zh: '氧气瓶' }, 7, [0, 0.05, 0.8, 6], 0.35],
  [{ en: 'Ventilators', zh: '呼吸机' }, 10, [0, 0, 0.03, 0.6], 7],
  [{ en: 'Bedside monitors', zh: '监护仪' }, 5, [0, 0.01, 0.25, 1], 1.8],
  [{ en: 'Sanitiser (litres)', zh: '消毒液（升）' }, 3, [0.008, 0.8, 2.5, 5], 0.012],
  [{ en: 'Face shields', zh: '防护面屏' }, 4, [0.0003, 1.5, 2, 6], 0.005],
  [{ en: 'Glove pairs', zh: '医用手套' }, 4, [0.015, 16, 35, 90], 0.0006],
  [{ en: 'Syringe drivers', zh: '注射泵' }, 3, [0, 0, 0.2, 2.5], 0.6],
  [{ en: 'Pulse oximeters', zh: '血氧仪' }, 2, [0.0005, 0.25, 0.5, 1], 0.01],
];

const FIXED: readonly Article[] = [
  [{ en: 'Observation rooms', zh: '留观室' }, 7, [0, 1, 0, 0]],
  [{ en: 'General beds', zh: '普通床位' }, 7, [0, 0, 1, 0]],
  [{ en: 'Intensive care beds', zh: '重症床位' }, 10, [0, 0, 0, 1]],
  [{ en: 'CT suites', zh: 'CT室' }, 4, [0, 0.003, 0.005, 0.012]],
  [{ en: 'Fever consulting rooms', zh: '发热诊室' }, 3, [0.00004, 0.012, 0, 0]],
  [{ en: 'Laboratory benches', zh: '检验台' }, 4, [0.000012, 0.005, 0.003, 0.005]],
  [{ en: 'Airborne isolation rooms', zh: '负压病房' }, 5, [0, 0, 0.04, 0.6]],
  [{ en: 'Piped oxygen points', zh: '供氧接口' }, 4, [0, 0.03, 0.5, 1]],
  [{ en: 'Renal support bays', zh: '血液净化床位' }, 2, [0, 0, 0, 0.2]],
  [{ en: 'Radiography rooms', zh: '放射室' }, 2, [0, 0.005, 0.006, 0.025]],
];

/** Each group as a share of the residents. */
const PREVALENCE = [1, 0.0009, 0.00035, 0.00007];

const needFor = ([, , use]: Article, people: readonly number[]): number => sumOf(use, (each, at) => each * people[at]);

export function placeIn(random: Random, radius: number, nearest: number): Row {
  const [angle, reach] = [random.between(0, 2 * Math.PI), radius * Math.sqrt(random.between(nearest, 1))];
  const degrees = (value: number): number => Number(value.toFixed(4));
  return { Latitude: degrees(32 + reach * Math.sin(angle)), Longitude: degrees(112 + 1.2 * reach * Math.cos(angle)) };
}

/** A synthetic city in the second week of an outbreak, whose military stock can close only part of the gap. */
export function generateCity(size: CitySize, seed: number, language: Language = 'en'): Tables {
  const random = new Random(seed);
  const radius = 0.03 * Math.sqrt(size.civilian) + 0.03;
  const articles = [...MOVABLE.slice(0, size.movable), ...FIXED.slice(0, size.fixed)];
  const catchments = range(size.civilian).map(() => Math.exp(random.normal(0, 0.55)));
  const perCatchment = size.residents / sumOf(catchments, (catchment) => catchment);
  const civilian = catchments.map((catchment, at) => {
    const outbreak = random.between(0.55, 1.45);
    const people = PREVALENCE.map((share, group) =>
      Math.round(catchment * perCatchment * share * (group === 0 ? 1 : outbreak * random.between(0.8, 1.2))),
    );
    return {
      name: language === 'zh' ? `市第${at + 1}医院` : numbered('City Hospital', at),
      people,
      place: placeIn(random, radius, 0),
    };
  });
  const everyone = PREVALENCE.map((share) => share * size.residents);
  const military = range(size.open + size.closed).map((at) => ({
    name: language === 'zh' ? `部队第${at + 1}医院` : numbered('Military Hospital', at),
    isOpen: at < size.open,
    intake: everyone.map((count, group) =>
      at < size.open ? Math.round(((group === 0 ? 0.04 : 0.3) * count * random.between(0.7, 1.3)) / size.open) : 0,
    ),
    place: placeIn(random, 1.1 * radius, 0.25),
  }));

  const Stock = articles.flatMap((article): Row[] => {
    const [{ [language]: Supply }, , , freight] = article;
    const [cover, backing] = [random.between(0.25, 0.65), random.between(0.15, 0.55)];
    const held = civilian.map(({ name, people }) => {
      const Quantity = Math.round(needFor(article, people) * cover * random.between(0.5, 1.5) + (freight ? 0 : 0.3));
      return { Hospital: name, Supply, Quantity };
    });
    const backed = military.map(({ name, intake }) => {
      const usual = freight ? (needFor(article, everyone) * backing) / military.length : needFor(article, intake);
      const spare = Math.ceil(usual * random.between(0.75, 1.35));
      const Reserve = Math.round(spare * 0.4);
      return { Hospital: name, Supply, Quantity: spare + Reserve, Reserve };
    });
    return [...held, ...backed];
  });
  return {
    Hospitals: civilian.map(({ name, place, people: [Residents, Suspected, Mild, Severe] }) => ({
      Hospital: name,
      ...place,
      Residents,
      Suspected,
      Mild,
      Severe,
    })),
    Military: military.map(({ name, isOpen, place, intake }) => ({
      Hospital: name,
      Open: isOpen,
      ...place,
      'Max residents': intake[0],
      'Max suspected': intake[1],
      'Max mild': intake[2],
      'Max severe': intake[3],
    })),
    Supplies: articles.map(([{ [language]: Supply }, Weight, use, freight]) => ({
      Supply,
      Movable: freight !== undefined,
      Weight,
      'Per resident': use[0],
      'Per suspected': use[1],
      'Per mild': use[2],
      'Per severe': use[3],
      ...(freight !== undefined && { 'Cost per km': freight }),
    })),
    Stock,
    Distances: [],
    Costs: [],
    Settings: settingsRows({
      Budget: Number((0.05 * size.residents).toPrecision(2)),
      'Minimum satisfaction': 0.7,
      'Road factor': 1.3,
      'Resident cost per km': 0.06,
      'Suspected cost per km': 2.5,
      'Mild cost per km': 5,
      'Severe cost per km': 18,
      'Reserve serves patients': false,
    }),
  };
}

/** The paper's kind of case. */
export const militaryCity = (language: Language = 'en'): Tables =>
  generateCity({ civilian: 20, open: 3, closed: 2, residents: 2_400_000, movable: 9, fixed: 5 }, 3, language);
