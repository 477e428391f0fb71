import type { RowOf, Schema, TableSet, TablesOf } from '../../tables/declare.ts';
import { minutes, priority } from './columns.ts';
import { callColumns, crewColumns, routeSettings, routeTables } from './routes/tables.ts';

const intoSlot = { ...minutes, optional: true, derived: true } as const;
const boarding = {
  ...minutes,
  zh: '上车时间',
  aliases: ['Boarding', 'Boarding time', 'Loading minutes', 'Riding time', '上车分钟', '上车用时', '登车时间'],
} as const;
const handover = {
  ...minutes,
  zh: '交接时间',
  aliases: ['Handover', 'Handover time', 'Unloading minutes', '交接分钟', '交接用时', '移交时间'],
} as const;

export const schema = {
  inputs: {
    Patients: {
      zh: '患者',
      key: ['Patient'],
      aliases: ['Calls', 'Cases', 'Patient list', '病人', '病例', '患者名单', '转运名单', '待转运患者'],
      help: {
        en: 'Everyone waiting to be fetched, in the order they called.',
        zh: '所有等待转运的患者，按呼叫先后排列。',
      },
      columns: {
        Patient: {
          type: 'text',
          zh: '患者',
          personal: true,
          aliases: ['Name', 'Patient name', 'Patient ID', 'Case', '姓名', '患者姓名', '患者编号', '病人', '病例编号'],
          help: { en: 'A name or case number, different for each.', zh: '姓名或病例编号，不得重复。' },
        },
        Priority: {
          ...priority,
          zh: '优先级',
          namedIn: { table: 'Levels', column: 'Level' },
          aliases: [
            'Urgency',
            'Severity',
            'Priority score',
            '优先度',
            '优先分',
            '紧急程度',
            '危重程度',
            '病情',
            '临床分型',
            'Triage',
            'Triage level',
            'Acuity',
            '分诊级别',
            '病情分级',
          ],
          ranks: ['Severity', 'Urgency', 'Triage', 'Acuity', '危重程度', '紧急程度', '病情', '分型'],
          help: {
            en: 'Higher is more urgent: a patient of 4 counts as much as four patients of 1. Mild, moderate, severe and critical are read as 1, 10, 100 and 1,000.',
            zh: '数值越大越紧急：一名优先级为 4 的患者相当于四名优先级为 1 的患者。轻型、中型、重型、危重型依次记为 1、10、100、1000。',
          },
        },
        'Travel minutes': {
          ...minutes,
          zh: '单程时间',
          optional: true,
          aliases: [
            'Travel',
            'Travel time',
            'One-way minutes',
            'Drive time',
            '单程分钟',
            '车程',
            '行驶时间',
            '路程时间',
          ],
          restated: [
            {
              headers: [
                'Round trip',
                'Return trip',
                'Both ways',
                'Round trip time',
                'Round trip minutes',
                '往返',
                '来回',
                '往返时间',
                '往返用时',
              ],
              times: 0.5,
            },
          ],
          help: {
            en: 'The drive from the hospital to the patient, one way. Not needed when patients have places.',
            zh: '从医院到患者住处的单程车程；患者有位置时不必填写。',
          },
        },
        Address: {
          type: 'text',
          zh: '地址',
          personal: true,
          optional: true,
          aliases: ['Location', 'Home address', 'Pick-up address', '住址', '现住址', '家庭住址', '接人地点'],
          help: { en: 'Printed on the crew’s run sheet.', zh: '将打印在车组的出车单上。' },
        },
        'Boarding minutes': {
          ...boarding,
          optional: true,
          help: {
            en: 'Time to get this patient aboard, if it differs from the setting.',
            zh: '该患者上车所需时间；与设置相同时可不填。',
          },
        },
        'Handover minutes': {
          ...handover,
          optional: true,
          help: {
            en: 'Time to hand this patient over, if it differs from the setting.',
            zh: '该患者到院交接所需时间；与设置相同时可不填。',
          },
        },
        ...callColumns,
      },
    },
    Vehicles: {
      zh: '车辆',
      key: ['Vehicle'],
      aliases: ['Ambulances', 'Fleet', '救护车', '车队', '转运车辆', '车辆名单'],
      help: { en: 'The ambulances on duty in this slot.', zh: '本时段当班的救护车。' },
      columns: {
        Vehicle: {
          type: 'text',
          zh: '车辆',
          aliases: ['Ambulance', 'Name', 'Call sign', 'Plate', '救护车', '车牌', '车牌号', '车号', '车辆编号'],
          help: { en: 'A call sign or number plate, different for each.', zh: '车辆编号或车牌号，不得重复。' },
        },
        Factor: {
          type: 'number',
          zh: '装备系数',
          default: 1,
          min: 0,
          aliases: ['Equipment factor', '系数', '车辆系数', '设备系数', 'Equipment'],
          help: {
            en: 'Multiplies the priority of everyone it carries, so urgent patients get the better equipment.',
            zh: '与所载患者的优先级相乘，使危重患者优先使用装备更好的车辆。',
          },
        },
        'Extra minutes': {
          ...minutes,
          zh: '额外时间',
          default: 0,
          aliases: ['Extra', 'Extra time', 'Cleaning minutes', '额外分钟', '附加时间', '消毒时间', '洗消时间'],
          help: { en: 'Added to each of its trips, as for disinfection.', zh: '该车每趟另需的时间，如消毒。' },
        },
        'Minutes available': {
          ...minutes,
          zh: '可用时间',
          optional: true,
          aliases: ['Available minutes', 'Available', 'Duty minutes', '可用分钟', '可用时长', '当班时长'],
          help: {
            en: 'How long it can work from the start of the slot or, with routes, from leaving its base. Blank means the whole slot.',
            zh: '从时段开始（规划路线时从出车）起可工作的时长；不填即整个时段。',
          },
        },
        ...crewColumns,
      },
    },
    ...routeTables,
  },
  settings: {
    'Slot minutes': {
      type: 'number',
      unit: minutes.unit,
      above: 0,
      zh: '时段长度',
      aliases: ['Slot', 'Slot length', 'Time slot', '时段分钟', '时段时长', '时段'],
      help: { en: 'The length of the time slot being planned.', zh: '本次安排的时段有多长。' },
    },
    'Boarding minutes': {
      ...boarding,
      default: 8,
      help: { en: 'The usual time to get a patient aboard.', zh: '患者上车通常所需的时间。' },
    },
    'Handover minutes': {
      ...handover,
      default: 2,
      help: { en: 'The usual time to hand a patient over at the hospital.', zh: '到院交接通常所需的时间。' },
    },
    'Slot start': {
      type: 'time',
      zh: '时段开始',
      optional: true,
      aliases: ['Start', 'Start time', '开始时间', '时段开始时间', '起始时间'],
      help: {
        en: 'When the slot begins, such as 08:00. With it, trips are shown in clock times.',
        zh: '时段的开始时刻，如 08:00。填写后，各趟转运按钟点显示。',
      },
    },
    ...routeSettings,
  },
} as const satisfies Schema;

