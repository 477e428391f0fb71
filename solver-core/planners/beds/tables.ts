import type { Columns, Schema, TableSet, TablesOf } from '../../tables/declare.ts';
import { coordinateColumns, distancesTable, roadFactorSetting } from '../../tables/geography.ts';

const bedUnit = { en: 'beds', zh: '张' };
const patientUnit = { en: 'patients', zh: '人' };
const dayUnit = { en: 'days', zh: '天' };
const km = { en: 'km', zh: '公里' };

const hospitalName = {
  type: 'text',
  zh: '医院',
  aliases: ['Hospital name', 'Facility', 'Site', '医院名称', '医疗机构', '机构名称', '定点医院', '收治医院'],
  help: { en: 'The name of the hospital.', zh: '医院名称。' },
} as const;
const zoneName = {
  type: 'text',
  zh: '片区',
  aliases: [
    'Zone name',
    'Location',
    'District',
    'Area',
    'ZIP',
    'Postcode',
    '片区名称',
    '区域',
    '地区',
    '街道',
    '区县',
    '乡镇',
  ],
  help: { en: 'The area that patients come from.', zh: '患者来源的片区。' },
} as const;
const hospital = { ...hospitalName, references: ['Hospitals'] } as const;
const zone = { ...zoneName, references: ['Zones'] } as const;
const date = {
  type: 'date',
  zh: '日期',
  aliases: ['Day', '时间'],
  help: { en: 'The day.', zh: '所在日期。' },
} as const;
const bedCount = { type: 'integer', unit: bedUnit, min: 0, max: 1e6 } as const;
const forecast = { type: 'number', unit: patientUnit, min: 0, max: 1e7 } as const;

const kindName = {
  type: 'text',
  zh: '床位类别',
  aliases: ['Bed kind', 'Bed type', 'Type', 'Level of care', '类别', '类型', '床位类型', '病区类型'],
  help: { en: 'A kind of bed, such as ward or intensive.', zh: '床位的类别，如普通、重症。' },
} as const;
const kind = {
  ...kindName,
  optional: true,
  references: ['Kinds'],
  help: { en: 'The kind of bed. Blank means the first in Kinds.', zh: '床位类别。留空则为“床位类别”表的第一类。' },
} as const;
const wardName = {
  type: 'text',
  zh: '病区',
  aliases: ['Ward name', 'Unit', '病区名称', '病房', '科室'],
  help: { en: 'A name that no other ward has.', zh: '病区名称，各病区不得重名。' },
} as const;
const stay = {
  type: 'integer',
  zh: '住院天数',
  unit: dayUnit,
  min: 1,
  max: 366,
  aliases: ['LOS', 'Stay', 'Average length of stay', '平均住院日', '住院日', '住院时长'],
} as const;
const leadDays = {
  type: 'integer',
  zh: '准备天数',
  unit: dayUnit,
  default: 0,
  min: 0,
  max: 732,
  aliases: ['Lead time', 'Days to open', 'Days to convert', '改造天数', '筹备天数', '准备时间', '改造周期', '提前期'],
} as const;
const occupied = {
  ...bedCount,
  unit: patientUnit,
  zh: '在院人数',
  default: 0,
  aliases: [
    'Occupied beds',
    'Inpatients',
    'Current patients',
    '已占用',
    '已占用床位',
    '在院患者',
    '已用床位',
    '占用床位',
  ],
  restated: [
    { headers: ['Occupancy', 'Occupancy rate', 'Bed occupancy', '床位使用率', '使用率', '占用率'], of: 'Beds' },
  ],
  help: {
    en: 'Patients in a bed on the eve of the start date. They leave evenly over one length of stay.',
    zh: '开始日期前一晚的在院患者，在一个住院周期内均匀出院。',
  },
} as const;

const costColumns = {
  'Operating cost': {
    type: 'number',
    zh: '运行成本',
    unit: { en: 'per bed and day', zh: '每床每日' },
    min: 0,
    aliases: ['Running cost', 'Daily cost', 'Cost per bed day', '运营成本', '运行费用', '床日成本', '每床日成本'],
    help: { en: 'What an open bed costs each day, used or not.', zh: '每张开放床位每天的费用，无论是否使用。' },
  },
  'Expansion cost': {
    type: 'number',
    zh: '扩床成本',
    unit: { en: 'per bed', zh: '每床' },
    min: 0,
    aliases: ['Opening cost', 'Setup cost', 'Cost per new bed', '扩容成本', '扩建成本', '增床成本', '扩床费用'],
    help: { en: 'What it costs, once, to open one more bed.', zh: '每增开一张床位的一次性费用。' },
  },
} as const satisfies Columns;

