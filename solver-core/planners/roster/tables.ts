import type { Column, RowOf, Schema, TableSet, TablesOf } from '../../tables/declare.ts';

const DAYS = { en: 'days', zh: '天' };
const SHIFTS = { en: 'shifts', zh: '班' };

const physician = {
  type: 'text',
  zh: '医生',
  help: { en: 'A physician from the Physicians table.', zh: '医生表中的一位医生。' },
  references: ['Physicians'],
  aliases: ['Doctor', 'Physician name', 'Doctor name', 'Staff', 'Name', '医师', '医生姓名', '医师姓名', '姓名'],
} as const satisfies Column;

const date = {
  type: 'date',
  zh: '日期',
  help: {
    en: 'The date on which the working day began, also for shifts after midnight.',
    zh: '工作日开始的日期；午夜之后的班次也记在这一天。',
  },
  aliases: ['Day'],
} as const satisfies Column;

const shift = {
  type: 'text',
  zh: '班次',
  help: { en: 'The name of a shift.', zh: '班次的名称。' },
  aliases: ['Shift name', '班别', '班次名称'],
} as const satisfies Column;

const patient = {
  type: 'text',
  zh: '患者',
  help: { en: 'A name or number that no other patient has.', zh: '患者的姓名或编号，不得重复。' },
  aliases: [
    'Patient name',
    'Patient ID',
    'Name',
    'Case',
    'MRN',
    '病人',
    '患者姓名',
    '患者编号',
    '姓名',
    '住院号',
    '病案号',
  ],
} as const satisfies Column;

