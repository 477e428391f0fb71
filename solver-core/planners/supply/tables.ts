import type { Column, Schema, TableSet, TablesOf, Text } from '../../tables/declare.ts';
import { coordinateColumns, distancesTable, roadFactorSetting } from '../../tables/geography.ts';
import { ON_HAND, SUPPLY_WORDS } from '../../tables/goods.ts';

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
const everyPlace = [...everyHospital, 'Depots'];
const hospitalAliases = ['Name', 'Hospital name', 'Facility', '名称', '医院名称', '机构名称', '医疗机构', '单位名称'];
const depotAliases = ['Warehouse', 'Store', '仓库', '仓库名称', '储备库名称', '库房'];
const supplyAliases = ['Item', 'Material', 'Supply name', 'Product', '物资名称', '品名', '物品', '物品名称'];

const headcount = (group: Group, aliases: readonly string[]): Column & { type: 'integer' } => ({
  type: 'integer',
  zh: GROUP_NAMES[group].zh,
  unit: people,
  default: 0,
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
  help: {
    en: `The most ${GROUP_NAMES[group].en} that it can take in, if it is open.`,
    zh: `对外开放时最多可接收的${GROUP_NAMES[group].zh}人数。`,
  },
});

const needPerPerson = (group: Group, aliases: readonly string[]): Column & { type: 'number' } => ({
  type: 'number',
  zh: `每名${GROUP_NAMES[group].zh}用量`,
  default: 0,
  min: 0,
  aliases,
  help: {
    en: `Units that each of the ${GROUP_NAMES[group].en} needs in the period: 0.002 is one unit for 500 people.`,
    zh: `计划期内每名${GROUP_NAMES[group].zh}所需数量，可为小数：0.002 即每 500 人需 1 件。`,
  },
});

const supplyNamed = (help: Text): Column & { type: 'text' } => ({
  type: 'text',
  zh: '物资',
  references: ['Supplies'],
  aliases: supplyAliases,
  typical: SUPPLY_WORDS,
  help,
});

