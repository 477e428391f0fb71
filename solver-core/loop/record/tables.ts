import type { Columns, InputOf, Schema, TableSet } from '../../tables/declare.ts';
import { coordinateColumns } from '../../tables/geography.ts';
import { ON_HAND, SUPPLY_WORDS } from '../../tables/goods.ts';

const people = { en: 'people', zh: '人' };
const bedUnit = { en: 'beds', zh: '张' };
const dayUnit = { en: 'days', zh: '天' };

const hospitalName = {
  type: 'text',
  zh: '医院',
  aliases: [
    'Hospital name',
    'Facility',
    'Site',
    'District',
    'Reported by',
    '医院名称',
    '医疗机构',
    '机构名称',
    '填报单位',
    '单位名称',
    '区县',
    '地区',
  ],
  help: { en: 'The hospital, depot or district.', zh: '医院、储备库或区县的名称。' },
} as const;
const supplyName = {
  type: 'text',
  zh: '物资',
  aliases: ['Item', 'Product', '物资名称', '品名'],
  help: { en: 'The name of the supply.', zh: '物资名称。' },
} as const;
const hospital = { ...hospitalName, joins: 'Hospitals' } as const;
const supply = { ...supplyName, joins: 'Supplies', typical: SUPPLY_WORDS } as const;
const reportDate = {
  type: 'date',
  zh: '日期',
  reportDate: true,
  aliases: ['Report date', 'Day', '填报日期', '报告日期', '统计日期'],
  help: { en: 'The day of the report, or the last day of its period.', zh: '报告当天，或报告期的最后一天。' },
} as const;
const count = { type: 'number', unit: people, optional: true, min: 0, max: 1e9 } as const;
const bedCount = { ...count, unit: bedUnit } as const;
const rate = { type: 'number', optional: true, min: 0, max: 1e9 } as const;

