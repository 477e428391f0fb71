// What had to be assumed, where each figure comes from, and the cell that changes it.
import { formatFigure } from '../../plans/format.ts';
import { labelOf } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message, Place as Cell } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { CEILING } from '../forecast/trend.ts';
import type { Projection } from '../projection/projection.ts';
import { CAPACITIES, hasPatients, suppositionIn } from '../record/problem.ts';
import type { Capacity, Measure } from '../record/problem.ts';
import { schema } from '../record/tables.ts';
import type { Settings } from '../record/tables.ts';
import { supposedMessages } from '../wording.ts';

export interface Assumption {
  readonly what: Message;
  readonly origin: Message;
  /** A setting, or a column of the Supplies table with its row if there is one. */
  readonly cell?: Cell;
  readonly supply?: string;
  /** Nothing could be assumed, so something goes unforecast until it is answered. */
  readonly isQuestion?: true;
}

type Defaulted = { [Name in keyof Settings]-?: undefined extends Settings[Name] ? never : Name }[keyof Settings];

const brief = (value: number): number => Number(value.toPrecision(value < 1 ? 2 : 3));
const percent = (share: number): string => formatFigure(share, 'percent').replace('.0', '');

/** A published figure, unless one of these settings was changed. */
const originOf = (settings: Settings, source: string, ...names: Defaulted[]): Message =>
  message(
    `outbreak:origin.${names.every((name) => settings[name] === schema.settings[name].default) ? source : 'typed'}`,
  );

function trendAssumptions({ problem, outlook: { pace, trends, city } }: Projection): Assumption[] {
  const supposed = supposedMessages(suppositionIn(problem.settings)).at(0);
  const leads = pace?.measure === 'Cases' && Boolean(trends.Patients);
  const fitted = pace ? (leads ? 'followsCases' : 'fitted') : 'unknown';
  const levelsOff = Object.values(city).some(
    (bands) => bands && Math.max(...bands.Likely) > 0.8 * CEILING * (bands.Likely[0] + 1),
  );
  return [
    {
      what: supposed ?? message(`outbreak:assumed.trend.${fitted}`),
      origin: message(`outbreak:origin.${supposed ? 'typed' : 'reports'}`),
      cell: { setting: problem.settings['Peak date'] ? 'Peak date' : 'Doubling days' },
    },
    ...(levelsOff
      ? [{ what: message('outbreak:assumed.ceiling', { times: CEILING }), origin: message('outbreak:origin.guess') }]
      : []),
  ];
}

function linkAssumptions({ problem: { settings }, sites, outlook: { trends, links } }: Projection): Assumption[] {
  const { admitted, stay, severe } = links;
  const isDerived = (...measures: Measure[]): boolean =>
    sites.some(({ place, forecast }) =>
      measures.every((each) => forecast[each] && !trends[each]?.trajectories.has(place.name)),
    );
  const measured = message('outbreak:origin.reports');
  const guessed = message(`outbreak:origin.${settings['Admitted share'] === undefined ? 'guess' : 'typed'}`);
  return [
    isDerived('Admissions', 'Patients', 'Severe') && {
      what: message('outbreak:assumed.admitted', { share: percent(admitted.value) }),
      origin: admitted.isFitted ? measured : guessed,
      cell: { setting: 'Admitted share' },
    },
    (isDerived('Admissions') || isDerived('Patients')) && {
      what: message('outbreak:assumed.stay', { days: brief(stay.value) }),
      origin: stay.isFitted ? measured : originOf(settings, 'usualStay', 'Ward stay', 'Intensive stay'),
      cell: stay.isFitted ? undefined : { setting: 'Ward stay' },
    },
    isDerived('Severe') && {
      what: message('outbreak:assumed.severe', { share: percent(severe.value) }),
      origin: severe.isFitted ? measured : originOf(settings, 'fluSurge', 'Severe share'),
      cell: severe.isFitted ? undefined : { setting: 'Severe share' },
    },
  ].filter((each) => each !== false);
}

function staffAssumptions({ problem: { settings, places } }: Projection): Assumption[] {
  const staff = [
    ['Physicians', 'physician'],
    ['Nurses', 'nurse'],
  ] as const;
  return staff
    .filter(([capacity]) => places.some(({ series }) => series[capacity].values.length > 0))
    .map(([, who]) => {
      const [ward, intensive] = [`Ward patients per ${who}`, `Intensive patients per ${who}`] as const;
      const values = { mild: settings[ward], severe: settings[intensive], hours: settings['Hours per week'] };
      return {
        what: message(`outbreak:assumed.${who}`, values),
        origin: originOf(settings, 'penn', ward, intensive),
        cell: { setting: ward },
      };
    });
}

function rateAssumptions({ problem: { supplies, settings }, rates }: Projection): Assumption[] {
  const use = settings['Use of supplies'];
  const level = labelOf(use, { zh: schema.settings['Use of supplies'].choices[use] });
  return supplies.map(({ name: supply, row }) => {
    const rate = rates.get(supply);
    const cell = { table: 'Supplies', row, column: 'Per mild day' };
    if (!rate)
      return {
        what: message('outbreak:assumed.noRate', { supply }),
        origin: message('outbreak:origin.none'),
        cell,
        supply,
        isQuestion: true,
      };
    return {
      what: message('outbreak:assumed.rate', { supply, mild: brief(rate.mild), severe: brief(rate.severe) }),
      origin: message(`outbreak:origin.${rate.origin}`, { level }),
      cell,
      supply,
    };
  });
}

function supplyAssumptions({ problem: { supplies, settings }, rates }: Projection): Assumption[] {
  const usual = (setting: 'Delivery days' | 'Use of supplies', code: string): Assumption => ({
    what: message(`outbreak:assumed.${code}`, { days: settings['Delivery days'] }),
    origin: originOf(settings, code, setting),
    cell: { setting },
  });
  return [
    ...([...rates.values()].some(({ origin }) => origin === 'protection') ? [usual('Use of supplies', 'presets')] : []),
    ...(supplies.length > 0 ? [usual('Delivery days', 'delivery')] : []),
  ];
}

/** What the dates leave out, because it was not reported. */
function gaps({ problem: { places }, sites, outlook: { city } }: Projection): Assumption[] {
  const origin = message('outbreak:origin.unreported');
  const unknown = sites.filter(({ place, forecast }) => hasPatients(place) && !forecast.Patients);
  const isReported = (capacity: Capacity): boolean => places.some(({ series }) => series[capacity].values.length > 0);
  const missing = CAPACITIES.filter((capacity) => !isReported(capacity)).map((capacity) =>
    labelOf(capacity, schema.inputs.Reports.columns[capacity]),
  );
  return [
    ...(unknown.length > 0 && city.Patients
      ? [
          {
            what: message('outbreak:assumed.leftOut', { names: firstFew(unknown.map(({ place }) => place.name)) }),
            origin,
          },
        ]
      : []),
    ...(missing.length > 0 ? [{ what: message('outbreak:assumed.unreported', { missing }), origin }] : []),
  ];
}

export const assumptionsOf = (projection: Projection): Assumption[] =>
  [trendAssumptions, linkAssumptions, staffAssumptions, rateAssumptions, supplyAssumptions, gaps].flatMap((list) =>
    list(projection),
  );
