import type { Column, Schema, TableSet, TablesOf } from '../../tables/declare.ts';

const units = { en: 'units', zh: '单位' };
const periods = { en: 'periods', zh: '周期' };
const volume = { en: 'volume', zh: '容积单位' };

const siteAliases = [
  'Site name',
  'Facility',
  'Centre',
  'Center',
  'Clinic',
  'Location',
  '机构名称',
  '单位名称',
  '站点',
  '网点',
  '接种单位',
  '接种点',
];
const productAliases = [
  'Product name',
  'Item',
  'Vaccine',
  'Medicine',
  'Drug',
  'SKU',
  '产品名称',
  '品名',
  '品种',
  '物资',
  '疫苗',
  '疫苗名称',
  '药品',
  '药品名称',
];

const site = {
  type: 'text',
  zh: '机构',
  references: ['Sites'],
  aliases: siteAliases,
  help: { en: 'A name from Sites.', zh: '“机构”表中的名称。' },
} as const satisfies Column;

const product = {
  type: 'text',
  zh: '产品',
  references: ['Products'],
  aliases: productAliases,
  help: { en: 'A name from Products.', zh: '“产品”表中的名称。' },
} as const satisfies Column;

const period = {
  type: 'integer',
  zh: '周期',
  min: 1,
  aliases: ['Week', 'Week number', 'Period number', '周', '周次', '期', '期数'],
} as const;
const quantity = { type: 'number', zh: '数量', unit: units, min: 0 } as const;
const cost = { type: 'number', min: 0, default: 0 } as const;
const cover = { type: 'number', unit: periods, min: 0 } as const;
const lastPeriod = { type: 'integer', zh: '最后可用周期', min: 1 } as const;