const inputs = {
  Hospitals: {
    zh: '医院',
    key: ['Hospital'],
    aliases: ['Facilities', 'Hospital list', '医院列表', '医疗机构', '定点医院'],
    help: { en: 'The hospitals, their beds, reach and costs.', zh: '各医院的床位、服务半径和成本。' },
    columns: {
      Hospital: hospitalName,
      ...coordinateColumns,
      Beds: {
        ...bedCount,
        zh: '现有床位',
        aliases: ['Open beds', 'Beds open', 'Current beds', 'Staffed beds', '床位', '床位数', '开放床位', '实有床位'],
        restated: [
          {
            headers: [
              'Vacant',
              'Free',
              'Empty',
              'Vacant beds',
              'Free beds',
              'Empty beds',
              '空床',
              '空床数',
              '空余',
              '空闲',
              '空余床位',
              '剩余床位',
            ],
            plus: 'Occupied',
          },
        ],
        help: {
          en: 'Beds open now for these patients, apart from those in Wards. They are of the first kind.',
          zh: '目前已为此类患者开放的床位，不含“病区”表中的床位，属第一类床位。',
        },
      },
      'Max beds': {
        ...bedCount,
        zh: '最大床位',
        optional: true,
        aliases: ['Maximum beds', 'Surge capacity', 'Max capacity', '最大床位数', '床位上限', '最大容量'],
        help: {
          en: 'The most it can open, today’s included. Blank means no limit.',
          zh: '最多可开放的床位，含现有床位。留空则不限。',
        },
      },
      'Safe occupancy': {
        type: 'number',
        zh: '安全使用率',
        default: 0.8,
        min: 0,
        max: 1,
        share: true,
        aliases: ['Target occupancy', 'Safe level', '安全床位使用率', '安全占用率', '目标使用率'],
        help: {
          en: 'The share of beds it can fill without strain. The rest are used only to avoid turning patients away.',
          zh: '不致超负荷的床位使用比例。其余床位仅在患者无处可去时使用。',
        },
      },
      'Inner radius': {
        type: 'number',
        zh: '内半径',
        optional: true,
        unit: km,
        min: 0,
        aliases: ['Min radius', 'Full coverage radius', '内圈半径', '最小半径', '最小覆盖半径'],
        help: {
          en: 'Zones within this distance are fully covered. Blank means all in reach.',
          zh: '此距离以内的片区视为完全覆盖。留空则可达片区均为完全覆盖。',
        },
      },
      'Outer radius': {
        type: 'number',
        zh: '外半径',
        optional: true,
        unit: km,
        min: 0,
        aliases: ['Max radius', 'Catchment radius', '外圈半径', '最大半径', '最大覆盖半径', '服务半径'],
        help: {
          en: 'It takes patients only from zones nearer than this. Blank means no limit.',
          zh: '只收治距离小于此值的片区的患者。留空则不限。',
        },
      },
      'Operating cost': { ...costColumns['Operating cost'], default: 0 },
      'Expansion cost': { ...costColumns['Expansion cost'], default: 0 },
      Occupied: occupied,
      'Lead days': {
        ...leadDays,
        help: { en: 'Days from the order to the opening of its own new beds.', zh: '从下达通知到增开床位所需的天数。' },
      },
    },
  },
  Zones: {
    zh: '片区',
    key: ['Zone'],
    aliases: ['Districts', 'Areas', '区域', '地区', '街道'],
    help: { en: 'The areas that patients come from.', zh: '患者来源的各个片区。' },
    columns: { Zone: zoneName, ...coordinateColumns },
  },
  Demand: {
    zh: '需求',
    key: ['Zone', 'Date', 'Kind'],
    aliases: ['Forecast', 'Demand forecast', '预测', '需求预测', '患者预测'],
    matrix: { across: 'Date', values: ['Likely', 'Low', 'Likely high', 'High'] },
    help: { en: 'The forecast of new patients by zone and day.', zh: '各片区每日新增患者的预测。' },
    columns: {
      Zone: zone,
      Date: date,
      Kind: kind,
      Likely: {
        ...forecast,
        zh: '最可能值',
        aliases: [
          'Most likely',
          'Expected',
          'Forecast',
          'Patients',
          'New patients',
          '预测值',
          '新增患者',
          '患者数',
          'Mean',
          'Median',
          'Admissions',
          'New admissions',
          'New cases',
          'Cases',
          '新增',
          '新增确诊',
          '新增病例',
          '新增入院',
          '病例数',
          '入院人数',
        ],
        tally: true,
        help: { en: 'The most likely number of new patients.', zh: '最可能的新增患者数。' },
      },
      Low: {
        ...forecast,
        zh: '低值',
        optional: true,
        aliases: ['Minimum', 'Min', 'Lower', 'Best case', '下限', '最低值', '最小值', '乐观值'],
        help: { en: 'The fewest to expect. Blank means Likely.', zh: '预计的最少人数。留空则同最可能值。' },
      },
      'Likely high': {
        ...forecast,
        zh: '可能高值',
        optional: true,
        aliases: ['Likely upper', 'Most likely high', '最可能上限', '可能上限', '较高值'],
        help: {
          en: 'The top of the likely range. Blank means Likely.',
          zh: '最可能区间的上端。留空则同最可能值。',
        },
      },
      High: {
        ...forecast,
        zh: '高值',
        optional: true,
        aliases: ['Maximum', 'Max', 'Upper', 'Worst case', '上限', '最高值', '最大值', '悲观值'],
        help: { en: 'The most to expect. Blank means Likely high.', zh: '预计的最多人数。留空则同可能高值。' },
      },
    },
  },
  Kinds: {
    zh: '床位类别',
    optional: true,
    key: ['Kind'],
    aliases: ['Bed kinds', 'Bed types', '床位类型'],
    help: {
      en: 'Kinds of bed that cannot stand in for each other. A hospital’s own beds are of the first.',
      zh: '不能互相替代的各类床位。“医院”表中的床位属第一类。',
    },
    columns: {
      Kind: kindName,
      'Length of stay': {
        ...stay,
        help: { en: 'Days a patient holds such a bed.', zh: '每名患者占用此类床位的天数。' },
      },
      Weight: {
        type: 'number',
        zh: '权重',
        default: 1,
        min: 0.01,
        max: 1000,
        aliases: ['Priority', '优先级', '重要程度'],
        help: {
          en: 'When money is short, one such patient counts as this many.',
          zh: '经费不足时，一名此类患者按几名计。',
        },
      },
    },
  },
  Wards: {
    zh: '病区',
    optional: true,
    key: ['Ward'],
    aliases: ['Ward list', 'Reserve wards', '病区列表', '后备病区', '可转换病区'],
    help: {
      en: 'Wards that open and close whole: intensive care units, wings to convert, field hospitals.',
      zh: '整体启用和关闭的病区，如重症监护室、可改造病区、方舱。',
    },
    columns: {
      Ward: wardName,
      Hospital: hospital,
      Kind: kind,
      Beds: {
        ...bedCount,
        zh: '床位数',
        aliases: ['Ward beds', '床位', '病区床位', '可转换床位'],
        help: { en: 'Its beds, on top of the hospital’s own.', zh: '该病区的床位，不计入“医院”表的床位。' },
      },
      'Open now': {
        type: 'boolean',
        zh: '已启用',
        default: false,
        aliases: ['Open', 'In use', '是否启用', '已开放', '是否开放'],
        help: { en: 'Whether it takes patients today.', zh: '目前是否已在收治患者。' },
      },
      Occupied: occupied,
      'Lead days': {
        ...leadDays,
        help: { en: 'Days from the order to the opening.', zh: '从下达通知到可以启用所需的天数。' },
      },
      'Opening cost': {
        type: 'number',
        zh: '启用费用',
        default: 0,
        min: 0,
        aliases: ['Conversion cost', 'Setup cost', '改造费用', '改造成本', '启用成本', '开办费'],
        help: { en: 'For the whole ward, paid on the day it opens.', zh: '整个病区的一次性费用，启用当日支付。' },
      },
      'Operating cost': { ...costColumns['Operating cost'], default: 0 },
    },
  },
  Ordered: {
    zh: '已下达扩床',
    optional: true,
    key: ['Hospital', 'Date'],
    aliases: ['Beds ordered', 'Beds on the way', '在建床位'],
    help: {
      en: 'A hospital’s own beds that were ordered before the start. Every plan opens them, whatever the lead days.',
      zh: '开始日期前已通知医院增开的床位。每个方案都会按期开放，不受准备天数限制。',
    },
    columns: {
      Hospital: hospital,
      Date: { ...date, help: { en: 'The day they open.', zh: '开放日期。' } },
      'Beds added': {
        ...bedCount,
        zh: '增开床位',
        aliases: ['New beds', '新增床位'],
        help: { en: 'Beds that open on this day.', zh: '当日增开的床位数。' },
      },
    },
  },
  Budget: {
    zh: '预算',
    optional: true,
    key: ['Date'],
    aliases: ['Funding', 'Funds', '经费', '资金', '拨款'],
    help: {
      en: 'Money as it arrives. What is not spent carries forward. With no rows, money is no limit.',
      zh: '各日到位的经费，结余可结转。不填则经费不限。',
    },
    columns: {
      Date: date,
      Amount: {
        type: 'number',
        zh: '金额',
        min: 0,
        aliases: ['Budget', 'Funds', '预算', '预算金额', '经费', '拨款'],
        help: { en: 'Money that arrives on this day.', zh: '当日到位的经费。' },
      },
    },
  },
  Costs: {
    zh: '成本',
    optional: true,
    key: ['Hospital', 'Date'],
    aliases: ['Daily costs', '费用', '每日成本'],
    matrix: { across: 'Date', values: ['Operating cost', 'Expansion cost'] },
    help: {
      en: 'Costs on single days where they differ from those in Hospitals.',
      zh: '个别日期与“医院”表不同的成本，仅对当日有效。',
    },
    columns: { Hospital: hospital, Date: date, ...costColumns },
  },
  Distances: distancesTable(['Zones', 'Hospitals']),
} as const satisfies TableSet;

