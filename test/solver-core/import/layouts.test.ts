// Synthetic sheets, written as hospitals write them, in which it is not plain which cells count.
import { describe } from 'vitest';
import { testSheets, typed } from '../../support/importing.ts';

const stock = (text: string, rest = {}) => typed('a.xlsx:库存', text, rest);
const leave = (text: string) => typed('Leave.csv', text);
const calls = (text: string, rest = {}) => typed('a.xlsx:Patients', text, rest);
const report = (text: string, file = '日报.xlsx') => typed(`${file}:Sheet1`, text);
const marked = (hiddenLines: number[], hiddenColumns: number[], struck: string[]) => ({
  marks: { hiddenLines: new Set(hiddenLines), hiddenColumns: new Set(hiddenColumns), struck: new Set(struck) },
});
const SENT = '填报单位：市一医院||填报日期：2027年2月9日';

describe('spans and spare dates', () =>
  testSheets([
    [
      'leave in one cell',
      'roster',
      leave('姓名|请假日期 / 张伟|2月3日至5日 / 李娜|2027-02-07'),
      { 'Leave.Date': ['2027-02-03', '2027-02-07'], 'Leave.Until': ['2027-02-05', undefined] },
    ],
    [
      'two whole dates in one cell',
      'roster',
      leave('Name|Dates / 张伟|2027-02-03 to 2027-02-09'),
      { 'Leave.Until': ['2027-02-09'] },
    ],
    [
      'a start and an end in Chinese',
      'roster',
      leave('姓名|开始时间|结束时间 / 张伟|2027/2/3|2027/2/4'),
      { 'Leave.Until': ['2027-02-04'] },
    ],
    [
      'the day of return',
      'roster',
      leave('Name|First day|Back on / 张伟|2027-02-03|2027-02-08'),
      { 'Leave.Until': ['2027-02-07'] },
    ],
    [
      'a length in weeks',
      'roster',
      leave('Name|From|Duration / 张伟|2027-02-03|1 week'),
      { 'Leave.Until': ['2027-02-09'] },
    ],
    [
      'an end that may not be meant',
      'roster',
      leave('Name|From|Until (exclusive) / 张伟|2027-02-03|2027-02-05'),
      { asks: ['words', 'as-written'] },
    ],
    [
      'a later date under a header of its own',
      'roster',
      leave('姓名|请假日期|休到 / 张伟|2027-02-03|2027-02-05'),
      { asks: ['column', '休到'], 'Leave.Until': ['2027-02-05'] },
    ],
    [
      'the day it was asked for',
      'roster',
      leave('姓名|申请日期|请假日期 / 张伟|2027-01-20|2027-02-03'),
      { 'Leave.Date': ['2027-02-03'], 'Leave.Until': [undefined], says: 'unreadColumns' },
    ],
    [
      'days of the month across',
      'roster',
      typed('a.xlsx:请假', '2027年2月考勤 / 姓名|1|2|3|4 / |一|二|三|四 / 张伟|白班|病假|病假|小夜'),
      { 'Leave.Date': ['2027-02-02', '2027-02-03'] },
    ],
    [
      'a tour in one cell',
      'roster',
      typed('Physicians.csv', '姓名|支援时间 / 王芳|2027.2.1-2027.2.14'),
      { 'Physicians.Arrival': ['2027-02-01'], 'Physicians.Departure': ['2027-02-14'] },
    ],
    [
      'a date of making is no report date',
      'supply',
      stock('医院|物资|生产日期|数量 / North|Mask|2026-01-01|5'),
      { says: 'unreadColumns' },
    ],
    [
      'an expired lot',
      'supply',
      stock('医院|物资|有效期至|数量 / North|Mask|2027-01-31|5 / North|Gown|2028-01-01|7'),
      { asks: ['expired', 'skip'], 'Stock.Quantity': [7] },
    ],
    [
      'the newer file, whichever comes first',
      'supply',
      [typed('库存0209.csv', '医院|物资|数量 / North|Mask|5'), typed('库存0208.csv', '医院|物资|数量 / North|Mask|9')],
      { 'Stock.Quantity': [5], says: 'olderFile' },
    ],
    [
      'the day counted, not the day written',
      'outbreak',
      report('市一医院 / 填报日期：2027-02-10|数据截至：2027-02-09 24时 / 开放床位|在院患者 / 90|70'),
      { 'Reports.Date': ['2027-02-09'] },
    ],
    [
      'a date at the foot',
      'outbreak',
      report('医院|开放床位|在院患者 / 市一医院|90|70 / 填报人：王芳|填报日期：2027.2.9'),
      { 'Reports.Date': ['2027-02-09'] },
    ],
    [
      'a date in the folder’s name',
      'outbreak',
      report('开放床位|在院患者 / 90|70', '2月9日/市一医院.xlsx'),
      { 'Reports.Date': ['2027-02-09'], 'Reports.Hospital': ['市一医院'] },
    ],
  ]));