export const schema = {
  inputs: {
    Physicians: {
      zh: '医生',
      help: { en: 'Who comes to the hospital, when, and for how long.', zh: '哪些医生前来支援、何时到岗、支援多久。' },
      key: ['Physician'],
      aliases: ['Doctors', 'Staff', 'Medical staff', '医师', '医生名单', '医护人员', '支援医生', '医疗队'],
      columns: {
        Physician: {
          type: 'text',
          zh: '医生',
          help: { en: 'A name or number that no other physician has.', zh: '医生的姓名或工号，不得重复。' },
          aliases: [...physician.aliases, 'Staff ID', '工号'],
        },
        Arrival: {
          type: 'date',
          zh: '到岗日期',
          help: {
            en: 'The first day of the tour. It may lie before the start date.',
            zh: '支援期的第一天，可早于开始日期。',
          },
          aliases: [
            'Arrival date',
            'Arrives',
            'First day',
            'From',
            'Start date',
            '到达日期',
            '报到日期',
            '进驻日期',
            '到岗时间',
          ],
        },
        Days: {
          type: 'integer',
          zh: '支援天数',
          unit: DAYS,
          default: 15,
          min: 1,
          max: 3660,
          help: { en: 'The length of the tour, counting the day of arrival.', zh: '支援期的天数，含到岗当天。' },
          aliases: ['Tour', 'Tour days', 'Tour length', 'Duration', '天数', '在岗天数', '工作天数'],
        },
        'Max shifts': {
          type: 'integer',
          zh: '最多班数',
          unit: SHIFTS,
          optional: true,
          min: 0,
          help: {
            en: 'The most duties for this physician in the roster. Blank means the setting.',
            zh: '该医生在本排班期内最多值几个班。留空则采用设置中的值。',
          },
          aliases: ['Maximum shifts', 'Shift limit', 'Max duties', '最大班次数', '班次上限', '最多班次'],
        },
        Team: {
          type: 'text',
          zh: '医疗队',
          optional: true,
          help: {
            en: 'Groups physicians on the roster. It changes no rule.',
            zh: '用于在排班表上分组，不影响任何规则。',
          },
          aliases: ['Group', 'Batch', 'Home hospital', 'Department', '队伍', '小组', '批次', '派出单位', '科室'],
        },
      },
    },
    Patients: {
      zh: '患者',
      help: {
        en: 'Who is in hospital, and when. Give Days or Discharged for each.',
        zh: '哪些患者在院、何时在院。每位患者须填写住院天数或出院日期。',
      },
      key: ['Patient'],
      aliases: ['Admissions', 'Inpatients', 'Patient list', '病人', '患者名单', '在院患者', '住院患者', '入院登记'],
      columns: {
        Patient: patient,
        Admitted: {
          type: 'date',
          zh: '入院日期',
          help: {
            en: 'The first day in hospital. It may lie before the start date.',
            zh: '住院的第一天，可早于开始日期。',
          },
          aliases: ['Admission', 'Admission date', 'Date admitted', 'Admit date', '入院时间', '入舱日期', '收治日期'],
        },
        Days: {
          type: 'integer',
          zh: '住院天数',
          unit: DAYS,
          optional: true,
          min: 1,
          max: 3660,
          help: { en: 'The expected stay, counting the day of admission.', zh: '预计住院的天数，含入院当天。' },
          aliases: ['Length of stay', 'LOS', 'Stay', 'Expected stay', '天数', '预计住院天数', '住院日'],
        },
        Discharged: {
          type: 'date',
          zh: '出院日期',
          optional: true,
          help: { en: 'The last day in hospital, which still needs a visit.', zh: '住院的最后一天，当天仍需查房。' },
          aliases: [
            'Discharge',
            'Discharge date',
            'Expected discharge',
            'Last day',
            '出院时间',
            '出舱日期',
            '预计出院日期',
          ],
        },
      },
    },
    Shifts: {
      zh: '班次',
      optional: true,
      help: {
        en: 'The shifts of a working day, which begins with the earliest day shift. Empty means six of four hours: D1 to D3 from 08:00, and the nights N1 to N3 from 20:00.',
        zh: '一个工作日的各个班次，工作日从最早的白班算起。留空则为六个四小时班次：白班 D1 至 D3 自 08:00 起，夜班 N1 至 N3 自 20:00 起。',
      },
      key: ['Shift'],
      aliases: ['Shift types', 'Shift times', '班次设置', '班次表', '班别'],
      columns: {
        Shift: {
          ...shift,
          help: { en: 'A short name, as it should stand on the roster.', zh: '显示在排班表上的简称。' },
          aliases: [...shift.aliases, 'Name', 'Code', '名称'],
        },
        Start: {
          type: 'time',
          zh: '开始时间',
          help: { en: 'When the shift begins.', zh: '班次开始的时刻。' },
          aliases: ['Start time', 'From', 'Begins', '开始', '上班时间'],
        },
        End: {
          type: 'time',
          zh: '结束时间',
          help: { en: 'When the shift ends, which may be after midnight.', zh: '班次结束的时刻，可在午夜之后。' },
          aliases: ['End time', 'To', 'Ends', '结束', '下班时间'],
        },
        Night: {
          type: 'boolean',
          zh: '夜班',
          help: {
            en: 'Yes for a shift that watches the ward, no for one that visits patients.',
            zh: '负责值守的夜班填“是”，负责查房的白班填“否”。',
          },
          aliases: ['Night shift', 'Is night', '是否夜班'],
        },
      },
    },
    Leave: {
      zh: '请假',
      optional: true,
      help: { en: 'Days or single shifts on which a physician cannot work.', zh: '医生不能上班的日期或单个班次。' },
      key: [],
      aliases: ['Absences', 'Time off', 'Days off', 'Sick leave', 'Unavailable', '休假', '请假记录', '缺勤', '病假'],
      columns: {
        Physician: physician,
        Date: { ...date, aliases: ['Day', 'Leave date', '请假日期', '休假日期'] },
        Shift: {
          ...shift,
          optional: true,
          help: { en: 'Blank means the whole working day.', zh: '留空表示整个工作日。' },
        },
      },
    },
  },
  settings: {
    'Start date': {
      type: 'date',
      zh: '开始日期',
      help: { en: 'The first day of the roster.', zh: '排班期的第一天。' },
      aliases: ['Start', 'First day', '起始日期', '排班开始日期'],
    },
    Days: {
      type: 'integer',
      zh: '排班天数',
      unit: DAYS,
      default: 30,
      min: 1,
      max: 366,
      help: { en: 'How many days the roster covers.', zh: '排班期共有多少天。' },
      aliases: ['Horizon', 'Planning days', '天数', '计划天数'],
    },
    'Patients per physician': {
      type: 'integer',
      zh: '每位医生负责患者数',
      default: 15,
      min: 1,
      max: 10_000,
      help: {
        en: 'The most patients that one physician visits in a day shift or watches in a night shift.',
        zh: '一位医生在一个白班最多查房、或在一个夜班最多看护的患者数。',
      },
      aliases: ['Patients per doctor', 'Patients per shift', '每班患者数', '医患比'],
    },
    'Max shifts': {
      type: 'integer',
      zh: '最多班数',
      unit: SHIFTS,
      default: 24,
      min: 0,
      help: {
        en: 'The most duties in the roster for a physician who has no limit of their own.',
        zh: '未单独设定上限的医生在本排班期内最多值几个班。',
      },
      aliases: ['Maximum shifts', '最大班次数', '班次上限'],
    },
    'Max shifts per day': {
      type: 'integer',
      zh: '每日最多班数',
      unit: SHIFTS,
      default: 2,
      min: 1,
      help: { en: 'The most duties for one physician in a working day.', zh: '一位医生在一个工作日内最多值几个班。' },
      aliases: ['Daily shift limit', '每天最多班次', '每日班次上限'],
    },
    'Rest shifts': {
      type: 'integer',
      zh: '间隔休息班数',
      unit: SHIFTS,
      default: 1,
      min: 0,
      max: 100,
      help: {
        en: 'Free shifts between two duties, across midnight too.',
        zh: '两次值班之间至少空出的班次数，跨午夜同样适用。',
      },
      aliases: ['Rest', 'Shifts between duties', '休息班次', '休息班数'],
    },
    Penalty: {
      type: 'number',
      zh: '缺口罚分',
      default: 10,
      min: 0,
      max: 1e6,
      help: {
        en: 'Points for a patient not seen on a day, or a physician missing from a night shift. A duty counts 1.',
        zh: '一位患者一天未查房、或一个夜班少一位医生所计的分数。值一个班计 1 分。',
      },
      aliases: ['Shortfall penalty', '罚分', '惩罚系数'],
    },
    'Empty night penalty': {
      type: 'number',
      zh: '夜班无人罚分',
      default: 100,
      min: 0,
      max: 1e6,
      help: {
        en: 'Further points for a night shift that has patients and no physician at all.',
        zh: '有患者在院而夜班完全无人值守时另计的分数。',
      },
      aliases: ['空夜班罚分', '夜班空岗罚分'],
    },
  },
} as const satisfies Schema;

export const decisions = {
  Duties: {
    zh: '值班',
    help: { en: 'Who works which shift.', zh: '哪位医生值哪个班。' },
    key: ['Physician', 'Date', 'Shift'],
    when: 'Date',
    lockBy: ['Physician', 'Date', 'Shift'],
    recipients: ['Physician'],
    columns: { Physician: physician, Date: date, Shift: shift },
  },
  Visits: {
    zh: '查房',
    help: { en: 'Who sees each patient on each day.', zh: '每位患者每天由哪位医生查房。' },
    key: ['Patient', 'Date'],
    when: 'Date',
    lockBy: ['Patient', 'Date'],
    recipients: ['Physician'],
    columns: {
      Patient: {
        ...patient,
        help: { en: 'A patient from the Patients table.', zh: '患者表中的一位患者。' },
        references: ['Patients'],
      },
      Date: date,
      Physician: { ...physician, aliases: ['Doctor', '医师', '查房医生'] },
      Shift: shift,
    },
  },
} as const satisfies TableSet;

export type Plan = TablesOf<typeof decisions>;
export type Duty = RowOf<typeof decisions.Duties.columns>;
export type Visit = RowOf<typeof decisions.Visits.columns>;
