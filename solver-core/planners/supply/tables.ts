import type { Column, Schema, TableSet, TablesOf, Text } from '../../tables/declare.ts';
import { coordinateColumns, distancesTable, roadFactorSetting } from '../../tables/geography.ts';

export const MOST_PLANS = 150;

export const GROUPS = ['residents', 'suspected', 'mild', 'severe'] as const;
export type Group = (typeof GROUPS)[number];

export const GROUP_NAMES = {
  residents: { en: 'residents', zh: '普通居民' },
  suspected: { en: 'suspected cases', zh: '疑似病例' },
  mild: { en: 'mild cases', zh: '轻症患者' },
  severe: { en: 'severe cases', zh: '重症患者' },
} as const satisfies Record<Group, Text>;

const people = { en: 'people', zh: '人' };
const everyHospital = ['Hospitals', 'Military'];
const hospitalAliases = ['Name', 'Hospital name', 'Facility', '名称', '医院名称', '机构名称', '医疗机构', '单位名称'];
const supplyAliases = ['Item', 'Material', 'Supply name', 'Product', '物资名称', '品名', '物品', '物品名称'];

const headcount = (group: Group, aliases: readonly string[]): Column & { type: 'integer' } => ({
  type: 'integer',
  zh: GROUP_NAMES[group].zh,
  unit: people,
  min: 0,
  aliases,
  help: {
    en: `The ${GROUP_NAMES[group].en} that this hospital must serve in the planning period.`,
    zh: `计划期内由该医院负责的${GROUP_NAMES[group].zh}人数。`,
  },
});

const intakeLimit = (group: Group, aliases: readonly string[]): Column & { type: 'integer' } => ({
  ...headcount(group, aliases),
  zh: `最多接收${GROUP_NAMES[group].zh}`,
  default: 0,
  help: {
    en: `The most ${GROUP_NAMES[group].en} that it can take in, if it is open.`,
    zh: `对外开放时最多可接收的${GROUP_NAMES[group].zh}人数。`,
  },
});

const needPerPerson = (group: Group, aliases: readonly string[]): Column & { type: 'number' } => ({
  type: 'number',
  zh: `每名${GROUP_NAMES[group].zh}用量`,
  min: 0,
  aliases,
  help: {
    en: `Units that each of the ${GROUP_NAMES[group].en} needs in the period: 0.002 is one unit for 500 people.`,
    zh: `计划期内每名${GROUP_NAMES[group].zh}所需数量，可为小数：0.002 即每 500 人需 1 件。`,
  },
});

const fare = (group: Group): Column & { type: 'number' } => ({
  type: 'number',
  zh: `${GROUP_NAMES[group].zh}每公里转运费`,
  min: 0,
  aliases: [`${GROUP_NAMES[group].zh}每公里费用`, `${GROUP_NAMES[group].zh}每公里成本`],
  help: {
    en: `The cost of moving one of the ${GROUP_NAMES[group].en} one kilometre.`,
    zh: `转运一名${GROUP_NAMES[group].zh}每公里的费用。`,
  },
});

