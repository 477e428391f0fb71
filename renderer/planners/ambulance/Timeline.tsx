import { useState } from 'react';
import type { CSSProperties, ReactElement } from 'react';
import { Lock, PhoneIncoming } from 'lucide-react';
import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import { replannedAt } from '../../../solver-core/planners/ambulance/past.ts';
import { fits } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Patient } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Itinerary } from '../../../solver-core/planners/ambulance/routes/itinerary.ts';
import type { Run } from '../../../solver-core/planners/ambulance/shuttle/timetable.ts';
import { rounded } from '../../../solver-core/search/numbers.ts';
import { Button } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { useEditing } from './editing.ts';
import { NewCall } from './NewCall.tsx';
import { PickedPatient } from './PickedPatient.tsx';
import type { AmbulanceProps } from './props.ts';
import { bandsOf, timeAxis, urgencyOf } from './scales.ts';
import { stacked } from './stacking.ts';

/** With more vehicles than this, a trip takes one line. */
const ROOMY_FLEET = 5;

type Between = (from: number, to: number) => CSSProperties;

/** What a vehicle does with nobody aboard: driving, and being cleaned. */
function EmptyRunning({
  itinerary: { visits, back },
  between,
}: {
  readonly itinerary: Itinerary;
  readonly between: Between;
}): ReactElement[] {
  return visits.flatMap(({ start, drive, end, freeAt }, at) => [
    ...((visits[at - 1]?.aboard.length ?? 0) === 0
      ? [<i key={`drive ${at}`} className="drive" style={between(start - drive, start)} />]
      : []),
    ...(freeAt > end ? [<i key={`clean ${at}`} className="clean" style={between(end, freeAt)} />] : []),
    ...(at === visits.length - 1 ? [<i key="home" className="drive" style={between(freeAt, back)} />] : []),
  ]);
}

export function Timeline(view: AmbulanceProps): ReactElement {
  const { t, say } = useWords();
  const { problem, plan, evaluation } = view;
  const { runs, waiting, itineraries } = evaluation.details;
  const editing = useEditing(view);
  const [isCalling, setCalling] = useState(false);
  const bands = bandsOf(problem);
  const { span, ticks } = timeAxis(problem, runs);
  const now = replannedAt(plan);
  const along = (minutes: number): string => `${(100 * minutes) / span}%`;
  const between: Between = (from, to) => ({ left: along(from), width: along(to - from) });
  const times = (from: number, to: number): string => `${clockAt(problem, from)}–${clockAt(problem, to)}`;
  const faulty = new Set(
    evaluation.findings.flatMap(({ table, row }) =>
      table === 'Stops' && row !== undefined ? plan.Stops[row].Patient : [],
    ),
  );

  const details = new Map([
    ...runs.flatMap(({ trips }) => trips.map(({ patient, start, end }) => [patient, times(start, end)] as const)),
    ...waiting.map(({ patient, reason }) => [patient, say(reason)] as const),
  ]);
  const factsOf = (patient: Patient): string => {
    const goal = problem.routing?.places[problem.routing.calls[problem.patientNamed.get(patient.name) as number].to];
    const severity = patient.level ?? t('ambulance:timeline.priority', { priority: patient.priority });
    return [severity, ...(goal ? [t('ambulance:timeline.to', { place: goal.name })] : []), details.get(patient)].join(
      ' · ',
    );
  };

  const trip = (patient: Patient, style?: CSSProperties, isBroken?: boolean): ReactElement => {
    const isLocked = editing.isLocked(patient);
    // The line at the present says as much, and leaves the room to the name.
    const isPast = now > 0 && editing.routes?.isUnderWay(problem.patients.indexOf(patient));
    const label = [patient.name, factsOf(patient), ...(isLocked ? [t('ambulance:timeline.locked')] : [])].join(' · ');
    const className = `trip ${urgencyOf(bands, patient.priority)}${isBroken ? ' late' : ''}`;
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
          {isLocked && !isPast && <Lock size={12} aria-hidden />}
          {patient.name}
        </b>
        {style && <span>{details.get(patient)}</span>}
      </div>
    );
  };

  const laneOf = ({ vehicle: { name, available }, trips }: Run, lane: number): ReactElement => {
    const itinerary = itineraries?.[lane];
    const used = itinerary ? itinerary.back - itinerary.leaves : (trips.at(-1)?.end ?? 0);
    const { lines, count } = stacked(trips);
    return (
      <div key={name} role="group" aria-label={name} {...editing.dropZone(lane)}>
        <div className="name">
          <strong title={name}>{name}</strong>
          <small className={fits(used, available) ? undefined : 'over'}>
            {t('ambulance:timeline.used', { used: rounded(used, itinerary ? 0 : 1), available: rounded(available, 1) })}
          </small>
        </div>
        <div className="track" style={count > 1 ? { height: `calc(${count} * var(--shared))` } : undefined}>
          <div className="duty" style={{ width: along(itinerary ? Math.min(span, problem.slotMinutes) : available) }} />
          {itinerary && <EmptyRunning itinerary={itinerary} between={between} />}
          {trips.map(({ patient, start, end }, at) => {
            const style = { ...between(start, end), top: `${(100 * lines[at]) / count}%`, height: `${100 / count}%` };
            return trip(patient, style, itinerary ? faulty.has(patient.name) : !fits(end, available));
          })}
          {now > 0 && now < span && <i className="now" style={{ left: along(now) }} />}
        </div>
      </div>
    );
  };

  const look = `${itineraries || runs.length > ROOMY_FLEET ? ' dense' : ''}${itineraries ? ' routed' : ''}`;
  return (
    <div className={`ambulance-timeline${look}`} ref={editing.board}>
      <Toolbar>
        {editing.selected ? (
          <PickedPatient view={view} editing={editing} patient={editing.selected} facts={factsOf(editing.selected)} />
        ) : (
          <span className="grow faint">{t('ambulance:timeline.pick')}</span>
        )}
        <Button icon={PhoneIncoming} onClick={() => setCalling(true)}>
          {t('ambulance:call.open')}
        </Button>
      </Toolbar>
      {isCalling && <NewCall view={view} onClose={() => setCalling(false)} />}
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
        {runs.map(laneOf)}
      </div>
      <div role="group" aria-label={t('ambulance:waiting.title')} {...editing.dropZone(editing.waitingLane)}>
        <div className="name">
          <strong>{t('ambulance:waiting.title')}</strong>
          <small>{waiting.length}</small>
        </div>
        <div className="tray">{waiting.map(({ patient }) => trip(patient))}</div>
      </div>
      <footer>
        {bands.map(({ urgency, label }) => (
          <small key={urgency} className="nowrap">
            <i className={urgency} /> {label(t)}
          </small>
        ))}
        {itineraries &&
          ['drive', 'clean'].map((kind) => (
            <small key={kind} className="nowrap">
              <i className={kind} /> {t(`ambulance:timeline.${kind}`)}
            </small>
          ))}
        <small className="keys">{t(itineraries ? 'ambulance:timeline.routeKeys' : 'ambulance:timeline.keys')}</small>
      </footer>
    </div>
  );
}
