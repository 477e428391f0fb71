// What a scenario adds to the paper's tables when patients have places.
import type { Columns, TableSet } from '../../../tables/declare.ts';
import { coordinateColumns, roadFactorSetting } from '../../../tables/geography.ts';
import { minutes, priority } from '../columns.ts';

const place = { type: 'text', references: ['Places'] } as const;
const clock = { type: 'time', optional: true } as const;
const km = { type: 'number', unit: { en: 'km', zh: '公里' }, optional: true } as const;
const seats = { type: 'integer', default: 1, min: 1 } as const;
const needs = {
  type: 'text',
  zh: '所需装备',
  optional: true,
  list: true,
  aliases: ['Equipment needed', 'Requires', '车辆要求', '所需车型', '装备要求', '转运要求'],
} as const;
const group = {
  type: 'text',
  zh: '同乘组',
  optional: true,
  aliases: ['Cohort', 'Share group', '分组', '组别', '拼车组'],
} as const;
const longestRide = {
  ...minutes,
  zh: '最长乘车时间',
  optional: true,
  aliases: ['Max ride', 'Maximum ride time', '乘车时间上限'],
} as const;

export const callColumns = {
  From: {
    ...place,
    zh: '出发地',
    personal: true,
    optional: true,
    aliases: ['Origin', 'From hospital', 'Pick-up place', '起点', '转出医院', '转出机构', '所在医院', '现所在地'],
    help: {
      en: 'The place where the patient is fetched. Not needed with a latitude and longitude.',
      zh: '接患者的地点；已填经纬度的可不填。',
    },
  },
  Latitude: {
    ...coordinateColumns.Latitude,
    personal: true,
    help: { en: 'Where the patient is, in degrees north.', zh: '患者所在位置的北纬度数。' },
  },
  Longitude: {
    ...coordinateColumns.Longitude,
    personal: true,
    help: { en: 'Where the patient is, in degrees east.', zh: '患者所在位置的东经度数。' },
  },
  To: {
    ...place,
    zh: '送往',
    optional: true,
    aliases: ['Destination', 'To hospital', 'Receiving hospital', '接收医院', '转入医院', '收治医院', '目的地', '终点'],
    help: {
      en: 'The place that receives the patient. Blank means the vehicle’s base.',
      zh: '接收患者的地点；不填即送回车辆驻地。',
    },
  },
  Phone: {
    type: 'text',
    zh: '电话',
    optional: true,
    personal: true,
    aliases: ['Telephone', 'Mobile', 'Phone number', '联系电话', '联系方式', '手机', '手机号'],
    help: { en: 'For the crew to call ahead.', zh: '供车组提前联系。' },
  },
  Needs: {
    ...needs,
    help: {
      en: 'Equipment that the vehicle must have, such as “Negative pressure”. Blank follows Levels.',
      zh: '车辆必须具备的装备，如“负压”；不填则按“病情规则”。',
    },
  },
  Group: {
    ...group,
    help: {
      en: 'Patients ride together only within one group. Blank follows Levels, or else rides alone.',
      zh: '同组患者才可同车；不填则按“病情规则”，其中也未填的单独乘车。',
    },
  },
  Seats: {
    ...seats,
    zh: '占用座位',
    aliases: ['Seats needed', '座位数', '所需座位'],
    help: { en: 'The seats taken, with any companion.', zh: '含陪同人员在内占用的座位数。' },
  },
  'Fetch from': {
    ...clock,
    zh: '最早接人',
    aliases: ['Ready at', 'Earliest pick-up', 'Call time', '最早接运时间', '可接时间', '呼叫时间'],
    help: { en: 'Boarding starts no earlier, and waiting counts from then.', zh: '不早于此时上车，等待时间由此起算。' },
  },
  'Fetch by': {
    ...clock,
    zh: '最迟接人',
    aliases: ['Latest pick-up', '最晚接人', '最迟接运时间', '最晚接运时间'],
    help: { en: 'Boarding starts no later.', zh: '不晚于此时上车。' },
  },
  'Arrive from': {
    ...clock,
    zh: '最早送达',
    aliases: ['Earliest arrival', '最早送达时间', '最早到院'],
    help: { en: 'The handover starts no earlier.', zh: '不早于此时开始交接。' },
  },
  'Arrive by': {
    ...clock,
    zh: '最迟送达',
    aliases: ['Latest arrival', 'Deadline', '最晚送达', '最迟送达时间', '送达时限', '最迟到院'],
    help: { en: 'The handover starts no later.', zh: '不晚于此时开始交接。' },
  },
  'Longest ride': {
    ...longestRide,
    help: {
      en: 'The most time aboard, if it differs from the setting.',
      zh: '该患者在车上的时间上限；与设置相同时可不填。',
    },
  },
} as const satisfies Columns;

export const crewColumns = {
  Base: {
    ...place,
    zh: '驻地',
    optional: true,
    aliases: ['Station', 'Depot', '车辆驻地', '基地', '所属站点', '急救站', '停放地点'],
    help: {
      en: 'Where it starts and ends. If all share one base, one row is enough.',
      zh: '出车和收车的地点；各车驻地相同时，只填一行即可。',
    },
  },
  Seats: {
    ...seats,
    zh: '载客数',
    aliases: ['Capacity', '座位数', '座位', '可载人数', '核载人数'],
    help: { en: 'How many patients it carries at once.', zh: '一次最多可载的患者人数。' },
  },
  Equipment: {
    type: 'text',
    zh: '装备',
    optional: true,
    list: true,
    aliases: ['Vehicle type', 'Type', '车型', '车辆类型', '设备', '车载设备'],
    help: {
      en: 'What it has, as in “Negative pressure, Stretcher”. With “mild only” it takes priorities up to 1.',
      zh: '该车具备的装备，如“负压、担架”；注明“仅轻症”的只接优先级不超过 1 的患者。',
    },
  },
  'Highest priority': {
    ...priority,
    zh: '可接最高优先级',
    optional: true,
    aliases: ['Most severe', '可接最重病情'],
    help: {
      en: 'It takes nobody more urgent, as for a minibus with no medic.',
      zh: '不接比这更紧急的患者，如没有医护随车的中巴。',
    },
  },
} as const satisfies Columns;

