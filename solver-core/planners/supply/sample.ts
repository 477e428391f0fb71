import { range, sumOf } from '../../search/numbers.ts';
import { Random } from '../../search/random.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Row, Tables } from '../../tables/declare.ts';
import { numbered } from '../../tables/names.ts';

export interface CitySize {
  readonly civilian: number;
  readonly open: number;
  readonly closed: number;
  readonly residents: number;
  readonly movable: number;
  readonly fixed: number;
}

/** Name, weight, a week's use by group, and the freight per unit and km of a movable supply. All synthetic. */
type Article = readonly [name: string, weight: number, use: readonly number[], freight?: number];

const MOVABLE: readonly Article[] = [
  ['Respirator masks', 8, [0.003, 6, 12, 30], 0.003],
  ['Medical masks', 4, [0.25, 12, 16, 10], 0.0003],
  ['Coveralls', 8, [0.0004, 3, 8, 18], 0.025],
  ['Nucleic acid tests', 7, [0.005, 2, 3, 5], 0.005],
  ['Antiviral packs', 6, [0, 0.1, 1, 1.5], 0.015],
  ['Oxygen bottles', 7, [0, 0.05, 0.8, 6], 0.35],
  ['Ventilators', 10, [0, 0, 0.03, 0.6], 7],
  ['Bedside monitors', 5, [0, 0.01, 0.25, 1], 1.8],
  ['Sanitiser (litres)', 3, [0.008, 0.8, 2.5, 5], 0.012],
  ['Face shields', 4, [0.0003, 1.5, 2, 6], 0.005],
  ['Glove pairs', 4, [0.015, 16, 35, 90], 0.0006],
  ['Syringe drivers', 3, [0, 0, 0.2, 2.5], 0.6],
  ['Pulse oximeters', 2, [0.0005, 0.25, 0.5, 1], 0.01],
];

const FIXED: readonly Article[] = [
  ['Observation rooms', 7, [0, 1, 0, 0]],
  ['General beds', 7, [0, 0, 1, 0]],
  ['Intensive care beds', 10, [0, 0, 0, 1]],
  ['CT suites', 4, [0, 0.003, 0.005, 0.012]],
  ['Fever consulting rooms', 3, [0.00004, 0.012, 0, 0]],
  ['Laboratory benches', 4, [0.000012, 0.005, 0.003, 0.005]],
  ['Airborne isolation rooms', 5, [0, 0, 0.04, 0.6]],
  ['Piped oxygen points', 4, [0, 0.03, 0.5, 1]],
  ['Renal support bays', 2, [0, 0, 0, 0.2]],
  ['Radiography rooms', 2, [0, 0.005, 0.006, 0.025]],
];

/** Each group as a share of the residents. */
const PREVALENCE = [1, 0.0009, 0.00035, 0.00007];

const needFor = ([, , use]: Article, people: readonly number[]): number => sumOf(use, (each, at) => each * people[at]);

function placeIn(random: Random, radius: number, nearest: number): Row {
  const [angle, reach] = [random.between(0, 2 * Math.PI), radius * Math.sqrt(random.between(nearest, 1))];
  const degrees = (value: number): number => Number(value.toFixed(4));
  return { Latitude: degrees(32 + reach * Math.sin(angle)), Longitude: degrees(112 + 1.2 * reach * Math.cos(angle)) };
}

/** A synthetic city in the second week of an outbreak, whose military stock can close only part of the gap. */
export function generateCity(size: CitySize, seed: number): Tables {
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
    return { name: numbered('City Hospital', at), people, place: placeIn(random, radius, 0) };
  });
  const everyone = PREVALENCE.map((share) => share * size.residents);
  const military = range(size.open + size.closed).map((at) => ({
    name: numbered('Military Hospital', at),
    isOpen: at < size.open,
    intake: everyone.map((count, group) =>
      at < size.open ? Math.round(((group === 0 ? 0.04 : 0.3) * count * random.between(0.7, 1.3)) / size.open) : 0,
    ),
    place: placeIn(random, 1.1 * radius, 0.25),
  }));

  const Stock = articles.flatMap((article): Row[] => {
    const [Supply, , , freight] = article;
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
    Supplies: articles.map(([Supply, Weight, use, freight]) => ({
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

export const sample = (): Tables =>
  generateCity({ civilian: 20, open: 3, closed: 2, residents: 2_400_000, movable: 9, fixed: 5 }, 3);