const fare = (group: Group): Column & { type: 'number' } => ({
  type: 'number',
  zh: `${GROUP_NAMES[group].zh}每公里转运费`,
  default: 0,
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
      aliases: ['Civilian', 'Civilian hospitals', '医院', '医院名单', '民用医院', '地方医疗机构'],
      help: {
        en: 'The hospitals to supply. Names are enough where Needs says what each requires.',
        zh: '需要保障的医院。若已填“需求”表，只填名称即可。',
      },
      columns: {
        Hospital: {
          type: 'text',
          zh: '医院',
          aliases: [...hospitalAliases, '地方医院'],
          help: { en: 'The name of the hospital.', zh: '医院的名称。' },
        },
        ...coordinateColumns,
        Residents: headcount('residents', ['Population', 'Normal residents', '居民', '居民数', '服务人口', '常住人口']),
        Suspected: headcount('suspected', ['Suspected cases', '疑似', '疑似人数', '疑似病例数']),
        Mild: headcount('mild', ['Mild cases', '轻症', '轻症人数', '轻症病例', '轻型']),
        Severe: {
          ...headcount('severe', ['Severe cases', '重症', '重症人数', '重症病例', '重型']),
          addends: ['Critical', '危重型', '危重症', '危重'],
        },
        Weight: {
          type: 'number',
          zh: '权重',
          default: 1,
          min: 0,
          aliases: ['Priority', 'Importance', '重要性', '优先级'],
          help: {
            en: 'How much this hospital counts. In fair sharing, one with weight 2 is left half as short as the others.',
            zh: '该医院的优先程度。公平分配时，权重为 2 的医院，缺口比例是其他医院的一半。',
          },
        },
      },
    },
    Military: {
      zh: '军队医院',
      optional: true,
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
      help: {
        en: 'Each kind of supply. Use per person is only for needs that hospitals have not stated.',
        zh: '物资种类。人均用量仅用于推算医院未申报的需求。',
      },
      columns: {
        Supply: {
          type: 'text',
          zh: '物资',
          aliases: [...supplyAliases, 'Name', '名称'],
          help: { en: 'The name of the supply.', zh: '物资的名称。' },
        },
        Unit: {
          type: 'text',
          zh: '单位',
          optional: true,
          aliases: ['Units', 'Unit of measure', 'UoM', '计量单位'],
          help: { en: 'What it is counted in, for the dispatch sheets.', zh: '计量单位，如只、套、瓶，印在调拨单上。' },
        },
        'Pack size': {
          type: 'integer',
          zh: '每包数量',
          default: 1,
          min: 1,
          aliases: ['Units per pack', 'Case size', 'Carton size', '包装规格', '包装数量', '每箱数量', '装箱数'],
          help: { en: 'Units in a pack. Only whole packs are shipped.', zh: '每个包装内的数量，调运时不拆零。' },
        },
        Movable: {
          type: 'boolean',
          zh: '可调运',
          default: true,
          aliases: ['Moveable', 'Portable', 'Non-fixed', '可移动', '是否可移动', '是否可调运', '可运输'],
          help: {
            en: 'Yes if it can be shipped, like masks. No if people must go to it, like beds.',
            zh: '口罩等可运送的物资填“是”；床位等须由人员前往使用的填“否”。',
          },
        },
        Weight: {
          type: 'number',
          zh: '权重',
          default: 1,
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
            en: 'The cost of shipping one unit one kilometre. Blank is free, or, if Costs prices this supply, those routes only.',
            zh: '每件物资每公里的运费。不填则不计运费；若“运价”表列有该物资，则只走所列线路。',
          },
        },
      },
    },
    Stock: {
      zh: '库存',
      key: ['Hospital', 'Supply'],
      aliases: ['Inventory', 'Stocks', '库存表', '物资库存', '现有库存'],
      matrix: { across: 'Supply', values: ['Quantity', 'Reserve'] },
      help: {
        en: 'What each hospital and depot holds now. A missing row is zero.',
        zh: '各医院和储备库的现有物资，未列出的按 0 计。',
      },
      columns: {
        Hospital: {
          type: 'text',
          zh: '医院',
          references: everyPlace,
          aliases: [...hospitalAliases, ...depotAliases, 'Depot', '储备库'],
          help: { en: 'A hospital or a depot.', zh: '医院或储备库。' },
        },
        Supply: supplyNamed({ en: 'The supply held.', zh: '所存物资。' }),
        Quantity: {
          type: 'number',
          zh: '数量',
          min: 0,
          aliases: ['Qty', 'Stock', 'On hand', 'Amount', '库存', '库存量', '库存数量', '现有数量', ...ON_HAND],
          help: { en: 'Units held, the reserve included.', zh: '现有数量，含保留量。' },
        },
        Reserve: {
          type: 'number',
          zh: '保留量',
          default: 0,
          min: 0,
          aliases: ['Reserved', 'Minimum stock', 'Safety stock', '储备', '储备量', '最低储备', '战备储备', '预留量'],
          help: {
            en: 'Units that must never be given away, over and above the need.',
            zh: '除本单位需求外，还必须保留、不得调出的数量。',
          },
        },
      },
    },
    Needs: {
      zh: '需求',
      optional: true,
      key: ['Hospital', 'Supply'],
      aliases: ['Need', 'Requests', 'Requirements', '需求表', '物资需求', '需求清单', '需求申报', '物资申请', '申领表'],
      matrix: { across: 'Supply', values: ['Quantity'] },
      help: {
        en: 'What each hospital says that it needs. Without a row, the need is its people × the use per person.',
        zh: '各医院申报的需求。未列出的按“人数 × 人均用量”推算。',
      },
      columns: {
        Hospital: {
          type: 'text',
          zh: '医院',
          references: everyHospital,
          aliases: [...hospitalAliases, '申请单位', '申领单位'],
          help: { en: 'The hospital that needs it.', zh: '提出需求的医院。' },
        },
        Supply: supplyNamed({ en: 'The supply needed.', zh: '所需物资。' }),
        Quantity: {
          type: 'number',
          zh: '需求量',
          min: 0,
          aliases: [
            'Need',
            'Needed',
            'Required',
            'Requested',
            'Qty',
            '数量',
            '需求',
            '需求数量',
            '需要量',
            '申请数量',
            '申领数量',
          ],
          help: {
            en: 'The whole need for the period, before taking off what is in stock.',
            zh: '计划期内的全部需求，不扣除现有库存。',
          },
        },
      },
    },
    Depots: {
      zh: '储备库',
      optional: true,
      key: ['Depot'],
      aliases: ['Warehouses', 'Stores', 'Stockpiles', '仓库', '物资储备库', '应急储备库'],
      help: {
        en: 'Places that give and need nothing. What they hold is in Stock.',
        zh: '只调出、无需求的单位，其物资填在“库存”表中。',
      },
      columns: {
        Depot: {
          type: 'text',
          zh: '储备库',
          aliases: [...depotAliases, 'Name', '名称'],
          help: { en: 'The name of the depot.', zh: '储备库的名称。' },
        },
        ...coordinateColumns,
      },
    },
    Incoming: {
      zh: '在途物资',
      optional: true,
      key: [],
      aliases: ['On the way', 'In transit', '在途', '在途清单', '待到货'],
      help: {
        en: 'What is on the way and not yet in Stock. It counts for the receiver and against the giver.',
        zh: '已在途、尚未反映在库存中的物资，计入接收方，并从调出方扣除。',
      },
      columns: {
        From: {
          type: 'text',
          zh: '调出单位',
          optional: true,
          references: everyPlace,
          aliases: ['Origin', 'Sender', '调出医院', '发出单位', '发货单位'],
          help: {
            en: 'The giver, if its row in Stock still includes this. Blank for a purchase or a donation.',
            zh: '库存中尚未扣除这批物资的调出方。采购、捐赠不填。',
          },
        },
        To: {
          type: 'text',
          zh: '调入单位',
          references: everyPlace,
          aliases: ['Destination', 'Receiver', '调入医院', '收货单位'],
          help: { en: 'The hospital or depot that will get it.', zh: '将收到物资的医院或储备库。' },
        },
        Supply: supplyNamed({ en: 'The supply on the way.', zh: '在途的物资。' }),
        Quantity: {
          type: 'number',
          zh: '在途数量',
          min: 0,
          aliases: ['Qty', 'In transit', '数量', '在途量', '发货数量'],
          help: { en: 'Units on the way.', zh: '在途的数量。' },
        },
      },
    },
    Distances: distancesTable(everyPlace),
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
          references: everyPlace,
          aliases: ['Origin', '调出医院', '出发地'],
          help: { en: 'The hospital or depot that sends.', zh: '调出或转出的单位。' },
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
    Sharing: {
      type: 'choice',
      zh: '分配方式',
      default: 'average',
      choices: { average: '平均满足率最高', fair: '公平分配' },
      aliases: ['分配原则', '分配规则'],
      help: {
        en: 'Fair raises the worst-off hospitals to a common share of their needs. Average meets the highest mean share, which serves small hospitals first.',
        zh: '“公平分配”把最紧缺的医院补到相同的满足率；“平均满足率最高”会优先满足小医院。',
      },
    },
    'Hospitals share': {
      type: 'boolean',
      zh: '医院间调剂',
      default: false,
      aliases: ['医院之间调剂', '允许医院间调剂', '院间调剂', '医院互调'],
      help: {
        en: 'Yes if a hospital may give what it holds above its own need and its reserve.',
        zh: '允许医院调出超过本院需求和保留量的物资，则填“是”。',
      },
    },
    Budget: {
      type: 'number',
      zh: '预算',
      optional: true,
      min: 0,
      aliases: ['Cost limit', 'Maximum cost', '总预算', '预算上限', '费用上限'],
      help: {
        en: 'The most that shipments and transfers may cost together. Blank is no limit.',
        zh: '物资调运与人员转运的费用上限，不填则不限。',
      },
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
    help: { en: 'What each depot and hospital sends, and where.', zh: '各储备库和医院调出的物资及去向。' },
    columns: {
      From: {
        type: 'text',
        zh: '调出单位',
        references: everyPlace,
        aliases: ['调出医院'],
        help: { en: 'The depot or hospital that sends.', zh: '调出物资的储备库或医院。' },
      },
      To: {
        type: 'text',
        zh: '接收医院',
        references: everyHospital,
        help: {
          en: 'The hospital that receives. A military one must be open to civilians.',
          zh: '接收物资的医院；军队医院须对外开放。',
        },
      },
      Supply: {
        type: 'text',
        zh: '物资',
        references: ['Supplies'],
        help: { en: 'A movable supply.', zh: '可调运的物资。' },
      },
      Quantity: {
        type: 'integer',
        zh: '数量',
        min: 0,
        help: { en: 'Units sent, in whole packs.', zh: '调运数量，须为整包。' },
      },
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
