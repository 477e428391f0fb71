import type { Column, RowOf, Schema, TableSet, TablesOf } from '../../tables/declare.ts';
import { date, DAYS, physician, shift, SHIFTS } from './columns/common.ts';
import { headCount, personal } from './columns/head-count.ts';
import { limits } from './columns/limits.ts';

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
      zh: '人员',
      help: {
        en: 'Everyone on the staff: doctors, nurses and others. A limit left blank is taken from the settings.',
        zh: '参加排班的医生、护士和其他人员。个人限制留空时，采用设置中的值。',
      },
      key: ['Physician'],
      aliases: [
        'Doctors',
        'Staff',
        'Medical staff',
        'Nurses',
        'Staff list',
        '医生',
        '人员名单',
        '护士',
        '护士名单',
        '医师',
        '医生名单',
        '医护人员',
        '支援医生',
        '医疗队',
      ],
      columns: {
        Physician: {
          type: 'text',
          zh: '姓名',
          help: { en: 'A name or number that nobody else on the staff has.', zh: '姓名或工号，不得重复。' },
          aliases: [...physician.aliases, 'Staff ID', '工号'],
        },
        Roles: {
          type: 'text',
          zh: '岗位',
          optional: true,
          list: true,
          help: {
            en: 'Such as “Doctor, Senior”. A person counts for all their roles at once.',
            zh: '如“医生、组长”。一人可同时计入多个岗位。',
          },
          aliases: ['Role', 'Position', 'Skills', 'Profession', '角色', '人员类别', '职务', '工种'],
        },
        Title: {
          type: 'text',
          zh: '职称',
          optional: true,
          list: true,
          help: {
            en: 'A grade, such as Consultant. It counts as one more role.',
            zh: '如“主任医师”。职称也可作为岗位来要求人数。',
          },
          aliases: ['Grade', 'Rank', 'Job title', '技术职称', '专业技术职称'],
        },
        Notes: {
          type: 'text',
          zh: '个人要求',
          optional: true,
          help: {
            en: '“No nights”, “No weekends”, or “No” and a shift’s name, is kept as a rule. You are asked about anything else.',
            zh: '“不上夜班”“周末不上班”或“不上”加班次名称会作为规则遵守，其他内容会提示您处理。',
          },
          aliases: ['Restrictions', 'Preference', '个人意愿', '排班要求', '特殊要求'],
        },
        Arrival: {
          type: 'date',
          optional: true,
          zh: '到岗日期',
          help: {
            en: 'The first day of the tour. It may lie before the start date. Blank means the whole roster.',
            zh: '支援期的第一天，可早于开始日期。留空表示整个排班期都在岗。',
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
          help: {
            en: 'The length of the tour, counting the day of arrival. Used only with an Arrival and no Departure.',
            zh: '支援期的天数，含到岗当天。仅在填了到岗日期而未填离岗日期时使用。',
          },
          aliases: ['Tour', 'Tour days', 'Tour length', 'Duration', '天数', '在岗天数', '工作天数'],
        },
        Departure: {
          type: 'date',
          zh: '离岗日期',
          optional: true,
          help: { en: 'The last day of the tour.', zh: '支援期的最后一天。' },
          aliases: ['Departure date', 'Last day', 'End date', 'Until', 'To', '撤离日期', '结束日期', '离岗时间'],
        },
        'Max shifts': {
          type: 'integer',
          zh: '最多班数',
          unit: SHIFTS,
          optional: true,
          min: 0,
          help: {
            en: 'The most duties for this person in the roster. Blank means the setting.',
            zh: '此人在本排班期内最多值几个班。留空则采用设置中的值。',
          },
          aliases: ['Maximum shifts', 'Shift limit', 'Max duties', '最大班次数', '班次上限', '最多班次'],
        },
        Team: {
          type: 'text',
          zh: '医疗队',
          optional: true,
          help: {
            en: 'Groups people on the roster. It changes no rule.',
            zh: '用于在排班表上分组，不影响任何规则。',
          },
          aliases: ['Group', 'Batch', 'Home hospital', 'Department', '队伍', '小组', '批次', '派出单位', '科室'],
        },
        ...limits,
      },
    },
    ...headCount,
    Patients: {
      zh: '患者',
      optional: true,
      help: {
        en: 'Patients by name, if daily rounds are to be planned too. With neither Days nor Discharged, a patient is still in hospital.',
        zh: '需要同时安排每日查房时才填写。住院天数和出院日期都留空，表示仍在院。',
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
            en: 'Yes for a night shift: the limits on nights apply, and no rounds are made.',
            zh: '夜班填“是”：适用各项夜班限制，且不安排查房。',
          },
          aliases: ['Night shift', 'Is night', '是否夜班'],
        },
        'Not followed by': {
          type: 'text',
          zh: '次日不可接',
          optional: true,
          list: true,
          references: ['Shifts'],
          help: {
            en: 'Shifts that may not be worked on the day after this one.',
            zh: '上完此班后，第二天不能上的班次。',
          },
          aliases: ['Cannot be followed by', 'Forbidden next', '不可接班次', '次日禁排'],
        },
      },
    },
    Leave: {
      zh: '请假',
      optional: true,
      help: { en: 'Days or single shifts on which a person cannot work.', zh: '不能上班的日期或单个班次。' },
      key: [],
      aliases: ['Absences', 'Time off', 'Days off', 'Sick leave', 'Unavailable', '休假', '请假记录', '缺勤', '病假'],
      columns: {
        Physician: physician,
        Date: {
          ...date,
          aliases: ['Day', 'Leave date', 'From', 'Start date', 'First day', '开始日期', '请假日期', '休假日期'],
        },
        Until: {
          type: 'date',
          zh: '截止日期',
          optional: true,
          help: { en: 'The last day of the leave. Blank means one day.', zh: '请假的最后一天。留空表示只请一天。' },
          aliases: ['To', 'End date', 'Last day', 'Through', '结束日期', '至', '请假截止'],
        },
        Shift: {
          ...shift,
          optional: true,
          help: { en: 'Blank means the whole working day.', zh: '留空表示整个工作日。' },
        },
      },
    },
    ...personal,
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
        en: 'The most duties in the roster for a person who has no limit of their own.',
        zh: '未单独设定上限的人员在本排班期内最多值几个班。',
      },
      aliases: ['Maximum shifts', '最大班次数', '班次上限'],
    },
    'Max shifts per day': {
      type: 'integer',
      zh: '每日最多班数',
      unit: SHIFTS,
      default: 2,
      min: 1,
      help: { en: 'The most duties for one person in a working day.', zh: '一人在一个工作日内最多值几个班。' },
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
    ...limits,
    'Duty cost': {
      type: 'number',
      zh: '每班权重',
      default: 1,
      min: 0,
      max: 1e6,
      help: {
        en: 'How much each duty weighs against the roster, so that nobody works when not needed.',
        zh: '每多排一个班的代价，用于避免安排不必要的班。',
      },
      aliases: ['Shift cost', '每班成本'],
    },
    'Rounds role': {
      type: 'text',
      zh: '查房岗位',
      optional: true,
      list: true,
      help: {
        en: 'Who visits named patients and watches them at night. Blank means everyone.',
        zh: '由哪个岗位为患者名单中的患者查房和值夜。留空表示所有人。',
      },
    },
    Penalty: {
      type: 'number',
      zh: '缺口权重',
      default: 10,
      min: 0,
      max: 1e6,
      help: {
        en: 'With named patients: how much it matters that one is not seen on a day, or that a night shift lacks a physician.',
        zh: '有患者名单时：一位患者一天未查房、或一个夜班少一位医生的严重程度。',
      },
      aliases: ['Shortfall penalty', '缺口罚分', '罚分', '惩罚系数'],
    },
    'Empty night penalty': {
      type: 'number',
      zh: '夜班无人权重',
      default: 100,
      min: 0,
      max: 1e6,
      help: {
        en: 'With named patients: how much more it matters that a night shift has no physician at all.',
        zh: '有患者名单时：夜班完全无人值守的额外严重程度。',
      },
      aliases: ['夜班无人罚分', '空夜班罚分', '夜班空岗罚分'],
    },
  },
} as const satisfies Schema;

export const decisions = {
  Duties: {
    zh: '值班',
    help: { en: 'Who works which shift.', zh: '谁上哪个班。' },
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
      Physician: { ...physician, zh: '医生', aliases: ['Doctor', '医师', '查房医生'] },
      Shift: shift,
    },
  },
} as const satisfies TableSet;

export type Plan = TablesOf<typeof decisions>;
export type Duty = RowOf<typeof decisions.Duties.columns>;
export type Visit = RowOf<typeof decisions.Visits.columns>;
