import type { Figure, SweepPreset } from '../../../plans/planner.ts';

const fewer = (en: string, zh: string, format: Figure['format'] = 'count'): Figure => ({
  label: { en, zh },
  format,
  better: 'lower',
});

const share = (en: string, zh: string): Figure => ({ label: { en, zh }, format: 'percent', better: 'higher' });

const leading = (figure: Figure): Figure => ({ ...figure, headline: true });

export const figures: Readonly<Record<string, Figure>> = {
  total: fewer('Gaps, refused wishes and duties, weighed together', '缺员、意愿与班数的总体情况', 'decimal'),
  unfilled: leading(fewer('Unfilled duties', '缺员人次')),
  visitShare: leading(share('Visits made', '查房完成率')),
  wishShare: leading(share('Wishes met', '意愿满足率')),
  shifts: leading(fewer('Duties', '总班数')),
  physiciansPerPatient: leading(fewer('Physicians per patient', '每位患者的经治医生数', 'decimal')),
  mostNights: leading(fewer('Most nights for one person', '单人最多夜班数')),
  mostHours: leading(fewer('Most hours for one person', '单人最多工时')),
  mostDuties: fewer('Most duties for one person', '单人最多班数'),
  mostWeekends: fewer('Most weekends for one person', '单人最多上班周末数'),
  cover: fewer('Too few or too many on duty, weighed', '缺员与超员（加权）', 'decimal'),
  wishes: fewer('Refused wishes, weighed', '未满足的意愿（加权）', 'decimal'),
  pairs: fewer('Physician–patient pairs', '医患配对数'),
  untreated: fewer('Missed visits', '未查房人次'),
  nightShortfall: fewer('Physicians missing at night', '夜间值守缺员人次'),
  emptyNights: fewer('Night shifts with nobody', '无人值守的夜班'),
  nightShare: share('Night duties filled', '夜班到位率'),
};

const setting = (name: string, en: string, zh: string, values: readonly number[]): SweepPreset => ({
  label: { en, zh },
  variations: [{ kind: 'set', setting: name }],
  values,
  chart: { y: 'unfilled' },
});

const scaling = (table: string, column: string, en: string, zh: string, values: readonly number[]): SweepPreset => ({
  label: { en, zh },
  variations: [{ kind: 'scale', table, columns: [column] }],
  values,
  chart: { y: 'unfilled' },
});

export const sweeps: Readonly<Record<string, SweepPreset>> = {
  census: scaling(
    'Census',
    'Patients',
    'More or fewer patients than expected',
    '在院人数比预计多或少',
    [0.8, 1, 1.2, 1.5, 2],
  ),
  maxShifts: setting(
    'Max shifts',
    'Allow each person more or fewer shifts',
    '增减每人的最多班数',
    [18, 21, 24, 27, 30],
  ),
  daysInARow: setting(
    'Max days in a row',
    'Allow longer or shorter runs of days',
    '放宽或收紧连续上班天数',
    [3, 4, 5, 6],
  ),
  nightsInARow: setting(
    'Max nights in a row',
    'Allow more or fewer nights in a row',
    '放宽或收紧连续夜班',
    [1, 2, 3, 4],
  ),
  patientsPerPhysician: setting(
    'Patients per physician',
    'Give each physician more or fewer patients to visit',
    '增减每位医生查房的患者数',
    [10, 12, 15, 18, 20],
  ),
  stays: scaling(
    'Patients',
    'Days',
    'Named patients stay shorter or longer',
    '患者住院天数缩短或延长',
    [0.8, 0.9, 1, 1.1, 1.2],
  ),
  tours: scaling('Physicians', 'Days', 'Tours are shorter or longer', '支援期缩短或延长', [0.8, 1, 1.2, 1.4]),
  rest: setting('Rest shifts', 'More rest between duties', '延长两次值班之间的休息', [1, 2, 3, 4]),
};