const inputs = {
  Reports: {
    zh: '日报',
    key: ['Hospital', 'Date'],
    aliases: ['Daily reports', 'Daily report', '每日报告', '日报表', '每日新增', '疫情日报'],
    help: {
      en: 'What each hospital or district reported on each date. A blank is unknown, never 0.',
      zh: '各医院或区县每天上报的数据。空白表示未知，不按 0 计。',
    },
    columns: {
      Hospital: hospital,
      Date: reportDate,
      Cases: {
        ...count,
        zh: '新增病例',
        aliases: [
          'New cases',
          'Daily cases',
          '新增确诊',
          '每日新增',
          '每日新增病例',
          '新增',
          '病例数',
          '发病数',
          'Confirmed',
          'Confirmed cases',
          '确诊',
          '确诊病例',
          '新增确诊病例',
        ],
        tally: true,
        help: { en: 'New cases in the day or period.', zh: '当天或报告期内的新增病例。' },
      },
      Admissions: {
        ...count,
        zh: '新入院',
        aliases: ['New admissions', 'Admitted', '新增入院', '入院人数', '新收治', '当日入院'],
        tally: true,
        help: { en: 'Patients admitted in the day or period.', zh: '当天或报告期内新入院的患者。' },
      },
      Patients: {
        ...count,
        zh: '在院患者',
        aliases: [
          'Occupied beds',
          'Occupied',
          'Inpatients',
          'Census',
          '占用床位',
          '在院人数',
          '住院人数',
          '已用床位',
          'Beds in use',
          'Patients in hospital',
          '在院',
          '住院患者',
          '在院病人',
          '已占用床位',
        ],
        help: {
          en: 'Patients in a bed, the severe ones included. If blank, Mild and Severe are added.',
          zh: '占用床位的患者，含重症。留空时按轻症与重症之和计。',
        },
      },
      Suspected: {
        ...count,
        zh: '疑似',
        aliases: ['Suspected cases', '疑似病例', '疑似患者'],
        help: { en: 'Suspected cases. They are not counted as in a bed.', zh: '疑似病例，不计入在院患者。' },
      },
      Mild: {
        ...count,
        zh: '轻症',
        aliases: ['Mild cases', 'Mild patients', '轻型', '轻症患者', '轻症病例'],
        addends: ['Moderate', '普通型', '中型'],
        help: { en: 'Patients on a ward.', zh: '普通病房的患者。' },
      },
      Severe: {
        ...count,
        zh: '重症',
        aliases: [
          'Severe cases',
          'Severe patients',
          'ICU patients',
          '重型',
          '重症患者',
          '重症病例',
          '重型及危重型',
          '重型和危重型',
          '重症及危重症',
          'Severe and critical',
        ],
        addends: [
          'Critical',
          '危重型',
          '危重症',
          '危重',
          '危重症患者',
          '危重患者',
          'Critical cases',
          'Critical patients',
        ],
        help: { en: 'Severe patients, the critical ones included.', zh: '重症患者，含危重症。' },
      },
      Beds: {
        ...bedCount,
        zh: '开放床位',
        aliases: ['Open beds', 'Staffed beds', 'Total beds', '床位', '床位数', '实有床位', '现有床位'],
        restated: [
          {
            headers: ['Vacant', 'Free', 'Vacant beds', 'Free beds', '空床', '空床数', '空余床位', '剩余床位'],
            plus: 'Patients',
          },
        ],
        help: {
          en: 'Beds open for these patients, intensive ones included.',
          zh: '为此类患者开放的床位，含重症床位。',
        },
      },
      'Intensive beds': {
        ...bedCount,
        zh: '重症床位',
        aliases: ['ICU beds', 'ICU床位', '重症监护床位'],
        help: { en: 'Beds open for severe patients.', zh: '为重症患者开放的床位。' },
      },
      Physicians: {
        ...count,
        zh: '医生',
        aliases: ['Doctors', '在岗医生', '医师', '医生人数', 'Doctors on duty', 'Physicians on duty'],
        help: { en: 'All those available, not one shift’s.', zh: '全部可上岗的医生，而非一个班次的人数。' },
      },
      Nurses: {
        ...count,
        zh: '护士',
        aliases: ['在岗护士', '护士人数', '护理人员', 'Nurses on duty'],
        help: { en: 'All those available, not one shift’s.', zh: '全部可上岗的护士，而非一个班次的人数。' },
      },
    },
  },
  Stock: {
    zh: '库存',
    optional: true,
    key: ['Hospital', 'Date', 'Supply'],
    matrix: { across: 'Supply', values: ['Quantity'] },
    aliases: ['Inventory', '物资库存', '库存表'],
    help: { en: 'What each hospital or depot held on each date.', zh: '各医院或储备库每天的物资库存。' },
    columns: {
      Hospital: hospital,
      Date: reportDate,
      Supply: supply,
      Quantity: {
        type: 'number',
        zh: '数量',
        optional: true,
        min: 0,
        max: 1e12,
        aliases: ['Stock', 'On hand', '库存', '现有库存', '库存量', '库存数量', 'Qty', ...ON_HAND],
        help: { en: 'What was on the shelf.', zh: '当时的实有库存。' },
      },
    },
  },
  Hospitals: {
    zh: '医院',
    optional: true,
    key: ['Hospital'],
    aliases: ['Facilities', 'Hospital list', '医院列表', '医疗机构', '定点医院'],
    help: {
      en: 'More about those who report. A name in a report counts without a row here.',
      zh: '上报单位的补充信息。日报中出现的单位即使不在此表也会计入。',
    },
    columns: {
      Hospital: hospitalName,
      Role: {
        type: 'choice',
        zh: '类别',
        optional: true,
        choices: { hospital: '医院', military: '军队医院', depot: '储备库', district: '区县' },
        aliases: ['Kind', 'Type', '类型', '角色'],
        help: {
          en: 'If blank: a district if it reports only cases, a depot if it is named like one and has no patients, else a hospital.',
          zh: '留空时：只报病例的视为区县，名称像储备库且没有患者的视为储备库，其余视为医院。',
        },
      },
      ...coordinateColumns,
      'Max beds': {
        type: 'integer',
        zh: '最大床位',
        unit: bedUnit,
        optional: true,
        min: 0,
        max: 1e6,
        aliases: ['Maximum beds', 'Surge capacity', '最大床位数', '床位上限'],
        help: { en: 'The most it can open, today’s included.', zh: '最多可开放的床位，含现有床位。' },
      },
    },
  },
  Supplies: {
    zh: '物资',
    optional: true,
    key: ['Supply'],
    aliases: ['Items', '物资目录', '物资清单'],
    help: {
      en: 'How fast each supply is used. If blank, the fall in reported stock tells, or else a published figure.',
      zh: '各物资的消耗速度。留空时按库存的实际下降推算，不足一周则采用文献参考值。',
    },
    columns: {
      Supply: supplyName,
      Unit: {
        type: 'text',
        zh: '单位',
        optional: true,
        aliases: ['计量单位'],
        help: { en: 'What it is counted in.', zh: '计量单位。' },
      },
      'Per mild day': {
        ...rate,
        zh: '轻症每人每日用量',
        aliases: ['轻症日用量'],
        help: { en: 'What one ward patient takes in a day.', zh: '每名轻症患者一天的用量。' },
      },
      'Per severe day': {
        ...rate,
        zh: '重症每人每日用量',
        aliases: ['重症日用量'],
        help: { en: 'What one severe patient takes in a day.', zh: '每名重症患者一天的用量。' },
      },
      'Pack size': {
        type: 'integer',
        zh: '每箱数量',
        optional: true,
        min: 1,
        max: 1e9,
        aliases: ['包装规格', '包装数量'],
        help: { en: 'It is sent and ordered in packs of this many.', zh: '调拨和订货按此数量的整箱进行。' },
      },
    },
  },
  Deliveries: {
    zh: '到货与调出',
    optional: true,
    key: [],
    aliases: ['On the way', '在途物资'],
    help: {
      en: 'Stock that reached or left a place, or will. A stock report of that date or later already includes it.',
      zh: '已经或即将到达、调出的物资。当天及以后的库存报告视为已包含这部分。',
    },
    columns: {
      Hospital: hospital,
      Supply: supply,
      Arrives: {
        type: 'date',
        zh: '到货日期',
        help: { en: 'The day that it arrives or leaves.', zh: '到达或调出的日期。' },
      },
      Delivered: {
        type: 'number',
        zh: '到货数量',
        min: -1e12,
        max: 1e12,
        help: { en: 'Negative for what leaves.', zh: '调出记为负数。' },
      },
    },
  },
} as const satisfies TableSet;

