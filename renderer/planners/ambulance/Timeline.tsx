import type { CSSProperties, ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import { fits, tripMinutes } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Patient } from '../../../solver-core/planners/ambulance/problem.ts';
import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import type { Run } from '../../../solver-core/planners/ambulance/shuttle/timetable.ts';
import { rounded } from '../../../solver-core/search/numbers.ts';
import { Button, Select } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { useEditing } from './editing.ts';
import type { Editing } from './editing.ts';
import type { AmbulanceProps } from './props.ts';
import { bandsOf, timeAxis, urgencyOf } from './scales.ts';

/** With more vehicles than this, a trip takes one line. */
const ROOMY_FLEET = 5;

/** The picked patient's vehicle and lock, for those who would rather not drag. */
function PickedPatient({ runs, editing }: { readonly runs: readonly Run[]; readonly editing: Editing }): ReactElement {
  const { t } = useWords();
  const { selected: patient, waitingLane } = editing;
  if (!patient) return <span className="grow faint">{t('ambulance:timeline.pick')}</span>;
  const [lane, isLocked] = [editing.laneOf(patient), editing.isLocked(patient)];
  const options = runs.map(({ vehicle, freeAt }, value) => {
    const short = freeAt + tripMinutes(patient, vehicle) - vehicle.available;
    const label = t(fits(short, 0) ? 'ambulance:timeline.hasTime' : 'ambulance:timeline.lacksTime', {
      vehicle: vehicle.name,
      minutes: Math.max(0.1, rounded(short, 1)),
    });
    return { value, label: value === lane ? vehicle.name : label };
  });
  return (
    <>
      <strong className="grow picked">{patient.name}</strong>
      <fieldset disabled={isLocked}>
        <Select
          inline
          label={t('ambulance:timeline.fetchedBy')}
          value={lane}
          options={[...options, { value: waitingLane, label: t('ambulance:timeline.nobody') }]}
          onChange={(value) => editing.move(patient, value)}
        />
      </fieldset>
      <Button icon={isLocked ? LockOpen : Lock} onClick={() => editing.toggleLock(patient)}>
        {t(isLocked ? 'control:locks.unlock' : 'control:locks.lock')}
      </Button>
    </>
  );
}

export function Timeline(view: AmbulanceProps): ReactElement {
  const { t, say } = useWords();
  const { problem } = view;
  const { runs, waiting } = view.evaluation.details;
  const editing = useEditing(view);
  const bands = bandsOf(problem);
  const { span, ticks } = timeAxis(problem, runs);
  const along = (minutes: number): string => `${(100 * minutes) / span}%`;

  const trip = (patient: Patient, detail: string, style?: CSSProperties, isLate?: boolean): ReactElement => {
    const isLocked = editing.isLocked(patient);
    const facts = [patient.name, t('ambulance:timeline.priority', { priority: patient.priority }), detail];
    const label = [...facts, ...(isLocked ? [t('ambulance:timeline.locked')] : [])].join(' · ');
    const className = `trip ${urgencyOf(bands, patient.priority)}${isLate ? ' late' : ''}`;
    return (
      <div
        key={patient.name}
        className={className}
        style={style}
        title={label}
        aria-label={label}
        {...editing.handle(patient)}
      >
        <b>
          {isLocked && <Lock size={12} aria-hidden />}
          {patient.name}
        </b>
        {style && <span>{detail}</span>}
      </div>
    );
  };

  return (
    <div className={`ambulance-timeline${runs.length > ROOMY_FLEET ? ' dense' : ''}`} ref={editing.board}>
      <Toolbar>
        <PickedPatient runs={runs} editing={editing} />
      </Toolbar>
      <div className="lanes">
        <div className="axis" aria-hidden>
          <div className="track">
            {ticks.map((tick) => (
              <span key={tick} style={{ left: along(tick) }}>
                {clockAt(problem, tick)}
              </span>
            ))}
          </div>
        </div>
        {runs.map(({ vehicle: { name, available }, trips }, lane) => {
          const used = trips.at(-1)?.end ?? 0;
          return (
            <div key={name} role="group" aria-label={name} {...editing.dropZone(lane)}>
              <div className="name">
                <strong title={name}>{name}</strong>
                <small className={fits(used, available) ? undefined : 'over'}>
                  {t('ambulance:timeline.used', { used: rounded(used, 1), available: rounded(available, 1) })}
                </small>
              </div>
              <div className="track">
                <div className="duty" style={{ width: along(available) }} />
                {trips.map(({ patient, start, end }) => {
                  const times = `${clockAt(problem, start)}–${clockAt(problem, end)}`;
                  return trip(patient, times, { left: along(start), width: along(end - start) }, !fits(end, available));
                })}
              </div>
            </div>
          );
        })}
      </div>
      <div role="group" aria-label={t('ambulance:waiting.title')} {...editing.dropZone(editing.waitingLane)}>
        <div className="name">
          <strong>{t('ambulance:waiting.title')}</strong>
          <small>{waiting.length}</small>
        </div>
        <div className="tray">{waiting.map(({ patient, reason }) => trip(patient, say(reason)))}</div>
      </div>
      <footer>
        {bands.map(({ urgency, label }) => (
          <small key={urgency} className="nowrap">
            <i className={urgency} /> {t('ambulance:timeline.priority', { priority: label })}
          </small>
        ))}
        <small className="keys">{t('ambulance:timeline.keys')}</small>
      </footer>
    </div>
  );
}
