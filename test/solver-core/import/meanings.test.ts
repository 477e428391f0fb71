// Synthetic sheets, written as hospitals write them, in which words change what a figure means.
import { describe } from 'vitest';
import { testSheets, typed } from '../../support/importing.ts';
import { sheetOf } from '../../support/spreadsheets.ts';

const stock = (text: string) => typed('Stock.csv', text);
const calls = (text: string) => typed('Patients.csv', text);
const day = (value: number) => ({ kind: 'date', value }) as const;

describe('a unit, scale or period beside the figure', () =>
  testSheets([
    [
      'days for periods, rounded up',
      'orders',
      typed('Sites.csv', '机构|角色|提前期（天） / A|仓库|10 / B|卫生院|21'),
      { 'Sites.Lead time': [2, 3], says: 'rounded' },
    ],
    [
      'a unit at the end of the header',
      'orders',
      typed('Sites.csv', 'Site|Role|Lead time in days / A|depot|28'),
      { 'Sites.Lead time': [4] },
    ],
    [
      'periods of another length',
      'orders',
      [typed('Sites.csv', 'Site|Role|Lead time (weeks) / A|depot|4'), typed('Settings.csv', 'Days per period|14')],
      { 'Sites.Lead time': [2] },
    ],
    // A year is 52 weeks and a day, and a vaccine must not outlive its date.
    [
      'a shelf life in months, rounded down',
      'orders',
      typed('Products.csv', '产品|保质期 / 甲|12个月'),
      { 'Products.Shelf life': [52] },
    ],
    [
      'a cost per day',
      'orders',
      typed('Terms.csv', 'Site|Product|Holding cost (per unit per day) / Elm|BCG|0.1'),
      { 'Terms.Holding cost': [0.7] },
    ],
    [
      'a price per box',
      'orders',
      typed('Terms.csv', '机构|产品|单价（元/盒） / Elm|BCG|80'),
      { asks: ['words', '0.1'], 'Terms.Unit cost': [8] },
    ],
    [
      'thousands in a title',
      'supply',
      stock('Stock, in thousands / Hospital|Supply|Quantity / North|Mask|2.5'),
      { 'Stock.Quantity': [2500] },
    ],
    [
      'a unit in a footnote',
      'supply',
      stock('医院|物资|数量 / North|Mask|3 / 注：数量单位为万只'),
      { 'Stock.Quantity': [30_000] },
    ],
    [
      'a footnote about one supply',
      'supply',
      stock('医院|物资|数量 / North|Mask|3 / 注：口罩按万只统计'),
      { asks: ['note', '10000'], 'Stock.Quantity': [30_000] },
    ],
    [
      'a value in money where a count belongs',
      'supply',
      stock('医院|物资|库存（万元） / North|Mask|3'),
      { asks: ['unit', 'as-written'], 'Stock.Quantity': [3] },
    ],
    [
      'words that nobody could know',
      'supply',
      stock('Hospital|Supply|Quantity (excl. quarantined lots) / North|Mask|3'),
      { asks: ['words', 'as-written'], 'Stock.Quantity': [3] },
    ],
    [
      'a unit that gives its pack',
      'supply',
      stock('医院|物资|数量|单位 / North|Mask|3|箱(50只) / South|Mask|20|只'),
      { 'Stock.Quantity': [150, 20] },
    ],
    [
      'boxes here and pieces there',
      'supply',
      stock('医院|物资|数量 / North|Mask|3箱 / South|Mask|20个'),
      { asks: ['packSize', '400'], 'Stock.Quantity': [1200, 20] },
    ],
    [
      'a pack size with no word on what is counted',
      'supply',
      stock('医院|物资|规格|数量 / North|Mask|50只/盒|4'),
      { asks: ['packs', 'packs'], 'Stock.Quantity': [200] },
    ],
    [
      'a unit for each supply across',
      'supply',
      stock('医院|口罩（万只）|防护服（套） / North|1.2|300'),
      { 'Stock.Quantity': [12_000, 300] },
    ],
    [
      'running totals in a title',
      'beds',
      typed('Demand.csv', '累计确诊病例 / 片区|2月1日|2月2日|2月3日 / East|100|107|119'),
      { asks: ['cumulative', 'differences'], 'Demand.Likely': [7, 12] },
    ],
    [
      'running totals in the header',
      'outbreak',
      typed('a.csv', '区县|日期|累计确诊 / 东湖区|2027-02-01|40 / 东湖区|2027-02-02|46'),
      { asks: ['cumulative', 'differences'], 'Reports.Cases': [6] },
    ],
    [
      'a weekly figure in a daily table',
      'beds',
      typed('Demand.csv', 'Zone|Date|Admissions per week / East|2027-02-01|70'),
      { asks: ['unit', 'skip'], 'Demand.Likely': [undefined] },
    ],
    [
      'months in a column',
      'orders',
      typed('Demand.csv', 'Site|Product|Period|Quantity / Elm|BCG|Jan|400 / Elm|BCG|Feb|500'),
      { asks: ['months', 'as-written'], 'Demand.Period': [1, 2] },
    ],
    [
      'there and back',
      'ambulance',
      calls('姓名|优先级|往返时间（分钟） / 甲|1|50'),
      { 'Patients.Travel minutes': [25] },
    ],
    [
      'km where minutes belong',
      'ambulance',
      calls('Patient|Priority|Travel (km) / A|1|12'),
      { asks: ['unit', '2'], 'Patients.Travel minutes': [24] },
    ],
    [
      'a setting in hours',
      'ambulance',
      typed('Settings.csv', 'Setting|Value / Slot length (hours)|4'),
      { 'Settings.Value': [240] },
    ],
    [
      'a rate of occupancy',
      'beds',
      typed('Hospitals.csv', '医院|床位|床位使用率 / North|200|85%'),
      { 'Hospitals.Occupied': [170] },
    ],
  ]));