const settings = {
  'Start date': {
    type: 'date',
    zh: '开始日期',
    aliases: ['Start', 'First day', '起始日期'],
    help: { en: 'The first day of the plan.', zh: '方案的第一天。' },
  },
  Days: {
    type: 'integer',
    zh: '天数',
    min: 1,
    max: 732,
    aliases: ['Horizon', 'Number of days', '计划天数', '规划天数'],
    help: { en: 'How many days to plan.', zh: '规划的天数。' },
  },
  Confidence: {
    type: 'number',
    zh: '置信水平',
    default: 0.5,
    min: 0,
    max: 1,
    share: true,
    aliases: ['Confidence level', '置信度'],
    help: {
      en: '0 plans for Likely high, and 1 for High. The published model goes the other way, from Likely to Low.',
      zh: '0 表示按可能高值规划，1 表示按高值规划。文献模型方向相反，从最可能值到低值。',
    },
  },
  'Length of stay': {
    ...stay,
    default: 1,
    help: {
      en: 'Days a patient holds a bed, unless Kinds says. With 1, Demand is everyone who needs a bed that day.',
      zh: '每名患者占用床位的天数，填写“床位类别”表后以该表为准。为 1 时，需求即当日需要床位的总人数。',
    },
  },
  ...roadFactorSetting,
  Model: {
    type: 'choice',
    zh: '模型',
    default: 'practical',
    choices: { practical: '实用', published: '文献' },
    help: {
      en: '“practical” admits everyone it can. “published” is for comparison: it leaves beds above the safe level empty.',
      zh: '“实用”模型应收尽收；“文献”模型仅供对比，不使用安全线以上的床位。',
    },
  },
} as const satisfies Columns;