export const schema = {
  inputs: {
    Sites: {
      zh: '机构',
      key: ['Site'],
      aliases: ['Facilities', 'Centres', 'Centers', 'Locations', '站点', '网点', '机构列表', '接种单位'],
      help: {
        en: 'The one depot, and the health centres it supplies.',
        zh: '一个中心仓库及由其供货的各卫生服务中心。',
      },
      columns: {
        Site: {
          type: 'text',
          zh: '机构',
          aliases: [...siteAliases, 'Name', '名称'],
          help: { en: 'The name of the depot or centre.', zh: '仓库或卫生服务中心的名称。' },
        },
        Role: {
          type: 'choice',
          zh: '角色',
          choices: { depot: '仓库', centre: '卫生服务中心' },
          aliases: ['Type', 'Kind', 'Tier', '类型', '类别', '机构类型'],
          help: {
            en: 'The depot buys from the supplier; centres order from the depot.',
            zh: '仓库向供应商采购，卫生服务中心向仓库订货。',
          },
        },
        'Lead time': {
          type: 'integer',
          zh: '提前期',
          unit: periods,
          min: 0,
          aliases: ['Lead', 'Delivery time', '订货提前期', '交货期', '到货周期'],
          help: { en: 'Periods from order to arrival; 0 means at once.', zh: '从下单到到货的周期数；0 表示当期到货。' },
        },
        Capacity: {
          type: 'number',
          zh: '库容',
          unit: volume,
          min: 0,
          optional: true,
          aliases: ['Storage', 'Storage capacity', 'Cold storage', '容量', '库存容量', '存储容量', '冷库容量'],
          help: {
            en: 'Storage that all products share. Stock must fit just after a delivery. Blank is no limit.',
            zh: '所有产品共用的存储空间，到货后的库存不得超出。留空表示不限。',
          },
        },
        'Shipment cost': {
          ...cost,
          zh: '配送费',
          unit: { en: 'per delivery', zh: '每次配送' },
          aliases: ['Delivery cost', 'Shipping cost', 'Transport cost', 'Freight', '运费', '运输成本', '配送成本'],
          help: {
            en: 'Paid once for a delivery to this site, however many products it brings.',
            zh: '每向该机构配送一次支付一次，与产品种数无关。',
          },
        },
      },
    },
    Products: {
      zh: '产品',
      key: ['Product'],
      aliases: ['Items', 'Vaccines', 'Medicines', '疫苗', '药品', '物资', '产品目录'],
      help: { en: 'The vaccines or medicines to order.', zh: '需要订购的疫苗或药品。' },
      columns: {
        Product: {
          type: 'text',
          zh: '产品',
          aliases: [...productAliases, 'Name', '名称'],
          help: { en: 'The name of the product.', zh: '产品名称。' },
        },
        Volume: {
          type: 'number',
          zh: '体积',
          unit: volume,
          min: 0,
          default: 1,
          aliases: ['Unit volume', 'Space', '单位体积', '占用容积'],
          help: {
            en: 'The storage one unit takes, in the same measure as Capacity.',
            zh: '每单位占用的空间，计量单位与库容一致。',
          },
        },
        'Shortage cost': {
          type: 'number',
          min: 0,
          optional: true,
          zh: '缺货成本',
          unit: { en: 'per unit', zh: '每单位' },
          aliases: ['Stockout cost', 'Shortage penalty', 'Penalty', '缺货损失', '短缺成本', '缺货费用'],
          help: {
            en: 'What it costs to turn away one unit of demand. Blank means that demand is met wherever it can be.',
            zh: '每单位需求得不到满足造成的损失。留空表示尽可能满足全部需求。',
          },
        },
        'Pack size': {
          type: 'integer',
          zh: '包装规格',
          unit: units,
          min: 1,
          default: 1,
          aliases: ['Pack', 'Units per pack', 'Case size', 'Box size', '每包数量', '每箱数量', '每盒数量', '包装量'],
          help: { en: 'Orders are whole packs of this many units.', zh: '每包所含单位数，订货须为整包。' },
        },
        'Shelf life': {
          type: 'integer',
          zh: '保质期',
          unit: periods,
          min: 1,
          optional: true,
          aliases: ['Life', 'Remaining shelf life', 'Usable periods', '有效期', '效期', '剩余效期', '可用周期数'],
          help: {
            en: 'For how many periods a new purchase can be used, counting the one in which it reaches the depot. Blank if it keeps.',
            zh: '新采购的货物可使用多少个周期（含到达仓库的当期）。不会过期则留空。',
          },
        },
        'Waste cost': {
          ...cost,
          zh: '报废成本',
          unit: { en: 'per unit', zh: '每单位' },
          aliases: ['Expiry cost', 'Disposal cost', 'Wastage cost', '过期成本', '过期损失', '报损成本', '销毁费'],
          help: { en: 'What each expired unit costs, beyond its price.', zh: '每过期一单位，在采购价之外的损失。' },
        },
      },
    },
    Terms: {
      zh: '库存与费用',
      key: ['Site', 'Product'],
      optional: true,
      aliases: ['Costs', 'Stock and costs', 'Stock', 'Inventory', '条款', '订货条件', '费用', '库存'],
      help: {
        en: 'Each site’s stock and costs for a product, the depot included. Without a row, it has no costs.',
        zh: '各机构（含仓库）每种产品的库存与费用。未列出的不计费用。',
      },
      columns: {
        Site: site,
        Product: product,
        'Opening stock': {
          ...quantity,
          zh: '期初库存',
          optional: true,
          aliases: [
            'Initial stock',
            'Starting stock',
            'Current stock',
            'On hand',
            'Stock',
            '初始库存',
            '现有库存',
            '当前库存',
            '库存量',
          ],
          help: {
            en: 'On hand when period 1 begins, with the lots. Blank means just the lots.',
            zh: '第 1 周期开始时的现有库存（含各批次）。留空则为各批次之和。',
          },
        },
        'Order cost': {
          ...cost,
          zh: '订货费',
          unit: { en: 'per order', zh: '每次订货' },
          aliases: ['Ordering cost', 'Setup cost', 'Fixed cost', '订货成本', '订购费', '订购成本'],
          help: { en: 'Paid each time this site orders this product.', zh: '该机构每订购一次该产品支付一次。' },
        },
        'Unit cost': {
          ...cost,
          zh: '单位成本',
          unit: { en: 'per unit', zh: '每单位' },
          aliases: ['Unit price', 'Price', 'Variable cost', '单价', '单位费用', '变动成本'],
          help: {
            en: 'Paid for each unit ordered: the price at the depot, handling at a centre.',
            zh: '每订购一单位的费用：仓库为采购价，卫生服务中心为装卸运输费。',
          },
        },
        'Holding cost': {
          ...cost,
          zh: '保管费',
          unit: { en: 'per unit and period', zh: '每单位每周期' },
          aliases: ['Storage cost', 'Carrying cost', 'Inventory cost', '持有成本', '库存成本', '存储成本', '仓储费'],
          help: { en: 'Paid on what is left at the end of each period.', zh: '按每个周期末的结余库存计费。' },
        },
        'Minimum order': {
          ...quantity,
          zh: '起订量',
          default: 0,
          aliases: [
            'Min order',
            'Minimum order quantity',
            'MOQ',
            '最小订货量',
            '最低订货量',
            '最小起订量',
            '最低起订量',
          ],
          help: { en: 'An order of this product is at least this large.', zh: '每次订购该产品的最少数量。' },
        },
      },
    },
    Lots: {
      zh: '批次库存',
      key: ['Site', 'Product', 'Lot', 'Last period', 'Expires'],
      optional: true,
      aliases: [
        'Batches',
        'Stock by lot',
        'Stock by batch',
        'Expiry',
        '批次',
        '批号库存',
        '效期库存',
        '效期',
        '库存批次',
        '效期台账',
      ],
      help: {
        en: 'Opening stock with its expiry. Stock that is not listed here does not expire.',
        zh: '期初库存的批次和有效期。未列出的库存视为不会过期。',
      },
      columns: {
        Site: site,
        Product: product,
        Lot: {
          type: 'text',
          zh: '批号',
          optional: true,
          aliases: [
            'Lot number',
            'Lot no',
            'Batch',
            'Batch number',
            'Batch no',
            '批次',
            '批次号',
            '生产批号',
            '产品批号',
          ],
          help: { en: 'The number on the box, for the pick list.', zh: '包装上的批号，用于拣货单。' },
        },
        Quantity: {
          ...quantity,
          aliases: [
            'Qty',
            'On hand',
            'Stock',
            'Doses',
            'Balance',
            '库存数量',
            '库存',
            '库存量',
            '现有库存',
            '结存',
            '结存数量',
          ],
          help: { en: 'Units of this lot on hand when period 1 begins.', zh: '第 1 周期开始时该批次的库存。' },
        },
        Expires: {
          type: 'date',
          zh: '有效期至',
          optional: true,
          aliases: [
            'Expiry',
            'Expiry date',
            'Expiration date',
            'Use by',
            'Exp',
            '有效期',
            '效期',
            '失效日期',
            '到期日',
            '到期日期',
            '过期日期',
          ],
          help: {
            en: 'The lot is used through the last period that ends on or before this day.',
            zh: '该批次可用到在此日期当天或之前结束的最后一个周期。',
          },
        },
        'Last period': {
          ...lastPeriod,
          optional: true,
          aliases: ['Last week', 'Usable through', '最后周期', '到期周期'],
          help: {
            en: 'Instead of a date: the last period in which it can be used.',
            zh: '可代替日期填写：该批次最后可以使用的周期。',
          },
        },
      },
    },
    Demand: {
      zh: '需求',
      key: ['Site', 'Product', 'Period'],
      optional: true,
      aliases: ['Forecast', 'Demand forecast', 'Needs', '需求预测', '需求量', '预测'],
      matrix: { across: 'Period', values: ['Quantity', 'Deviation'] },
      help: {
        en: 'What each centre expects to use. Leave it empty to forecast from History.',
        zh: '各卫生服务中心的预计用量。留空则根据历史用量预测。',
      },
      columns: {
        Site: site,
        Product: product,
        Period: { ...period, help: { en: 'Counted from 1.', zh: '从 1 开始计数。' } },
        Quantity: {
          ...quantity,
          aliases: ['Demand', 'Qty', 'Amount', 'Doses', 'Forecast', 'Mean', '需求', '需求量', '预计用量', '剂次'],
          help: {
            en: 'Expected demand. A period without a row has none.',
            zh: '预计需求量。未列出的周期视为没有需求。',
          },
        },
        Deviation: {
          ...quantity,
          zh: '标准差',
          optional: true,
          aliases: ['Standard deviation', 'Std dev', 'SD', 'Sigma', '需求标准差', '偏差', '波动'],
          help: {
            en: 'How far demand typically strays (standard deviation). Blank means the Demand deviation setting.',
            zh: '需求的典型波动幅度（标准差）。留空则采用设置中的需求标准差。',
          },
        },
      },
    },
    History: {
      zh: '历史用量',
      key: [],
      optional: true,
      aliases: [
        'Usage history',
        'Usage',
        'Consumption',
        'Past demand',
        '历史',
        '历史数据',
        '历史需求',
        '使用记录',
        '接种记录',
      ],
      help: {
        en: 'Past use. Without Demand, it gives the mean and deviation for each week of the year.',
        zh: '以往的用量。没有需求表时，据此计算一年中每周的均值和标准差。',
      },
      columns: {
        Site: site,
        Product: product,
        Date: {
          type: 'date',
          zh: '日期',
          aliases: ['Day', 'Week starting', '使用日期', '接种日期'],
          help: {
            en: 'The day of use, or the first day of the week or month.',
            zh: '使用当天，或该周、该月的第一天。',
          },
        },
        Quantity: {
          ...quantity,
          aliases: ['Used', 'Usage', 'Qty', 'Amount', 'Doses', '用量', '使用量', '消耗量', '接种量', '剂次'],
          help: { en: 'Units used. Rows in the same week add up.', zh: '使用数量，同一周的各行相加。' },
        },
      },
    },
    Incoming: {
      zh: '在途',
      key: [],
      optional: true,
      aliases: ['In transit', 'On order', 'Open orders', 'Pipeline', '在途库存', '在途订单', '已订未到'],
      help: { en: 'Stock that is already on the way and paid for.', zh: '已发出且已付费、尚未到达的货物。' },
      columns: {
        Site: site,
        Product: product,
        Period: {
          ...period,
          aliases: [...period.aliases, 'Arrival period', 'Arrives', '到货周期'],
          help: { en: 'The period in which it arrives.', zh: '到货的周期。' },
        },
        Quantity: {
          ...quantity,
          aliases: ['Qty', 'Amount', 'Doses', '在途数量', '到货量'],
          help: { en: 'Units arriving.', zh: '到货数量。' },
        },
      },
    },
    Supplier: {
      zh: '供应限额',
      key: ['Product', 'Period'],
      optional: true,
      aliases: [
        'Supplier limits',
        'Allocation',
        'Quota',
        'Rations',
        '供应商',
        '供货限额',
        '配额',
        '供应商限额',
        '供应计划',
      ],
      matrix: { across: 'Period', values: ['At most'] },
      help: {
        en: 'The most that the depot can order in a period. Without a row there is no limit.',
        zh: '仓库每个周期最多能向供应商订购的数量。未列出的周期不限量。',
      },
      columns: {
        Product: product,
        Period: { ...period, help: { en: 'The period in which the depot orders.', zh: '仓库下单的周期。' } },
        'At most': {
          ...quantity,
          zh: '最多可订',
          aliases: [
            'Limit',
            'Maximum',
            'Quota',
            'Available',
            '限额',
            '上限',
            '配额',
            '最多',
            '可供数量',
            '供应量',
            '最大供应量',
          ],
          help: { en: 'Units; 0 means that the supplier has none.', zh: '数量；填 0 表示供应商无货。' },
        },
      },
    },
  },
  settings: {
    Periods: {
      type: 'integer',
      zh: '周期数',
      default: 26,
      min: 1,
      max: 400,
      aliases: ['Horizon', 'Weeks', 'Number of periods', '计划期数', '计划周数'],
      help: { en: 'How many periods to plan.', zh: '计划涵盖的周期数。' },
    },
    'Start date': {
      type: 'date',
      zh: '开始日期',
      optional: true,
      aliases: ['Start', 'First day', '起始日期'],
      help: {
        en: 'The first day of period 1. If blank, a forecast starts in the week after History ends.',
        zh: '第 1 周期的第一天。留空时，预测从历史用量结束后的下一周开始。',
      },
    },
    'Days per period': {
      type: 'integer',
      zh: '每周期天数',
      default: 7,
      min: 1,
      max: 366,
      aliases: ['Period length', '周期天数', '周期长度'],
      help: { en: '7 plans by the week.', zh: '填 7 即按周计划。' },
    },
    'Demand deviation': {
      ...quantity,
      zh: '需求标准差',
      default: 0,
      aliases: ['Standard deviation', 'Deviation', '标准差', '需求波动'],
      help: {
        en: 'How far demand typically strays in a period, where Demand does not say.',
        zh: '每周期需求的典型波动幅度，用于需求表未填写标准差之处。',
      },
    },
    'Service level': {
      type: 'number',
      zh: '服务水平',
      optional: true,
      share: true,
      above: 0,
      max: 1,
      aliases: ['Fill rate', 'Service target', '满足率', '需求满足率', '保障率'],
      help: {
        en: 'The share of demand to meet when it strays from the forecast, such as 0.98. The plan then has levels to order up to.',
        zh: '需求偏离预测时仍须满足的比例，如 0.98。设置后，方案会给出补货目标量。',
      },
    },
    'Closing cover': {
      ...cover,
      zh: '期末保有量',
      default: 0,
      aliases: ['Ending cover', 'Closing stock', '期末库存周期数', '期末储备', '期末可用周期数'],
      help: {
        en: 'How many periods of demand each centre should still hold when the plan ends.',
        zh: '计划结束时，各卫生服务中心的库存还应够用几个周期。',
      },
    },
    Baseline: {
      type: 'choice',
      zh: '现行做法',
      choices: { 'fill up': '定期补满', 'min-max': '上下限补货' },
      default: 'fill up',
      aliases: ['Current practice', '比较基准', '基准'],
      help: {
        en: 'What plans are compared with: filling every store at each review, or ordering up to Max cover when stock falls below Min cover.',
        zh: '方案的比较基准：每到补货间隔就把库房补满，或在库存低于下限时补到上限。',
      },
    },
    'Min cover': {
      ...cover,
      zh: '库存下限',
      optional: true,
      aliases: ['Minimum cover', 'Min stock', '最低库存', '补货下限'],
      help: {
        en: 'For min-max, in periods of mean demand. Blank means each site’s lead time and two more.',
        zh: '用于上下限补货，按平均需求折合的周期数。留空则为各机构的提前期加 2。',
      },
    },
    'Max cover': {
      ...cover,
      zh: '库存上限',
      optional: true,
      aliases: ['Maximum cover', 'Max stock', '最高库存', '补货上限'],
      help: {
        en: 'For min-max, in periods of mean demand. Blank means Min cover and one Review interval.',
        zh: '用于上下限补货，按平均需求折合的周期数。留空则为库存下限加一个补货间隔。',
      },
    },
    'Review interval': {
      type: 'integer',
      zh: '补货间隔',
      unit: periods,
      default: 2,
      min: 1,
      aliases: ['Order interval', 'Review period', '订货间隔', '盘点周期'],
      help: {
        en: 'How often sites fill up under today’s rule, which plans are compared with.',
        zh: '现行做法下各机构补满库存的间隔，用作比较基准。',
      },
    },
    Simulations: {
      type: 'integer',
      zh: '模拟次数',
      default: 1000,
      min: 1,
      max: 100_000,
      aliases: ['Futures', 'Replications', '仿真次数'],
      help: { en: 'How many possible futures each plan is tested on.', zh: '用多少种可能的需求情形检验每个方案。' },
    },
  },
} as const satisfies Schema;

