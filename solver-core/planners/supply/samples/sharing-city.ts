import { range, sumOf } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Row, Tables, Text } from '../../../tables/declare.ts';
import { numbered } from '../../../tables/names.ts';
import { placeIn } from './military-city.ts';

export interface SharingSize {
  readonly hospitals: number;
  readonly depots: number;
  readonly supplies: number;
  /** For each hospital. Without it, nothing costs money. */
  readonly budgetEach?: number;
}

const named = (en: string, zh: string): Text => ({ en, zh });
const piece = named('piece', '只');

/** A week's use per patient, the pack, the share of the city's need that its depots hold, and freight per km. All synthetic. */
const ARTICLES = [
  { name: named('N95 masks', 'N95口罩'), unit: piece, use: 7, pack: 50, backing: 0.14, freight: 0.002 },
  { name: named('Gowns', '防护服'), unit: named('set', '套'), use: 30, pack: 25, backing: 0.06, freight: 0.015 },
  { name: named('Oxygen', '氧气'), unit: named('cylinder', '瓶'), use: 2.5, pack: 1, backing: 0.1, freight: 0.2 },
  { name: named('Surgical masks', '医用外科口罩'), unit: piece, use: 12, pack: 100, backing: 0.8, freight: 0.0005 },
  { name: named('Test kits', '检测试剂'), unit: named('test', '人份'), use: 4, pack: 48, backing: 0.2, freight: 0.004 },
  { name: named('Goggles', '护目镜'), unit: named('pair', '副'), use: 2, pack: 10, backing: 0.15, freight: 0.005 },
  { name: named('Gloves', '医用手套'), unit: named('pair', '双'), use: 60, pack: 100, backing: 0.1, freight: 0.0006 },
  {
    name: named('Antivirals', '抗病毒药'),
    unit: named('course', '盒'),
    use: 0.8,
    pack: 1,
    backing: 0.2,
    freight: 0.01,
  },
  { name: named('Sanitiser', '消毒液'), unit: named('litre', '升'), use: 3, pack: 5, backing: 0.25, freight: 0.012 },
  { name: named('Monitors', '监护仪'), unit: named('unit', '台'), use: 0.2, pack: 1, backing: 0.1, freight: 1.5 },
];

const HOSPITALS = [
  named('Central Hospital', '市中心医院'),
  named('First Hospital', '市第一医院'),
  named('Second Hospital', '市第二医院'),
  named('Fever Hospital', '市传染病医院'),
  named('Children’s Hospital', '市儿童医院'),
  named('Chest Hospital', '市胸科医院'),
  named('Eastgate Hospital', '城东医院'),
  named('Westgate Hospital', '城西医院'),
  named('Riverside Hospital', '滨河区医院'),
  named('Hilltop Hospital', '青岗县医院'),
];
const DEPOTS = [named('City stockpile', '市级储备库'), named('Red Cross store', '红十字会仓库')];

/** A synthetic city whose hospitals state their needs. Most are short, and one in five is well stocked. */
export function generateSharingCity(size: SharingSize, seed: number, language: Language = 'en'): Tables {
  const random = new Random(seed);
  const radius = 0.03 * Math.sqrt(size.hospitals) + 0.03;
  const articles = ARTICLES.slice(0, size.supplies);
  const hospitals = range(size.hospitals).map((at) => ({
    name: HOSPITALS[at]?.[language] ?? numbered(named('Hospital', '医院')[language], at),
    patients: 110 * Math.exp(random.normal(0, 0.6)),
    cover: at % 5 === 0 ? random.between(1.2, 1.9) : random.between(0.12, 0.7),
  }));
  const depots = range(size.depots).map(
    (at) => DEPOTS[at]?.[language] ?? numbered(named('Depot', '储备库')[language], at),
  );
  const [Needs, Stock]: Row[][] = [[], []];
  for (const { name, use, pack, backing } of articles) {
    const Supply = name[language];
    const total = sumOf(hospitals, ({ name: Hospital, patients, cover }) => {
      const need = Math.round(patients * use * random.between(0.85, 1.15));
      Needs.push({ Hospital, Supply, Quantity: need });
      Stock.push({ Hospital, Supply, Quantity: Math.round(need * cover * random.between(0.6, 1.4)) });
      return need;
    });
    for (const Hospital of depots) {
      const packs = Math.ceil((total * backing * random.between(0.6, 1.4)) / depots.length / pack);
      Stock.push({ Hospital, Supply, Quantity: packs * pack });
    }
  }
  const [{ name: first, pack }] = articles;
  return {
    Hospitals: hospitals.map(({ name }) => ({ Hospital: name, ...placeIn(random, radius, 0) })),
    Depots: depots.map((Depot) => ({ Depot, ...placeIn(random, radius, 0.5) })),
    Supplies: articles.map((article) => ({
      Supply: article.name[language],
      Unit: article.unit[language],
      'Pack size': article.pack,
      ...(size.budgetEach !== undefined && { 'Cost per km': article.freight }),
    })),
    Stock,
    Needs,
    Incoming: [
      { From: depots[0], To: hospitals[1].name, Supply: first[language], Quantity: 2 * pack },
      { To: hospitals[3].name, Supply: first[language], Quantity: 4 * pack },
    ],
    Settings: settingsRows({
      Sharing: 'fair',
      'Hospitals share': true,
      Budget: size.budgetEach && size.budgetEach * size.hospitals,
    }),
  };
}
