import type { Text } from '../../../tables/declare.ts';

export const DEPOT_NAME: Text = { en: 'District CDC', zh: '区疾控中心' };

export const CENTRE_NAMES: readonly Text[] = [
  { en: 'Riverside Centre', zh: '临江卫生服务中心' },
  { en: 'Old Town Centre', zh: '老城卫生服务中心' },
  { en: 'East Lake Centre', zh: '东湖卫生服务中心' },
  { en: 'Hillside Centre', zh: '山前卫生服务中心' },
  { en: 'Station Road Centre', zh: '站前卫生服务中心' },
];

export const VACCINE_NAMES: readonly Text[] = [
  { en: 'Influenza', zh: '流感疫苗' },
  { en: 'Hepatitis B', zh: '乙肝疫苗' },
  { en: 'MMR', zh: '麻腮风疫苗' },
  { en: 'DTaP', zh: '百白破疫苗' },
  { en: 'Rabies', zh: '狂犬病疫苗' },
];