describe('which end is urgent', () =>
  testSheets([
    [
      'stated in Chinese',
      'ambulance',
      calls('姓名|优先级（1为最紧急） / 甲|1 / 乙|3'),
      { 'Patients.Priority': [1000, 10] },
    ],
    [
      'stated the usual way round',
      'ambulance',
      calls('Patient|Priority (5 = most urgent) / A|5 / B|1'),
      { 'Patients.Priority': [5, 1] },
    ],
    [
      'stated by its low end',
      'ambulance',
      calls('Patient|Severity (1 = lowest) / A|4 / B|1'),
      { 'Patients.Priority': [4, 1] },
    ],
    [
      'stated by both ends',
      'ambulance',
      calls('Patient|Priority (1=highest, 5=lowest) / A|1 / B|5'),
      { 'Patients.Priority': [10_000, 1] },
    ],
    [
      'stated as a direction',
      'ambulance',
      calls('姓名|优先级（数字越小越优先） / 甲|1 / 乙|2'),
      { 'Patients.Priority': [1000, 100] },
    ],
    [
      'stated in a footnote',
      'ambulance',
      calls('姓名|优先级 / 甲|1 / 乙|4 / 注：1级最危重'),
      { 'Patients.Priority': [1000, 1] },
    ],
    [
      'a scale with no direction',
      'ambulance',
      calls('Patient|Priority (1-5) / A|1 / B|5'),
      { asks: ['order', 'highest-first'], 'Patients.Priority': [1, 5] },
    ],
    [
      'a triage level',
      'ambulance',
      calls('姓名|分诊级别 / 甲|1 / 乙|3'),
      { asks: ['order', 'lowest-first'], 'Patients.Priority': [1000, 10] },
    ],
    [
      'levels with their word',
      'ambulance',
      calls('姓名|优先级 / 甲|Ⅰ级 / 乙|三级 / 丙|P2'),
      { asks: ['order', 'lowest-first'], 'Patients.Priority': [1000, 10, 100] },
    ],
    [
      'the usual words, in any case',
      'ambulance',
      calls('Patient|Severity / A|CRITICAL / B|Mild / C|Severe'),
      { 'Patients.Priority': [1000, 1, 100] },
    ],
    [
      'words of triage',
      'ambulance',
      calls('Patient|Priority / A|Immediate / B|Urgent / C|Routine / D|Amber'),
      { 'Patients.Priority': [1000, 100, 1, 10] },
    ],
    [
      'a word of its own',
      'ambulance',
      calls('姓名|病情 / 甲|孕妇 / 乙|轻型'),
      { asks: ['value', '100'], 'Patients.Priority': [100, 1] },
    ],
    ['plain priorities', 'ambulance', calls('Patient|Priority / A|1 / B|4'), { 'Patients.Priority': [1, 4] }],
  ]));

describe('values that cannot be', () =>
  testSheets([
    [
      'coordinates never filled in',
      'beds',
      typed('Zones.csv', 'Zone|Lat|Lon / A|30.5|114.3 / B|0|0'),
      { says: 'position.zero' },
    ],
    [
      'coordinates that changed places',
      'beds',
      typed('Zones.csv', 'Zone|Lat|Lon / A|30.5|114.3 / B|114.2|30.6'),
      { says: 'position.swapped' },
    ],
    [
      'the same, where both could be',
      'beds',
      typed('Zones.csv', 'Zone|Lat|Lon / A|52.5|13.4 / B|52.4|13.3 / C|13.5|52.6'),
      { says: 'position.swapped' },
    ],
    [
      'a slipped decimal point',
      'beds',
      typed('Zones.csv', 'Zone|Lat|Lon / A|30.5|114.3 / B|30.6|114.2 / C|3.05|114.3'),
      { says: 'position.far' },
    ],
    [
      'a lost minus sign',
      'beds',
      typed('Zones.csv', 'Zone|Lat|Lon / A|40.7|-74 / B|40.8|-73.9 / C|40.6|73.9'),
      { says: 'position.far' },
    ],
    [
      'a range that Excel made a date',
      'supply',
      sheetOf('Stock.xlsx', [
        ['Hospital', 'Supply', 'Quantity'],
        ['North', 'Mask', day(46_451)],
      ]),
      { asks: ['becameDate', '4'], 'Stock.Quantity': [4] },
    ],
    [
      'the same, saved as text',
      'supply',
      stock('医院|物资|数量 / North|Mask|3月5日'),
      { asks: ['value', '4'], 'Stock.Quantity': [4] },
    ],
    // Serial 46448 is 2 March 2027.
    [
      'dates that Excel read half of',
      'roster',
      sheetOf('Patients.xlsx', [
        ['Patient', 'Admitted'],
        ['A', day(46_448)],
        ['B', '15/02/2027'],
      ]),
      { asks: ['swapped', 'swap'], 'Patients.Admitted': ['2027-02-03', '2027-02-15'] },
    ],
    [
      'a percentage where a count belongs',
      'supply',
      stock('医院|物资|数量 / North|Mask|80%'),
      { asks: ['cellUnit', 'skip'], 'Stock.Quantity': [undefined] },
    ],
    [
      'a code for unknown',
      'supply',
      stock('Hospital|Supply|Quantity / North|Mask|99999 / South|Mask|40 / North|Gown|12'),
      { says: 'nines' },
    ],
    [
      'a title that was not brought up to date',
      'outbreak',
      typed('市一医院2月9日.xlsx:日报', '填报日期：2027年2月8日 / 开放床位|在院患者 / 90|70'),
      { asks: ['reportDate', '2027-02-09'], 'Reports.Date': ['2027-02-09'] },
    ],
  ]));

