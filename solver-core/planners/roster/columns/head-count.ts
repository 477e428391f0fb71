import type { TableSet } from '../../../tables/declare.ts';
import { date, physician, shift } from './common.ts';

/** How many people each shift needs. */
export const headCount = {
  Census: {
    zh: '在院人数',
    optional: true,
    help: {
      en: 'Patients expected in hospital on each day, for Cover. A day left out keeps the figure before it.',
      zh: '每天预计的在院患者人数，用于计算各班人数。未列出的日期沿用之前的人数。',
    },
    key: ['Date'],
    aliases: ['Patient census', 'Expected patients', 'Occupancy', '预计在院人数', '在舱人数', '每日在院人数'],
    columns: {
      Date: { ...date, help: { en: 'The day.', zh: '日期。' } },
      Patients: {
        type: 'number',
        zh: '在院人数',
        min: 0,
        max: 1e6,
        help: { en: 'Patients in hospital on that day.', zh: '当天的在院患者人数。' },
        aliases: ['Census', 'Inpatients', 'Expected patients', '预计在院人数', '在舱人数', '患者数', '在院患者'],
      },
    },
  },
  Cover: {
    zh: '各班人数',
    optional: true,
    help: {
      en: 'How many people of each role a shift needs. A row for a date replaces one for a weekday, and that one for every day.',
      zh: '每个班次各岗位需要多少人。指定日期的行优先于指定星期的行，后者又优先于每天通用的行。',
    },
    key: ['Shift', 'Role', 'Weekday', 'Date'],
    aliases: ['Coverage', 'Staffing levels', 'Staffing needs', '人员配置', '人力需求', '排班需求', '每班人数'],
    columns: {
      Shift: { ...shift, optional: true, help: { en: 'Blank means every shift.', zh: '留空表示每个班次。' } },
      Role: {
        type: 'text',
        zh: '岗位',
        optional: true,
        list: true,
        help: {
          en: 'A role or title from the staff list; with several, any of them will do. Blank means anyone.',
          zh: '人员名单中的岗位或职称；填多个则任一均可。留空表示不限。',
        },
        aliases: ['Roles', 'Skill', 'Grade', '角色', '职称', '岗位或职称', '人员类别'],
      },
      Needed: {
        type: 'integer',
        zh: '至少人数',
        default: 0,
        min: 0,
        max: 10_000,
        help: { en: 'The fewest people, however few the patients.', zh: '无论患者多少，至少需要几人。' },
        aliases: ['Required', 'Minimum', 'Head count', '需要人数', '最少人数', '需求人数', '人数'],
      },
      'Patients each': {
        type: 'number',
        zh: '每人负责患者数',
        optional: true,
        above: 0,
        help: {
          en: 'One person for every so many patients, where that comes to more than Needed.',
          zh: '每多少位患者配一人。算出的人数多于“至少人数”时以此为准。',
        },
        aliases: ['Patients per person', 'Ratio', '每人患者数', '护患比', '配比'],
      },
      Weekday: {
        type: 'text',
        zh: '星期',
        optional: true,
        list: true,
        help: {
          en: 'Such as “Monday” or “Sat, Sun”. Blank means every day.',
          zh: '如“周一”或“周六、周日”。留空表示每天。',
        },
        aliases: ['Day of week', 'Weekdays', '星期几', '周几'],
      },
      Date: { ...date, optional: true, help: { en: 'For one day alone.', zh: '仅适用于某一天时填写。' } },
      'Short penalty': {
        type: 'number',
        zh: '缺员权重',
        default: 100,
        min: 0,
        max: 1e6,
        help: {
          en: 'How much one person too few matters. An ordinary wish counts 1.',
          zh: '少一人的严重程度。一个普通的个人意愿计 1。',
        },
        aliases: ['Under weight', '缺员罚分'],
      },
      'Extra penalty': {
        type: 'number',
        zh: '超员权重',
        default: 0,
        min: 0,
        max: 1e6,
        help: { en: 'How much one person too many matters.', zh: '多一人的严重程度。' },
        aliases: ['Over weight', '超员罚分'],
      },
    },
  },
} as const satisfies TableSet;

/** What holds for one person. */
export const personal = {
  Quotas: {
    zh: '班次限额',
    optional: true,
    help: { en: 'The most duties of one shift for a person.', zh: '某人某个班次最多上几次。' },
    key: ['Physician', 'Shift'],
    aliases: ['Shift quotas', 'Shift limits', '班次配额', '限额'],
    columns: {
      Physician: physician,
      Shift: shift,
      'At most': {
        type: 'integer',
        zh: '最多次数',
        min: 0,
        help: { en: 'Over the whole roster; 0 means never.', zh: '整个排班期内的上限，0 表示不上该班。' },
        aliases: ['Max', 'Maximum', 'Quota', '最多', '上限'],
      },
    },
  },
  Wishes: {
    zh: '个人意愿',
    optional: true,
    help: {
      en: 'Days and shifts that a person would like to work or have free. Unlike leave, a wish may be refused.',
      zh: '本人希望上班或休息的日期和班次。与请假不同，意愿不一定能满足。',
    },
    key: [],
    aliases: ['Requests', 'Preferences', 'Shift requests', '意愿', '排班意愿', '排班申请'],
    columns: {
      Physician: physician,
      Date: date,
      Shift: { ...shift, optional: true, help: { en: 'Blank means any shift.', zh: '留空表示任何班次。' } },
      Wanted: {
        type: 'boolean',
        zh: '希望上班',
        help: { en: 'Yes to work then, no to be free.', zh: '希望上班填“是”，希望休息填“否”。' },
        aliases: ['Wants to work', '是否上班', '想上班', '是否希望'],
      },
      Weight: {
        type: 'number',
        zh: '重要程度',
        default: 1,
        min: 0,
        max: 1e6,
        help: { en: 'A wish of 3 counts as three wishes of 1.', zh: '填 3 相当于三个填 1 的意愿。' },
        aliases: ['Importance', 'Priority', '权重'],
      },
    },
  },
  Worked: {
    zh: '上期已上班次',
    optional: true,
    help: {
      en: 'Duties just before the start date. They count toward rest and runs, but not toward totals.',
      zh: '开始日期之前几天已上的班，计入休息间隔和连续天数，不计入总班数和工时。',
    },
    key: ['Physician', 'Date', 'Shift'],
    aliases: ['History', 'Previous duties', 'Already worked', '已上班次', '上期排班', '历史排班'],
    columns: { Physician: physician, Date: date, Shift: shift },
  },
} as const satisfies TableSet;