export const schema = {
  inputs: {
    Hospitals: {
      zh: '地方医院',
      key: ['Hospital'],
      aliases: ['Civilian', 'Civilian hospitals', '医院', '民用医院', '地方医疗机构'],
      help: { en: 'The civilian hospitals and the people that each must serve.', zh: '各地方医院及其负责的人群。' },
      columns: {
        Hospital: {
          type: 'text',
          zh: '医院',
          aliases: [...hospitalAliases, '地方医院'],
          help: { en: 'The name of the civilian hospital.', zh: '地方医院的名称。' },
        },
        ...coordinateColumns,
        Residents: headcount('residents', ['Population', 'Normal residents', '居民', '居民数', '服务人口', '常住人口']),
        Suspected: headcount('suspected', ['Suspected cases', '疑似', '疑似人数', '疑似病例数']),
        Mild: headcount('mild', ['Mild cases', '轻症', '轻症人数', '轻症病例', '轻型']),
        Severe: headcount('severe', ['Severe cases', '重症', '重症人数', '重症病例', '重型']),
        Weight: {
          type: 'number',
          zh: '权重',
          default: 1,
          min: 0,
          aliases: ['Priority', 'Importance', '重要性', '优先级'],
          help: {
            en: 'How much this hospital counts in overall satisfaction. With equal weights, small hospitals are served first.',
            zh: '该医院在总体满足率中的分量。权重相同时，小医院会优先得到保障。',
          },
        },
      },
    },
    Military: {
      zh: '军队医院',
      key: ['Hospital'],
      aliases: ['Military hospitals', '部队医院', '军方医院', '军队医疗机构'],
      help: {
        en: 'The military hospitals that can send supplies, and whom the open ones can take in.',
        zh: '可调出物资的军队医院，以及对外开放医院的接收能力。',
      },
      columns: {
        Hospital: {
          type: 'text',
          zh: '医院',
          aliases: [...hospitalAliases, '军队医院', '部队医院'],
          help: { en: 'The name of the military hospital.', zh: '军队医院的名称。' },
        },
        Open: {
          type: 'boolean',
          zh: '对外开放',
          aliases: ['Admits civilians', 'Is open', '开放', '是否开放', '是否对外开放', '接收地方患者'],
          help: { en: 'Yes if it admits civilians.', zh: '可接收地方人员则填“是”。' },
        },
        ...coordinateColumns,
        'Max residents': intakeLimit('residents', ['Resident capacity', '居民上限', '居民接收上限', '最多居民']),
        'Max suspected': intakeLimit('suspected', ['Suspected capacity', '疑似上限', '疑似接收上限', '最多疑似']),
        'Max mild': intakeLimit('mild', ['Mild capacity', '轻症上限', '轻症接收上限', '最多轻症']),
        'Max severe': intakeLimit('severe', ['Severe capacity', '重症上限', '重症接收上限', '最多重症']),
      },
    },
    Supplies: {
      zh: '物资',
      key: ['Supply'],
      aliases: ['Items', 'Materials', '物资目录', '物资清单', '医疗物资'],
      help: { en: 'Each kind of supply, and how much of it a person needs.', zh: '物资种类及人均需求量。' },
      columns: {
        Supply: {
          type: 'text',
          zh: '物资',
          aliases: [...supplyAliases, 'Name', '名称'],
          help: { en: 'The name of the supply.', zh: '物资的名称。' },
        },
        Movable: {
          type: 'boolean',
          zh: '可调运',
          aliases: ['Moveable', 'Portable', 'Non-fixed', '可移动', '是否可移动', '是否可调运', '可运输'],
          help: {
            en: 'Yes if it can be shipped, like masks. No if people must go to it, like beds.',
            zh: '口罩等可运送的物资填“是”；床位等须由人员前往使用的填“否”。',
          },
        },
        Weight: {
          type: 'number',
          zh: '权重',
          min: 0,
          aliases: ['Importance', 'Priority', '重要性', '重要程度'],
          help: { en: 'How much it matters beside the other supplies, on any scale.', zh: '相对重要程度，尺度不限。' },
        },
        'Per resident': needPerPerson('residents', ['Need per resident', '居民人均用量', '每居民需求', '每名居民']),
        'Per suspected': needPerPerson('suspected', ['Per suspected case', '疑似人均用量', '每疑似需求', '每名疑似']),
        'Per mild': needPerPerson('mild', ['Per mild case', '轻症人均用量', '每轻症需求', '每名轻症']),
        'Per severe': needPerPerson('severe', ['Per severe case', '重症人均用量', '每重症需求', '每名重症']),
        'Cost per km': {
          type: 'number',
          zh: '每公里运费',
          optional: true,
          min: 0,
          aliases: ['Freight', 'Shipping rate', '运费', '每公里费用', '每公里成本', '单位运费'],
          help: {
            en: 'The cost of shipping one unit one kilometre. Only for movable supplies.',
            zh: '每件物资每公里的运费，仅可调运物资需填。',
          },
        },
      },
    },
    Stock: {
      zh: '库存',
      key: ['Hospital', 'Supply'],
      aliases: ['Inventory', 'Stocks', '库存表', '物资库存', '现有库存'],
      matrix: { across: 'Supply', values: ['Quantity', 'Reserve'] },
      help: { en: 'What each hospital holds now. A missing row is zero.', zh: '各医院现有物资，未列出的按 0 计。' },
      columns: {
        Hospital: {
          type: 'text',
          zh: '医院',
          references: everyHospital,
          aliases: hospitalAliases,
          help: { en: 'A civilian or military hospital.', zh: '地方医院或军队医院。' },
        },
        Supply: {
          type: 'text',
          zh: '物资',
          references: ['Supplies'],
          aliases: supplyAliases,
          help: { en: 'The supply held.', zh: '所存物资。' },
        },
        Quantity: {
          type: 'number',
          zh: '数量',
          min: 0,
          aliases: ['Qty', 'Stock', 'On hand', 'Amount', '库存', '库存量', '库存数量', '现有数量'],
          help: { en: 'Units held, the reserve included.', zh: '现有数量，含保留量。' },
        },
        Reserve: {
          type: 'number',
          zh: '保留量',
          default: 0,
          min: 0,
          aliases: ['Reserved', 'Minimum stock', 'Safety stock', '储备', '储备量', '最低储备', '战备储备', '预留量'],
          help: { en: 'Units that a military hospital must keep.', zh: '军队医院必须保留的数量。' },
        },
      },
    },
    Distances: distancesTable(everyHospital),
    Costs: {
      zh: '运价',
      optional: true,
      key: ['From', 'To', 'Item'],
      aliases: ['Unit costs', 'Tariffs', '费用', '成本', '运费', '单位成本'],
      help: {
        en: 'Agreed prices for single routes. They replace distance × rate.',
        zh: '个别线路的约定单价，用以替代“距离 × 费率”。',
      },
      columns: {
        From: {
          type: 'text',
          zh: '起点',
          references: everyHospital,
          aliases: ['Origin', '调出医院', '出发地'],
          help: { en: 'The hospital that sends.', zh: '调出或转出的医院。' },
        },
        To: {
          type: 'text',
          zh: '终点',
          references: everyHospital,
          aliases: ['Destination', '接收医院', '目的地'],
          help: { en: 'The hospital that receives.', zh: '接收的医院。' },
        },
        Item: {
          type: 'text',
          zh: '物资或人群',
          aliases: ['Supply', 'Group', '项目', '物资', '人群'],
          help: {
            en: 'A supply, or one of residents, suspected, mild and severe.',
            zh: '物资名称，或普通居民、疑似病例、轻症患者、重症患者之一。',
          },
        },
        'Unit cost': {
          type: 'number',
          zh: '单价',
          min: 0,
          aliases: ['Cost', 'Price', '单位成本', '单位费用', '费用'],
          help: { en: 'The cost of the whole way, for one unit or person.', zh: '每件物资或每人的全程费用。' },
        },
      },
    },
  },
  settings: {
    Budget: {
      type: 'number',
      zh: '预算',
      min: 0,
      aliases: ['Cost limit', 'Maximum cost', '总预算', '预算上限', '费用上限'],
      help: { en: 'The most that shipments and transfers may cost together.', zh: '物资调运与人员转运的费用上限。' },
    },
    'Minimum satisfaction': {
      type: 'number',
      zh: '最低满足率',
      default: 0,
      min: 0,
      max: 1,
      share: true,
      aliases: ['Min satisfaction', '满足率下限', '最低满意度'],
      help: {
        en: 'A plan that meets less of the need than this gets a warning.',
        zh: '总体满足率低于此值的方案会收到警告。',
      },
    },
    ...roadFactorSetting,
    'Resident cost per km': fare('residents'),
    'Suspected cost per km': fare('suspected'),
    'Mild cost per km': fare('mild'),
    'Severe cost per km': fare('severe'),
    'Reserve serves patients': {
      type: 'boolean',
      zh: '保留量可用于接收人员',
      default: false,
      aliases: ['储备可用于患者', '保留量可用于患者'],
      help: {
        en: 'Yes if people taken in by a military hospital may use its reserve of movable supplies.',
        zh: '军队医院接收的人员可动用其可调运物资的保留量，则填“是”。',
      },
    },
  },
} as const satisfies Schema;