describe('several tables, or an odd one', () =>
  testSheets([
    [
      'two tables under one another',
      'ambulance',
      typed('a.xlsx:今日', '姓名|病情|单程时间 / 甲|重|20 /  / 车辆|载客数 / 1号车|1'),
      { 'Patients.Patient': ['甲'], 'Vehicles.Vehicle': ['1号车'] },
    ],
    [
      'two tables side by side',
      'ambulance',
      typed('a.xlsx:Patients', 'Patient|Priority|Travel minutes||Vehicle|Seats / A|1|20||V1|2 / B|2|10'),
      { 'Patients.Patient': ['A', 'B'], 'Vehicles.Vehicle': ['V1'] },
    ],
    [
      'a hospital over each of two lists, with no gap',
      'supply',
      stock('North||South / 物资|数量|物资|数量 / Mask|1|Mask|3 / Gown|2|Gown|4'),
      { 'Stock.Hospital': ['North', 'North', 'South', 'South'], 'Stock.Quantity': [1, 2, 3, 4] },
    ],
    [
      'sections under one header',
      'supply',
      stock('物资|数量 / 市一医院 / 口罩|1 / 小计|1 / 市二医院 / 口罩|2'),
      { 'Stock.Hospital': ['市一医院', '市二医院'], 'Stock.Quantity': [1, 2] },
    ],
    [
      'sections by kind of supply',
      'supply',
      stock('医院|物资|数量 / 一、防护类 / North|Mask|1 / 二、其他 / North|Gown|2'),
      { 'Stock.Quantity': [1, 2] },
    ],
    [
      'a unit for only the second table',
      'supply',
      stock('医院|物资|数量 / North|Gown|9 /  / 单位：万只 / 医院|物资|数量 / North|Mask|2'),
      { 'Stock.Quantity': [9, 20_000] },
    ],
    [
      'a block that is no table',
      'supply',
      stock('医院|物资|数量 / North|Gown|9 /  / 车牌|司机|油量 / 甲1|老王|40'),
      { 'Stock.Quantity': [9], says: 'passedOverBlock' },
    ],
    [
      'a form, with groups and no units',
      'outbreak',
      report(`${SENT} / 类别|项目|数量 / 床位|开放床位|90 / 在院患者|重型|6 / |危重型|2 / 物资库存|手消液|40`),
      { 'Reports.Severe': [8], 'Stock.Supply': ['手消液'] },
    ],
    [
      'a form in English, with no header',
      'outbreak',
      report('Hospital|St Anne / Date|9 Feb 2027 / Staffed beds|90 / Inpatients|70 / N95 masks|400'),
      { 'Reports.Hospital': ['St Anne'], 'Reports.Date': ['2027-02-09'], 'Stock.Quantity': [400] },
    ],
    [
      'a form with yesterday beside today',
      'outbreak',
      report(`${SENT} / 项目|昨日|今日 / 开放床位|80|90 / 在院患者|60|70`),
      { 'Reports.Beds': [90], says: 'unreadColumns' },
    ],
    [
      'a form with a column for each day',
      'outbreak',
      report('市一医院 / 项目|2月8日|2月9日 / 开放床位|80|90 / 在院患者|60|70'),
      { 'Reports.Date': ['2027-02-08', '2027-02-09'], 'Reports.Patients': [60, 70] },
    ],
    [
      'a form in two halves',
      'outbreak',
      report(`${SENT} / 项目|数量|项目|数量 / 开放床位|90|医生|12 / 在院患者|70|护士|30`),
      { 'Reports.Beds': [90], 'Reports.Nurses': [30] },
    ],
    [
      'a form above a stock list',
      'outbreak',
      report(`${SENT} / 项目|数量 / 开放床位|90 / 在院患者|70 /  / 物资名称|单位|现有库存 / 口罩|只|500`),
      { 'Reports.Beds': [90], 'Stock.Hospital': ['市一医院'], 'Stock.Date': ['2027-02-09'] },
    ],
    [
      'a grid that does not say what it counts',
      'outbreak',
      report('日期|东湖区|西岭区 / 2027-02-09|4|5', '汇总.xlsx'),
      { asks: ['measure', 'Admissions'], 'Reports.Admissions': [4, 5] },
    ],
    [
      'a line for each case',
      'outbreak',
      report(
        '姓名|性别|年龄|区县|报告日期 / 甲|男|40|东湖区|2027-02-09 / 乙|女|51|东湖区|2027-02-09 / 丙|女|8|西岭区|2027-02-09',
      ),
      { 'Reports.Cases': [2, 1] },
    ],
    [
      'supplies down and hospitals across',
      'supply',
      stock('物资\\医院|North|South|合计 / Mask|1|2|3'),
      { 'Stock.Hospital': ['North', 'South'] },
    ],
  ]));