const stay = { type: 'number', unit: dayUnit, min: 1, max: 120 } as const;
const share = { type: 'number', share: true, min: 0, max: 1 } as const;
const load = { type: 'number', unit: people, min: 0.1, max: 1000 } as const;

const settings = {
  Days: {
    type: 'integer',
    zh: '预测天数',
    unit: dayUnit,
    default: 28,
    min: 1,
    max: 366,
    help: { en: 'How far to look ahead.', zh: '向后预测多少天。' },
  },
  'Days per report': {
    type: 'integer',
    zh: '报告间隔',
    unit: dayUnit,
    default: 1,
    min: 1,
    max: 31,
    help: { en: '1 for daily reports, 7 for weekly ones.', zh: '日报填 1，周报填 7。' },
  },
  'Ward stay': {
    ...stay,
    zh: '普通住院天数',
    default: 7,
    help: { en: 'The average stay on a ward.', zh: '普通病房的平均住院天数。' },
  },
  'Intensive stay': {
    ...stay,
    zh: '重症住院天数',
    default: 10,
    help: { en: 'The average stay of a severe patient.', zh: '重症患者的平均住院天数。' },
  },
  'Admitted share': {
    ...share,
    zh: '住院比例',
    optional: true,
    help: {
      en: 'The share of cases that need a bed. Used where only cases are reported.',
      zh: '病例中需要住院的比例。仅在只有病例数时使用。',
    },
  },
  'Severe share': {
    ...share,
    zh: '重症比例',
    default: 0.15,
    help: {
      en: 'The share of admissions that are severe. Used where nobody reports severe patients.',
      zh: '入院患者中重症的比例。仅在无人上报重症人数时使用。',
    },
  },
  'Ward patients per physician': {
    ...load,
    zh: '每名当班医生负责的轻症患者',
    default: 20,
    help: { en: 'For one physician on shift.', zh: '一名当班医生可负责的普通病房患者数。' },
  },
  'Intensive patients per physician': {
    ...load,
    zh: '每名当班医生负责的重症患者',
    default: 12,
    help: { en: 'For one physician on shift.', zh: '一名当班医生可负责的重症患者数。' },
  },
  'Ward patients per nurse': {
    ...load,
    zh: '每名当班护士负责的轻症患者',
    default: 4,
    help: { en: 'For one nurse on shift.', zh: '一名当班护士可负责的普通病房患者数。' },
  },
  'Intensive patients per nurse': {
    ...load,
    zh: '每名当班护士负责的重症患者',
    default: 2,
    help: { en: 'For one nurse on shift.', zh: '一名当班护士可负责的重症患者数。' },
  },
  'Hours per week': {
    type: 'number',
    zh: '每周工时',
    unit: { en: 'hours', zh: '小时' },
    default: 48,
    min: 1,
    max: 168,
    help: { en: 'What one physician or nurse works.', zh: '每名医生或护士每周的工作时间。' },
  },
  'Use of supplies': {
    type: 'choice',
    zh: '防护用品使用标准',
    default: 'contingency',
    choices: { standard: '常规', contingency: '应急', crisis: '极度紧缺' },
    help: {
      en: 'Which published rates stand in for protective equipment whose own rate is not known.',
      zh: '防护用品的实际消耗未知时，采用哪一档文献参考值。',
    },
  },
  'Delivery days': {
    type: 'integer',
    zh: '送达天数',
    unit: dayUnit,
    default: 2,
    min: 0,
    max: 60,
    help: { en: 'How long an approved shipment is on the way.', zh: '已批准的调拨需要几天送达。' },
  },
  'Doubling days': {
    type: 'number',
    zh: '倍增天数',
    unit: dayUnit,
    optional: true,
    min: 1,
    max: 365,
    help: {
      en: 'What if it doubles every so many days? Replaces the fitted trend.',
      zh: '假设疫情每隔这么多天翻一番。填写后取代按数据推算的趋势。',
    },
  },
  'Peak date': {
    type: 'date',
    zh: '高峰日期',
    optional: true,
    help: {
      en: 'What if growth slows to nothing by this date, and then turns? Replaces the fitted trend.',
      zh: '假设增长逐步放缓，到这一天达峰后回落。填写后取代按数据推算的趋势。',
    },
  },
} as const satisfies Columns;

export const schema = { inputs, settings } as const satisfies Schema;

export type Input = InputOf<typeof schema>;
export type Settings = Input['settings'];
export type Report = Input['tables']['Reports'][number];
