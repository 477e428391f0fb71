import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Tables } from '../../../tables/declare.ts';

/** Place, priority, and the drive there and back, from Tables 37.1 and 37.2 of Hassan et al. (2021). */
const CALLS = [
  [{ en: 'Merryland Park', zh: '梅里兰公园' }, 1, 10],
  [{ en: 'El-Galaa Bridge', zh: '加拉桥' }, 1, 15],
  [{ en: 'Nasr City', zh: '纳赛尔城' }, 1, 20],
  [{ en: 'Port Saeed Street', zh: '塞得港大街' }, 1, 35],
  [{ en: 'Citadel', zh: '城堡区' }, 3, 40],
  [{ en: 'Shobra', zh: '舒卜拉' }, 3, 50],
  [{ en: 'Al Sabtiah', zh: '萨卜提亚' }, 1.5, 65],
  [{ en: 'Opera House', zh: '歌剧院' }, 1.5, 70],
  [{ en: 'Ahmed Helmy', zh: '艾哈迈德希尔米' }, 4, 50],
  [{ en: 'Al Teraa', zh: '泰拉' }, 4, 50],
] as const;

/** The paper's Cairo case. It gives no time of day, so 08:00 is ours. */
export const cairo = (language: Language): Tables => ({
  Patients: CALLS.map(([name, Priority, bothWays]) => ({
    Patient: name[language],
    Priority,
    'Travel minutes': bothWays / 2,
  })),
  Vehicles: [
    { Vehicle: { en: 'Ambulance 1', zh: '救护车1号' }[language], Factor: 1.1, 'Extra minutes': 0 },
    { Vehicle: { en: 'Ambulance 2', zh: '救护车2号' }[language], Factor: 1, 'Extra minutes': 5 },
  ],
  Settings: settingsRows({ 'Slot minutes': 120, 'Boarding minutes': 8, 'Handover minutes': 2, 'Slot start': '08:00' }),
});