describe('the wrong column or sheet', () =>
  testSheets([
    [
      'stock beside need',
      'supply',
      typed('a.csv', '医院|物资|库存数量|需求数量 / North|Mask|5|90'),
      { 'Stock.Quantity': [5], 'Needs.Quantity': [90] },
    ],
    [
      'the same, across',
      'supply',
      typed('a.csv', '医院|库存||需求 / |Mask|Gown|Mask|Gown / North|1|2|30|40'),
      { 'Stock.Quantity': [1, 2], 'Needs.Quantity': [30, 40] },
    ],
    [
      'a title in English',
      'supply',
      typed('a.xlsx:Stock', 'PPE requests, week 6 / Hospital|Item|Qty / North|Mask|90'),
      { 'Stock.Quantity': [], 'Needs.Quantity': [90] },
    ],
    [
      'what was handed out',
      'supply',
      typed('a.csv', '物资发放明细 / 医院|物资|数量 / North|Mask|90'),
      { asks: ['title', 'as-written'] },
    ],
    [
      'a ledger’s closing balance',
      'supply',
      stock('医院|物资|上期结存|本期入库|本期出库|本期结存 / North|Mask|9|5|6|8'),
      { 'Stock.Quantity': [8] },
    ],
    [
      'two columns with as good a claim',
      'supply',
      stock('医院|物资|库存量|库存数量 / North|Mask|9|5'),
      { asks: ['whichColumn', '库存数量'], 'Stock.Quantity': [5] },
    ],
    [
      'the only figure, under another word',
      'supply',
      stock('医院|物资|日消耗量 / North|Mask|9'),
      { asks: ['column', '日消耗量'] },
    ],
    [
      'an old column that is hidden',
      'supply',
      stock('医院|物资|库存|库存 / North|Mask|9|5', marked([], [2], [])),
      { 'Stock.Quantity': [5], says: 'hiddenColumn.unread' },
    ],
    [
      'new, current and discharged',
      'outbreak',
      report(`${SENT} / 新增||现有||出院 / 轻型|重型|轻型|重型|轻型|重型 / 1|2|30|4|5|6`),
      { 'Reports.Mild': [30], 'Reports.Severe': [4] },
    ],
    [
      'critical cases that are counted in already',
      'outbreak',
      report(`${SENT} / 在院患者|重症（含危重）|危重 / 70|9|2`),
      { 'Reports.Severe': [9] },
    ],
    [
      'the same, said with "of which"',
      'outbreak',
      report(`${SENT} / 在院患者|重症|其中：危重 / 70|9|2`),
      { 'Reports.Severe': [9], 'Reports.Critical': [2] },
    ],
    ['free beds', 'outbreak', report(`${SENT} / 在院患者|空床 / 70|20`), { 'Reports.Beds': [90] }],
    [
      'a nameless list of duties',
      'roster',
      typed('a.xlsx:Sheet1', '姓名|日期|班次 / 张伟|2027-02-02|白班'),
      { 'Leave.Date': [], 'Worked.Date': [], says: 'ask.plan' },
    ],
    [
      'figures under a word for equipment',
      'ambulance',
      typed('Vehicles.csv', 'Vehicle|Equipment / V1|1.5'),
      { 'Vehicles.Factor': [1.5] },
    ],
  ]));