const decision = { key: ['Site', 'Product', 'Period'], when: 'Period', recipients: ['Site'] } as const;
const placedIn = { ...period, help: { en: 'The period in which the order is placed.', zh: '下单的周期。' } } as const;

export const decisions = {
  Orders: {
    ...decision,
    zh: '订单',
    help: { en: 'What each site orders, at the expected demand.', zh: '各机构在预计需求下的订货。' },
    columns: {
      Site: site,
      Product: product,
      Period: placedIn,
      Quantity: { ...quantity, help: { en: 'Units, in whole packs.', zh: '订货数量，须为整包。' } },
    },
  },
  Levels: {
    ...decision,
    zh: '补货目标',
    optional: true,
    help: {
      en: 'With a service level: order whatever brings stock up to these levels.',
      zh: '设有服务水平时，按这些目标量补足库存。',
    },
    columns: {
      Site: site,
      Product: product,
      Period: placedIn,
      'Up to': {
        ...quantity,
        zh: '补至',
        help: {
          en: 'Counts stock on hand and on the way when the period begins.',
          zh: '含周期开始时的现有库存和在途库存。',
        },
      },
      'When below': {
        ...quantity,
        zh: '低于此数才补',
        optional: true,
        help: {
          en: 'Order only if stock on hand and on the way is below this. Blank means always.',
          zh: '现有库存加在途库存低于此数时才订货。留空则总是补足。',
        },
      },
    },
  },
  Picks: {
    ...decision,
    key: [...decision.key, 'Last period'],
    lockBy: decision.key,
    zh: '拣货批次',
    optional: true,
    help: {
      en: 'Which dated lots the depot sends for each order of a centre. The rest of an order has no date.',
      zh: '仓库为各卫生服务中心的每笔订单发出哪些批次。订单的其余部分为无有效期的库存。',
    },
    columns: {
      Site: site,
      Product: product,
      Period: placedIn,
      'Last period': {
        ...lastPeriod,
        help: { en: 'The last period in which the lot can be used.', zh: '该批次最后可以使用的周期。' },
      },
      Quantity: { ...quantity, help: { en: 'Units taken from it.', zh: '从该批次发出的数量。' } },
    },
  },
} as const satisfies TableSet;

export type Inputs = TablesOf<typeof schema.inputs>;
export type Plan = TablesOf<typeof decisions>;