export const decisions = {
  Shipments: {
    zh: '物资调运',
    key: ['From', 'To', 'Supply'],
    recipients: ['From', 'To'],
    help: { en: 'What each military hospital sends, and where.', zh: '各军队医院调出的物资及去向。' },
    columns: {
      From: {
        type: 'text',
        zh: '调出医院',
        references: ['Military'],
        help: { en: 'The military hospital that sends.', zh: '调出物资的军队医院。' },
      },
      To: {
        type: 'text',
        zh: '接收医院',
        references: everyHospital,
        help: {
          en: 'A civilian hospital or, from a closed military hospital, an open one.',
          zh: '地方医院；不开放的军队医院也可调往对外开放的军队医院。',
        },
      },
      Supply: {
        type: 'text',
        zh: '物资',
        references: ['Supplies'],
        help: { en: 'A movable supply.', zh: '可调运的物资。' },
      },
      Quantity: { type: 'integer', zh: '数量', min: 0, help: { en: 'Units sent.', zh: '调运数量。' } },
    },
  },
  Transfers: {
    zh: '人员转运',
    key: ['From', 'To', 'Group'],
    recipients: ['From', 'To'],
    help: { en: 'Whom the open military hospitals take in.', zh: '对外开放的军队医院接收的人员。' },
    columns: {
      From: {
        type: 'text',
        zh: '转出医院',
        references: ['Hospitals'],
        help: { en: 'The civilian hospital that they leave.', zh: '转出人员的地方医院。' },
      },
      To: {
        type: 'text',
        zh: '接收医院',
        references: ['Military'],
        help: { en: 'The open military hospital that takes them in.', zh: '接收人员的军队医院。' },
      },
      Group: {
        type: 'choice',
        zh: '人群',
        choices: { residents: '普通居民', suspected: '疑似病例', mild: '轻症患者', severe: '重症患者' },
        help: { en: 'Which group they belong to.', zh: '所属人群。' },
      },
      People: { type: 'integer', zh: '人数', unit: people, min: 0, help: { en: 'How many go.', zh: '转运人数。' } },
    },
  },
} as const satisfies TableSet;

export type SupplyPlan = TablesOf<typeof decisions>;
