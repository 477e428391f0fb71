// Hospitals and wards as departments, with the limits on what they can open.
import { groupBy, range, sumOf } from '../../../search/numbers.ts';
import { positionsBy } from '../../../tables/declare.ts';
import { kindIn } from '../problem.ts';
import type { Daily, Department, Input, Problem, Ward, Window } from '../problem.ts';

type Ground = Pick<Problem, 'dates' | 'dayOf' | 'kinds' | 'kindOf' | 'hospitalOf'>;
type Buildings = Pick<Problem, 'departments' | 'departmentAt' | 'wards' | 'wardOf' | 'limits'>;

/** Each hospital's own beds if nothing more is ordered. */
function orderedBeds({ tables }: Input, { dates, dayOf }: Ground): Daily[] {
  const byHospital = groupBy(
    tables.Ordered.filter((row) => dayOf.has(row.Date)),
    (row) => row.Hospital,
  );
  return tables.Hospitals.map(({ Hospital, Beds }) =>
    Float64Array.from(
      dates,
      (date) => Beds + sumOf(byHospital.get(Hospital) ?? [], (row) => (row.Date <= date ? row['Beds added'] : 0)),
    ),
  );
}

function windowOf({ isOpenNow, leadDays }: Ward, days: number): Window {
  return {
    firstOpening: Math.min(days, leadDays),
    lastOpening: isOpenNow ? 0 : days,
    firstClosing: 0,
    lastClosing: days,
  };
}

export function buildingsOf(input: Input, ground: Ground): Buildings {
  const { Hospitals, Wards, Costs } = input.tables;
  const { dates, dayOf, kinds, kindOf, hospitalOf } = ground;
  const daily = (valueOn: (day: number) => number): Daily => Float64Array.from(dates, (_, day) => valueOn(day));
  const ordered = orderedBeds(input, ground);
  const wardsAt = groupBy(range(Wards.length), (at) => `${kindIn(kindOf, Wards[at])} ${Wards[at].Hospital}`);
  const departments: Department[] = [];
  const departmentAt = kinds.map((kind, position) =>
    Hospitals.map((row, hospital) => {
      const wards = wardsAt.get(`${position} ${row.Hospital}`) ?? [];
      if (position > 0 && wards.length === 0) return undefined;
      const own = (value: number): number => (position === 0 ? value : 0);
      const patientsToday = own(row.Occupied) + sumOf(wards, (at) => Wards[at].Occupied);
      departments.push({
        hospital: row.Hospital,
        kind,
        beds: own(row.Beds),
        maxBeds: own(Math.max(row['Max beds'] ?? Infinity, ordered[hospital][dates.length - 1])),
        leadDays: row['Lead days'],
        operatingCost: daily(() => own(row['Operating cost'])),
        expansionCost: daily(() => own(row['Expansion cost'])),
        wards,
        bedsToday: own(row.Beds) + sumOf(wards, (at) => (Wards[at]['Open now'] ? Wards[at].Beds : 0)),
        patientsToday,
        safeShare: row['Safe occupancy'],
        staying: daily((day) => (patientsToday * Math.max(0, kind.stay - 1 - day)) / kind.stay),
      });
      return departments.length - 1;
    }),
  );
  for (const row of Costs) {
    const [at, day] = [hospitalOf.get(row.Hospital), dayOf.get(row.Date)];
    if (at === undefined || day === undefined) continue;
    departments[at].operatingCost[day] = row['Operating cost'];
    departments[at].expansionCost[day] = row['Expansion cost'];
  }
  const homeOf = new Map(departments.flatMap(({ wards }, at) => wards.map((ward) => [ward, at])));
  const wards = Wards.map((row, at): Ward => ({
    name: row.Ward,
    department: homeOf.get(at) ?? 0,
    beds: row.Beds,
    isOpenNow: row['Open now'],
    leadDays: row['Open now'] ? 0 : row['Lead days'],
    openingCost: row['Open now'] ? 0 : row['Opening cost'],
    dailyCost: row.Beds * row['Operating cost'],
  }));
  const fewestBeds = departments.map((_, at) => ordered[at] ?? daily(() => 0));
  const mostBeds = departments.map(({ leadDays, maxBeds }, at) =>
    daily((day) => (day < leadDays ? fewestBeds[at][day] : maxBeds)),
  );
  const limits = { fewestBeds, mostBeds, windows: wards.map((ward) => windowOf(ward, dates.length)) };
  return { departments, departmentAt, wards, wardOf: positionsBy(Wards, 'Ward'), limits };
}
