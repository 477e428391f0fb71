import { useState } from 'react';
import type { ReactElement } from 'react';
import { ambulance } from '../../../solver-core/planners/ambulance/index.ts';
import { replannedAt } from '../../../solver-core/planners/ambulance/past.ts';
import { decisions, schema } from '../../../solver-core/planners/ambulance/tables.ts';
import { DEFAULT_STRENGTH, locksBefore } from '../../../solver-core/plans/guidance.ts';
import { readScenario } from '../../../solver-core/plans/judge.ts';
import { headerOf } from '../../../solver-core/plans/wording.ts';
import type { Row } from '../../../solver-core/tables/declare.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import type { Finding } from '../../../solver-core/tables/findings.ts';
import { withText } from '../../grid/layouts.ts';
import { Button, Field } from '../../kit/controls.tsx';
import { Dialog } from '../../kit/Dialog.tsx';
import { Callout } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { momentInput } from '../../plans/moments.ts';
import { useDesk } from '../../state/desk.ts';
import { editScenario } from '../../state/scenario.ts';
import { solveScenario } from '../../state/solving.ts';
import type { AmbulanceProps } from './props.ts';

const { columns } = schema.inputs.Patients;
type Asked = keyof typeof columns;

const FOR_ROUTES: readonly Asked[] = [
  'Patient',
  'Priority',
  'Latitude',
  'Longitude',
  'From',
  'To',
  'Address',
  'Phone',
  'Needs',
  'Arrive by',
];
const FOR_SHUTTLE: readonly Asked[] = ['Patient', 'Priority', 'Travel minutes', 'Address', 'Phone'];

/** Adds one patient to the scenario, and fits them into the plan with what is under way locked. */
export function NewCall({
  view,
  onClose,
}: {
  readonly view: AmbulanceProps;
  readonly onClose: () => void;
}): ReactElement {
  const words = useWords();
  const { t, say } = words;
  const { problem, plan, locks } = view;
  const scenario = useDesk((desk) => desk.scenario);
  const moment = momentInput(decisions.Trips.columns.Start, ambulance.clock?.(problem));
  const [now, setNow] = useState(() => {
    const present = moment.type === 'time' ? Number(moment.read(new Date().toTimeString().slice(0, 5))) : 0;
    return moment.show(Math.max(replannedAt(plan), present < problem.slotMinutes ? present : 0));
  });
  const [typed, setTyped] = useState<Partial<Record<Asked, string>>>({});
  const [faults, setFaults] = useState<readonly Finding[]>([]);

  const asked = problem.routing ? FOR_ROUTES : FOR_SHUTTLE;
  const places = problem.routing?.places
    .filter(({ isHome }) => !isHome)
    .map(({ name }) => ({ value: name, label: name }));
  const levels = new Map(
    problem.patients.every(({ level }) => level)
      ? view.run.inputs.Levels?.map(({ Priority, Level }) => [String(Priority), String(Level ?? Priority)])
      : [],
  );
  const choices = {
    From: places,
    To: places,
    Priority: levels.size > 0 ? [...levels].map(([value, label]) => ({ value, label })) : undefined,
  };

  const fitIn = (): void => {
    if (!scenario) return;
    const before = Number(moment.read(now));
    const since = problem.routing && moment.type === 'time' ? { 'Fetch from': moment.show(before) } : {};
    const row = asked.reduce<Row>((cells, name) => withText(cells, name, columns[name], typed[name] ?? ''), since);
    const { Patients = [] } = scenario.tables;
    const errors = readScenario(ambulance, { ...scenario.tables, Patients: [...Patients, row] }).findings.filter(
      isError,
    );
    if (errors.length > 0) return setFaults(errors);
    editScenario([{ table: 'Patients', at: Patients.length, remove: 0, rows: [row] }]);
    const byHand = locks.filter((lock) => lock.before === undefined);
    // The shuttle's full strength would never displace a milder case.
    void solveScenario(scenario.id, {
      locks: [...byHand, ...locksBefore(decisions, before)],
      strength: problem.routing ? 1 : DEFAULT_STRENGTH,
    });
    onClose();
  };

  const field = (name: Asked): ReactElement => {
    const options = name in choices ? choices[name as keyof typeof choices] : undefined;
    const input = {
      value: typed[name] ?? '',
      'aria-invalid': faults.some(({ column }) => column === name),
      onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [name]: target.value }),
    };
    return (
      <Field key={name} label={headerOf(words, name, columns[name])}>
        {(id) =>
          options ? (
            <select id={id} {...input}>
              <option value="">{name === 'Priority' ? '' : t(`ambulance:call.blank${name}`)}</option>
              {options.map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          ) : (
            <input id={id} type={columns[name].type === 'time' ? 'time' : 'text'} maxLength={200} {...input} />
          )
        }
      </Field>
    );
  };
  const labelOf = ({ table, column }: Finding): string =>
    table === 'Patients' && column && column in columns ? `${headerOf(words, column, columns[column as Asked])}: ` : '';

  return (
    <Dialog
      title={t('ambulance:call.title')}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{t('cancel')}</Button>
          <Button look="primary" disabled={now === ''} onClick={fitIn}>
            {t('ambulance:call.fitIn')}
          </Button>
        </>
      }
    >
      <div className="ambulance-call">{asked.map(field)}</div>
      <Field
        label={t(moment.type === 'time' ? 'ambulance:call.now' : 'ambulance:call.minutesIn')}
        help={t('ambulance:call.nowHelp')}
      >
        {(id) => <input id={id} type={moment.type} value={now} onChange={({ target }) => setNow(target.value)} />}
      </Field>
      {faults.length > 0 && (
        <Callout mood="error">
          {faults.slice(0, 3).map((fault, at) => (
            <div key={at}>{labelOf(fault) + say(fault)}</div>
          ))}
        </Callout>
      )}
    </Dialog>
  );
}
