import { SEVERITY } from '../../planners/ambulance/columns.ts';
import { supply } from '../../planners/supply/index.ts';
import { GROUP_NAMES } from '../../planners/supply/tables.ts';
import { checkInputs } from '../../tables/check.ts';
import { range } from '../../search/numbers.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Row, Tables } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import { roadKm } from '../../tables/geography.ts';
import type { Location } from '../../tables/geography.ts';
import type { Fed, FeedRequest, PlanFeed, SourcePlan } from './feed.ts';

/** Residents are reassigned, not carried. A suspected case may not have the disease, so only mild ones share a vehicle. */
const CARRIED = {
  severe: { Priority: SEVERITY.severe, mayShare: false },
  suspected: { Priority: SEVERITY.moderate, mayShare: false },
  mild: { Priority: SEVERITY.mild, mayShare: true },
} as const;
type Carried = keyof typeof CARRIED;

const AMBULANCE = { en: 'ambulance', zh: '救护车' };
const minutes = { en: 'min', zh: '分钟' };

const transfersIn = (plan: Tables = {}): Row[] =>
  (plan.Transfers ?? []).filter(({ Group, People }) => Object.hasOwn(CARRIED, String(Group)) && Number(People) > 0);

function travelAmong(names: readonly string[], raw: Tables, choices: Row): Row[] {
  const { tables, settings } = checkInputs(supply.schema, raw).value;
  const listed = tables.Distances.map(({ From, To, Km }) => ({ From: String(From), To: String(To), Km: Number(Km) }));
  const kmBetween = roadKm(listed, Number(settings['Road factor']));
  const locations = names.map((name): Location => {
    const row = [...tables.Hospitals, ...tables.Military].find(({ Hospital }) => Hospital === name);
    const [latitude, longitude] = [row?.Latitude, row?.Longitude].map((cell) =>
      cell === undefined ? cell : Number(cell),
    );
    return { name, latitude, longitude };
  });
  return locations.flatMap((from, at) =>
    locations.slice(at + 1).map((to) => {
      const km = kmBetween(from, to);
      const Minutes = km === undefined ? choices['Drive where unknown'] : Math.ceil((60 * km) / Number(choices.Speed));
      return { From: from.name, To: to.name, Minutes };
    }),
  );
}

function give({ inputs, plan }: SourcePlan, { choices, language }: FeedRequest): Fed {
  const transfers = transfersIn(plan);
  const receivers = [...new Set(transfers.map(({ To }) => String(To)))];
  const places = [...new Set([...receivers, ...transfers.map(({ From }) => String(From))])];
  const tables = {
    Places: places.map((Place) => ({ Place })),
    Travel: travelAmong(places, inputs, choices),
    Patients: transfers.flatMap(({ From, To, Group, People }) => {
      const [{ Priority, mayShare }, group] = [CARRIED[Group as Carried], GROUP_NAMES[Group as Carried][language]];
      return range(Number(People)).map((turn) => ({
        Patient: `${From} → ${To} · ${group} ${turn + 1}`,
        Priority,
        From,
        To,
        Group: mayShare ? group : undefined,
      }));
    }),
    Vehicles: receivers.flatMap((Base) =>
      range(Number(choices['Vehicles per hospital'])).map((turn) => ({
        Vehicle: `${Base} ${AMBULANCE[language]} ${turn + 1}`,
        Base,
        Seats: choices.Seats,
      })),
    ),
    Settings: settingsRows({ 'Slot minutes': 60 * Number(choices.Hours), 'Slot start': choices.Start }),
  };
  return { tables, basis: {} };
}

export const supplyToAmbulance: PlanFeed = {
  id: 'supply-ambulance',
  from: 'supply',
  to: 'ambulance',
  name: { en: 'Transfers', zh: '患者转运' },
  choices: {
    'Vehicles per hospital': {
      type: 'integer',
      zh: '每家接收医院的车辆数',
      default: 2,
      min: 0,
      max: 100,
      help: {
        en: 'Stationed at each receiving hospital. Set 0 and list your own fleet.',
        zh: '每家接收医院派出的车辆。填 0 后可自行录入车队。',
      },
    },
    Seats: {
      type: 'integer',
      zh: '每车座位',
      default: 4,
      min: 1,
      max: 60,
      help: { en: 'Only mild cases ride together.', zh: '只有轻症患者可以同车。' },
    },
    Start: {
      type: 'time',
      zh: '出车时间',
      default: '08:00',
      help: { en: 'When the vehicles may leave.', zh: '车辆最早的出发时间。' },
    },
    Hours: {
      type: 'number',
      zh: '出车小时数',
      default: 10,
      above: 0,
      max: 24,
      help: { en: 'How long they may be out.', zh: '车辆可工作的时长。' },
    },
    Speed: {
      type: 'number',
      zh: '平均车速',
      unit: { en: 'km/h', zh: '公里/小时' },
      default: 30,
      above: 0,
      help: { en: 'Usual in a city.', zh: '市区的一般车速。' },
    },
    'Drive where unknown': {
      type: 'number',
      zh: '距离未知时的车程',
      unit: minutes,
      default: 30,
      min: 0,
      help: { en: 'Between hospitals with no distance or coordinates.', zh: '用于没有距离或经纬度的医院之间。' },
    },
  },
  obstacle: ({ plan }) =>
    transfersIn(plan).length > 0 ? undefined : message(plan ? 'response:obstacle.transfers' : 'response:noSourcePlan'),
  give,
};
