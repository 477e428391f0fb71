import { settingsRows } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';

/** Place, priority, and the drive there and back, from Tables 37.1 and 37.2 of Hassan et al. (2021). */
const CALLS = [
  ['Merryland Park', 1, 10],
  ['El-Galaa Bridge', 1, 15],
  ['Nasr City', 1, 20],
  ['Port Saeed Street', 1, 35],
  ['Citadel', 3, 40],
  ['Shobra', 3, 50],
  ['Al Sabtiah', 1.5, 65],
  ['Opera House', 1.5, 70],
  ['Ahmed Helmy', 4, 50],
  ['Al Teraa', 4, 50],
] as const;

/** The paper's Cairo case. It gives no time of day, so 08:00 is ours. */
export const sample = (): Tables => ({
  Patients: CALLS.map(([Patient, Priority, bothWays]) => ({ Patient, Priority, 'Travel minutes': bothWays / 2 })),
  Vehicles: [
    { Vehicle: 'Ambulance 1', Factor: 1.1, 'Extra minutes': 0 },
    { Vehicle: 'Ambulance 2', Factor: 1, 'Extra minutes': 5 },
  ],
  Settings: settingsRows({ 'Slot minutes': 120, 'Boarding minutes': 8, 'Handover minutes': 2, 'Slot start': '08:00' }),
});