export const routeTables = {
  Places: {
    zh: '地点',
    optional: true,
    key: ['Place'],
    aliases: ['Locations', 'Hospitals', 'Sites', '医院', '站点', '医院位置', '地点坐标'],
    help: {
      en: 'Hospitals, vehicle bases and other places. When patients have places, routes are planned.',
      zh: '医院、车辆驻地等地点。患者有位置时，将规划行车路线。',
    },
    columns: {
      Place: {
        type: 'text',
        zh: '地点',
        aliases: ['Name', 'Hospital', 'Site', '名称', '地点名称', '医院', '医院名称', '站点'],
        help: { en: 'Its name, different for each.', zh: '地点名称，不得重复。' },
      },
      Latitude: {
        ...coordinateColumns.Latitude,
        personal: true,
        help: {
          en: 'Degrees north. Not needed where Travel gives the drive.',
          zh: '北纬度数；“车程”表已给出的可不填。',
        },
      },
      Longitude: {
        ...coordinateColumns.Longitude,
        personal: true,
        help: {
          en: 'Degrees east. Not needed where Travel gives the drive.',
          zh: '东经度数；“车程”表已给出的可不填。',
        },
      },
      'East km': {
        ...km,
        zh: '东向',
        aliases: ['X', 'X km', '横坐标'],
        help: { en: 'On a flat grid, instead of a longitude.', zh: '平面坐标，可代替经度。' },
      },
      'North km': {
        ...km,
        zh: '北向',
        aliases: ['Y', 'Y km', '纵坐标'],
        help: { en: 'On a flat grid, instead of a latitude.', zh: '平面坐标，可代替纬度。' },
      },
    },
  },
  Levels: {
    zh: '病情规则',
    optional: true,
    key: ['Priority'],
    aliases: ['Severity rules', '分级规则'],
    help: {
      en: 'For routes: what all patients of one priority need, and whether they may ride together.',
      zh: '用于路线规划：各级病情的患者需要什么车，能否同车。',
    },
    columns: {
      Level: {
        type: 'text',
        zh: '病情',
        optional: true,
        help: { en: 'The word shown for this priority.', zh: '该优先级在屏幕和出车单上的名称。' },
      },
      Priority: {
        ...priority,
        zh: '优先级',
        help: { en: 'The patients of exactly this priority are meant.', zh: '适用于优先级等于此值的患者。' },
      },
      Needs: {
        ...needs,
        help: { en: 'Equipment that their vehicle must have.', zh: '这些患者的车辆必须具备的装备，如“负压”。' },
      },
      Group: {
        ...group,
        help: {
          en: 'Any name lets them ride together, and with other levels of that group.',
          zh: '填写任意组名即允许同车；组名相同的各级也可同车。',
        },
      },
    },
  },
  Travel: {
    zh: '车程',
    optional: true,
    key: ['From', 'To'],
    aliases: ['Travel times', 'Drive times', '行驶时间', '行车时间'],
    help: {
      en: 'Known driving times. Either direction serves; other pairs are worked out from positions.',
      zh: '已知的行车时间，任一方向均可；未列出的按位置估算。',
    },
    columns: {
      From: { ...place, zh: '起点', help: { en: 'One end of the drive.', zh: '车程的一端。' } },
      To: { ...place, zh: '终点', help: { en: 'The other end.', zh: '车程的另一端。' } },
      Minutes: {
        ...minutes,
        zh: '行车时间',
        aliases: ['Drive minutes', '分钟', '分钟数', '用时'],
        help: { en: 'How long the drive takes.', zh: '这段路的行车时间。' },
      },
    },
  },
} as const satisfies TableSet;

export const routeSettings = {
  Date: {
    type: 'date',
    zh: '日期',
    optional: true,
    aliases: ['转运日期'],
    help: { en: 'The day on which the slot begins, for the run sheets.', zh: '时段开始的日期，将打印在出车单上。' },
  },
  Speed: {
    type: 'number',
    unit: { en: 'km/h', zh: '公里/小时' },
    zh: '车速',
    default: 30,
    above: 0,
    aliases: ['Average speed', '平均车速', '速度'],
    help: { en: 'For routes: the average speed on the road.', zh: '用于路线规划：道路上的平均车速。' },
  },
  ...roadFactorSetting,
  'Cleaning minutes': {
    ...minutes,
    zh: '洗消时间',
    default: 0,
    aliases: ['Cleaning', 'Disinfection minutes', '消毒时间', '消杀时间'],
    help: {
      en: 'For routes: a vehicle that has become empty is cleaned where it stands.',
      zh: '用于路线规划：车上患者全部下车后，就地洗消所需的时间。',
    },
  },
  'Longest ride': {
    ...longestRide,
    help: {
      en: 'For routes: the most time aboard, for patients with no limit of their own.',
      zh: '用于路线规划：未单独规定的患者在车上的时间上限。',
    },
  },
  'Waiting weight': {
    type: 'number',
    zh: '等待权重',
    default: 0.1,
    min: 0,
    help: {
      en: 'For routes: the minutes of driving worth spending to fetch a patient of priority 1 a minute sooner.',
      zh: '用于路线规划：为让优先级为 1 的患者早 1 分钟上车，值得多开几分钟车。',
    },
  },
} as const satisfies Columns;