export const schema = { inputs, settings } as const satisfies Schema;

export const decisions = {
  Capacity: {
    zh: '床位安排',
    key: ['Hospital', 'Date'],
    when: 'Date',
    lockBy: ['Hospital'],
    recipients: ['Hospital'],
    matrix: { across: 'Date', values: ['Beds'] },
    help: {
      en: 'Every hospital’s own beds on every day, without its wards.',
      zh: '各医院每日开放的床位，不含“病区”表中的床位。',
    },
    columns: {
      Hospital: hospital,
      Date: date,
      Beds: { ...bedCount, zh: '床位', help: { en: 'Beds open on this day.', zh: '当日开放的床位数。' } },
    },
  },
  Openings: {
    zh: '病区启用',
    optional: true,
    key: ['Ward'],
    recipients: ['Hospital'],
    help: {
      en: 'The wards that open or close. One that stays as it is has no row.',
      zh: '需要启用或关闭的病区。保持现状的病区不列出。',
    },
    columns: {
      Ward: { ...wardName, references: ['Wards'] },
      Hospital: { ...hospitalName, optional: true, derived: true },
      'Order by': {
        type: 'date',
        zh: '最迟通知日',
        optional: true,
        derived: true,
        help: { en: 'The last day for giving the order.', zh: '最迟须在此日下达通知。' },
      },
      Opens: {
        type: 'date',
        zh: '启用日期',
        optional: true,
        help: { en: 'Its first day. Blank if it is open now.', zh: '启用的第一天。已启用的病区留空。' },
      },
      Closes: {
        type: 'date',
        zh: '关闭日期',
        optional: true,
        help: { en: 'The first day without it. Blank if it stays open.', zh: '停用的第一天。不关闭则留空。' },
      },
    },
  },
  Admissions: {
    zh: '收治安排',
    key: ['Zone', 'Hospital', 'Date', 'Kind'],
    when: 'Date',
    recipients: ['Hospital'],
    help: { en: 'Where each zone’s new patients go.', zh: '各片区新增患者的去向。' },
    columns: {
      Zone: zone,
      Hospital: hospital,
      Date: date,
      Kind: kind,
      Patients: { ...forecast, zh: '患者数', help: { en: 'Patients admitted.', zh: '收治的患者人数。' } },
    },
  },
} as const satisfies TableSet;

export type Plan = TablesOf<typeof decisions>;