export const decisions = {
  Trips: {
    zh: '转运任务',
    key: ['Patient'],
    when: 'Start',
    lockBy: ['Patient'],
    recipients: ['Vehicle'],
    help: {
      en: 'Who is fetched by which vehicle. On a vehicle, urgent patients go first.',
      zh: '每名患者由哪辆车接运。同一辆车先接更紧急的患者。',
    },
    columns: {
      Vehicle: {
        type: 'text',
        zh: '车辆',
        references: ['Vehicles'],
        help: { en: 'The vehicle that makes the trip.', zh: '执行本趟任务的车辆。' },
      },
      Patient: {
        type: 'text',
        zh: '患者',
        personal: true,
        references: ['Patients'],
        help: { en: 'The patient it fetches.', zh: '本趟接运的患者。' },
      },
      Start: {
        ...intoSlot,
        zh: '开始',
        help: { en: 'When it leaves, in minutes into the slot.', zh: '出发时间，按时段开始后的分钟数计。' },
      },
      End: {
        ...intoSlot,
        zh: '结束',
        help: {
          en: 'When it is free again, in minutes into the slot.',
          zh: '可再次出车的时间，按时段开始后的分钟数计。',
        },
      },
      'Not before': {
        ...intoSlot,
        zh: '不早于',
        help: {
          en: 'Set by a re-plan during the slot, so that past trips keep their times and the others follow them.',
          zh: '时段中途重新规划时自动填写，使已出发的任务时间不变，其余任务排在其后。',
        },
      },
    },
  },
  Stops: {
    zh: '停靠点',
    optional: true,
    key: ['Patient', 'Action'],
    when: 'Minute',
    lockBy: ['Patient'],
    recipients: ['Vehicle'],
    help: {
      en: 'With routes: where each vehicle stops, in its order. Trips then only sums these up.',
      zh: '规划路线时各车依次停靠的位置；此时“转运任务”只是本表的汇总。',
    },
    columns: {
      Vehicle: {
        type: 'text',
        zh: '车辆',
        references: ['Vehicles'],
        help: { en: 'The vehicle that stops.', zh: '停靠的车辆。' },
      },
      Patient: {
        type: 'text',
        zh: '患者',
        personal: true,
        references: ['Patients'],
        help: { en: 'Whom it stops for.', zh: '在此上车或下车的患者。' },
      },
      Action: {
        type: 'choice',
        zh: '上下车',
        choices: { 'pick up': '接人', 'drop off': '送达' },
        help: { en: 'Whether the patient boards or is handed over.', zh: '患者上车，或到达后交接。' },
      },
      Minute: {
        ...minutes,
        zh: '时刻',
        help: {
          en: 'When boarding or handover starts, in minutes into the slot.',
          zh: '开始上车或交接的时间，按时段开始后的分钟数计。',
        },
      },
    },
  },
} as const satisfies TableSet;

/** A longer front is thinned to this many plans. */
export const MOST_PLANS = 100;

export type Plan = TablesOf<typeof decisions>;
export type TripRow = RowOf<typeof decisions.Trips.columns>;
export type StopRow = RowOf<typeof decisions.Stops.columns>;