describe('ordinary spellings', () =>
  testSheets([
    [
      'units after figures',
      'supply',
      stock('医院|物资|数量 / North|Mask|1,200只 / South|Mask|3.5万个 / North|Gown|２００ 套 / South|Gown|2k'),
      { 'Stock.Quantity': [1200, 35_000, 200, 2000] },
    ],
    [
      'a cell’s own unit under another',
      'supply',
      stock('医院|物资|数量（万只） / North|Mask|2 / South|Mask|500只'),
      { 'Stock.Quantity': [20_000, 500] },
    ],
    [
      'words for nothing, and for not known',
      'supply',
      stock('医院|物资|数量 / North|Mask|没有 / South|Mask|不详 / North|Gown|None'),
      { 'Stock.Quantity': [0, 0] },
    ],
    [
      'no limit',
      'beds',
      typed('Hospitals.csv', '医院|床位|最大床位 / North|20|无 / South|30|不限'),
      { 'Hospitals.Max beds': [undefined, undefined] },
    ],
    [
      'one question for all the cells that say <5',
      'beds',
      typed('Demand.csv', 'Zone|2027-02-01|2027-02-02 / East|<5|<5 / West|<5|9'),
      { asks: ['value', '2'], 'Demand.Likely': [2, 2, 2, 9] },
    ],
    [
      'hours and minutes',
      'ambulance',
      calls('姓名|优先级|单程时间 / 甲|1|1小时20分 / 乙|1|1.5h / 丙|1|1:05 / 丁|1|半小时'),
      { 'Patients.Travel minutes': [80, 90, 65, 30] },
    ],
    [
      'weeks',
      'orders',
      typed('History.csv', '机构|产品|周|用量 / Elm|BCG|2026年第53周|4 / Elm|BCG|W2 2027|5'),
      { 'History.Date': ['2026-12-28', '2027-01-11'] },
    ],
    [
      'months across',
      'orders',
      typed('History.csv', 'Site|Product|Nov-26|Dec-26 / Elm|BCG|4|5'),
      { 'History.Date': ['2026-11-01', '2026-12-01'] },
    ],
    [
      'a date in three columns',
      'beds',
      typed('Demand.csv', '片区|年|月|日|新增 / East|2027|2|3|5'),
      { 'Demand.Date': ['2027-02-03'] },
    ],
    [
      'degrees in Chinese, and south and west',
      'beds',
      typed('Zones.csv', "片区|纬度|经度 / A|北纬30度30分|东经114度15分 / B|33°30'S|70.5W"),
      { 'Zones.Latitude': [30.5, -33.5], 'Zones.Longitude': [114.25, -70.5] },
    ],
    [
      'a pair of coordinates in the header’s order',
      'beds',
      typed('Zones.csv', 'Zone|Lat, Long / A|52.5, 13.4'),
      { 'Zones.Longitude': [13.4] },
    ],
    [
      'traditional characters',
      'supply',
      typed('庫存.csv', '醫院名稱|物資名稱|數量（萬個） / North|Mask|2'),
      { 'Stock.Quantity': [20_000] },
    ],
    [
      'two languages, and a star for what is required',
      'supply',
      stock('*医院 Hospital|Supply/物资|数量(Quantity) / North|Mask|2'),
      { 'Stock.Quantity': [2] },
    ],
    [
      'a word for a choice',
      'orders',
      typed('Sites.csv', 'Site|Role|Lead time / A|Hub|1'),
      { asks: ['value', 'depot'], 'Sites.Role': ['depot'] },
    ],
    [
      'hours of a shift',
      'roster',
      typed('Shifts.csv', '班次|起止时间|夜班 / 大夜|22:00～次日6:00|√'),
      { 'Shifts.Start': ['22:00'], 'Shifts.End': ['06:00'] },
    ],
  ]));
