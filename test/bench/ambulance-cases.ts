import { range, sum } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { clockOfMinutes } from '../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';

const PRIORITIES = [1, 1, 1, 1.5, 1.5, 2, 2, 3, 4, 6];
const FLEET = [
  { Factor: 1.25, 'Extra minutes': 10 },
  { Factor: 1.1, 'Extra minutes': 3 },
  { Factor: 1, 'Extra minutes': 0 },
];

/** A synthetic slot in a city: three kinds of vehicle, and drives of 4 to 45 minutes in steps of `grain`. */
export function cityCase(patients: number, vehicles: number, slotMinutes: number, seed = 1, grain = 1): Tables {
  const random = new Random(seed);
  return {
    Patients: range(patients).map((patient) => ({
      Patient: numbered('Case', patient),
      Priority: random.pick(PRIORITIES),
      'Travel minutes': Number((grain * random.integer(Math.round(4 / grain), Math.round(45 / grain))).toFixed(6)),
    })),
    Vehicles: range(vehicles).map((vehicle) => ({
      Vehicle: numbered('Ambulance', vehicle),
      ...FLEET[vehicle % FLEET.length],
    })),
    Settings: settingsRows({ 'Slot minutes': slotMinutes, 'Slot start': '08:00' }),
  };
}

/** A synthetic multiple knapsack: every vehicle has its own minutes, and together they have half of what is asked. */
export function knapsackCase(patients: number, vehicles: number, isCorrelated: boolean, seed = 1): Tables {
  const random = new Random(seed);
  const trips = range(patients).map(() => random.integer(10, 1000));
  const rooms = range(vehicles).map(() => Math.round((random.between(0.4, 0.6) * sum(trips)) / vehicles));
  return {
    Patients: trips.map((minutes, patient) => ({
      Patient: numbered('Case', patient),
      Priority: isCorrelated ? Math.max(1, minutes + random.integer(-100, 100)) : random.integer(10, 1000),
      'Travel minutes': minutes / 2,
    })),
    Vehicles: rooms.map((room, vehicle) => ({ Vehicle: numbered('Ambulance', vehicle), 'Minutes available': room })),
    Settings: settingsRows({ 'Slot minutes': Math.max(...rooms), 'Boarding minutes': 0, 'Handover minutes': 0 }),
  };
}

/** A synthetic day of routes in a city 24 km wide: six hospitals, three bases, four severities and some deadlines. */
export function routesCase(patients: number, vehicles: number, slotMinutes: number, seed = 1): Tables {
  const random = new Random(seed);
  const position = () => ({ Latitude: random.between(30.45, 30.67), Longitude: random.between(114.2, 114.45) });
  const hospitals = range(6).map((at) => numbered('Hospital', at));
  const bases = range(3).map((at) => numbered('Station', at));
  const kinds = [
    { Equipment: 'Negative pressure, Stretcher' },
    { Equipment: 'Stretcher' },
    { Equipment: 'Stretcher' },
    { Seats: 10, 'Highest priority': 1 },
  ];
  return {
    Places: [...hospitals, ...bases].map((Place) => ({ Place, ...position() })),
    Levels: [
      { Priority: 1000, Needs: 'Negative pressure' },
      { Priority: 100, Needs: 'Stretcher' },
      { Priority: 1, Group: 'Mild' },
    ],
    Patients: range(patients).map((at) => {
      const Priority = random.chance(0.7) ? 1 : random.pick([10, 10, 10, 100, 100, 1000]);
      const ready = 8 * 60 + random.below(0.6 * slotMinutes);
      return {
        Patient: numbered('Case', at, 4),
        Priority,
        ...position(),
        To: hospitals[(Priority === 1 ? 0 : 3) + random.below(3)],
        ...(random.chance(0.3) && { 'Fetch from': clockOfMinutes(ready), 'Arrive by': clockOfMinutes(ready + 180) }),
      };
    }),
    Vehicles: range(vehicles).map((at) => ({
      Vehicle: numbered('Vehicle', at),
      Base: bases[at % 3],
      ...kinds[at % 4],
    })),
    Settings: settingsRows({
      'Slot minutes': slotMinutes,
      'Slot start': '08:00',
      'Cleaning minutes': 15,
      'Longest ride': 90,
    }),
  };
}