describe('rows that do not count, or count twice', () =>
  testSheets([
    [
      'a name that is struck out',
      'ambulance',
      calls('Patient|Priority / A|1 / B|2', marked([], [], ['A2'])),
      { 'Patients.Patient': ['B'], says: 'leftOut.struck' },
    ],
    [
      'a figure that is struck out',
      'supply',
      stock('医院|物资|数量|保留量 / North|Mask|9|5', marked([], [], ['D2'])),
      { 'Stock.Reserve': [undefined], says: 'struckCell' },
    ],
    [
      'rows that are filtered out',
      'ambulance',
      calls('Patient|Priority / A|1 / B|2', marked([1], [], [])),
      { asks: ['hidden', 'skip'], 'Patients.Patient': ['B'] },
    ],
    [
      'an example in the column of numbers',
      'ambulance',
      calls('序号|姓名|优先级 / 例|张三|1 / 1|李四|2'),
      { 'Patients.Patient': ['李四'] },
    ],
    [
      'an example in English',
      'ambulance',
      calls('Patient|Priority / e.g. John Smith|1 / A|2'),
      { 'Patients.Patient': ['A'] },
    ],
    [
      'a call that was cancelled',
      'ambulance',
      calls('姓名|优先级|状态 / 甲|1|待转运 / 乙|2|已取消'),
      { 'Patients.Patient': ['甲'] },
    ],
    [
      'a call that may be done',
      'ambulance',
      calls('姓名|优先级|转运状态 / 甲|1|待转运 / 乙|2|已送达'),
      { asks: ['status', 'skip'], 'Patients.Patient': ['甲'] },
    ],
    [
      'a remark that cancels',
      'ambulance',
      calls('姓名|优先级|备注 / 甲|1|需担架 / 乙|2|家属取消'),
      { asks: ['status', 'skip'], 'Patients.Patient': ['甲'] },
    ],
    [
      'leave that was not granted',
      'roster',
      leave('姓名|日期|是否批准 / 张伟|2027-02-02|否 / 李娜|2027-02-02|是'),
      { 'Leave.Physician': ['李娜'] },
    ],
    [
      'issues with a minus sign among receipts',
      'orders',
      typed('History.csv', '机构|产品|日期|类型|数量 / Elm|BCG|2027-01-04|出库|-40 / Elm|BCG|2027-01-05|入库|900'),
      { 'History.Quantity': [40] },
    ],
    [
      'three patients of one name',
      'ambulance',
      calls('姓名|优先级|住址 / 王伟|1|一路 / 王伟|1|二路 / 王伟|2|三路'),
      { 'Patients.Patient': ['王伟', '王伟 (2)', '王伟 (3)'] },
    ],
    [
      'one patient entered twice',
      'ambulance',
      calls('姓名|优先级 / 王伟|1 / 王伟|1'),
      { asks: ['repeats', 'first'], 'Patients.Patient': ['王伟'] },
    ],
    [
      'a file that came twice',
      'supply',
      ['a.csv', 'a (1).csv'].map((file) => typed(file, '医院|物资|库存 / North|Mask|9')),
      { 'Stock.Quantity': [9], says: 'sameTwice' },
    ],
    [
      'one figure merged over two supplies',
      'supply',
      stock('医院|物资|数量 / North|Mask|900 / North|Gown', { merges: [{ top: 1, bottom: 2, left: 2, right: 2 }] }),
      { asks: ['merged', 'first-only'], 'Stock.Quantity': [900, 0] },
    ],
  ]));
