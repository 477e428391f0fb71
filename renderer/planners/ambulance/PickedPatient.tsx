import type { ReactElement } from 'react';
import { ArrowLeft, ArrowRight, Lock, LockOpen } from 'lucide-react';
import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import { fits, tripMinutes } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Patient } from '../../../solver-core/planners/ambulance/problem.ts';
import { canCarry } from '../../../solver-core/planners/ambulance/routes/problem.ts';
import { rounded } from '../../../solver-core/search/numbers.ts';
import { Button, Select } from '../../kit/controls.tsx';
import { useWords } from '../../kit/words.ts';
import type { Editing } from './editing.ts';
import type { AmbulanceProps } from './props.ts';

interface PickedProps {
  readonly view: AmbulanceProps;
  readonly editing: Editing;
  readonly patient: Patient;
  readonly facts: string;
}

/** The picked patient's vehicle, turn and lock, for those who would rather not drag. */
export function PickedPatient({ view: { problem, evaluation }, editing, patient, facts }: PickedProps): ReactElement {
  const { t } = useWords();
  const { routes, waitingLane } = editing;
  const [lane, isLocked] = [editing.laneOf(patient), editing.isLocked(patient)];
  const position = problem.patients.indexOf(patient);
  const options = evaluation.details.runs.map(({ vehicle, freeAt }, value) => {
    const offer = (key: string, values = {}): { value: number; label: string } => ({
      value,
      label: t(`ambulance:timeline.${key}`, { vehicle: vehicle.name, ...values }),
    });
    if (value === lane) return { value, label: vehicle.name };
    if (routes && problem.routing) {
      if (!canCarry(problem.routing.crews[value], problem.routing.calls[position])) return offer('unfit');
      const minute = routes.offerOf(position, value);
      return minute === undefined ? offer('busy') : offer('comesAt', { time: clockAt(problem, minute) });
    }
    const short = freeAt + tripMinutes(patient, vehicle) - vehicle.available;
    return offer(fits(short, 0) ? 'hasTime' : 'lacksTime', { minutes: Math.max(0.1, rounded(short, 1)) });
  });
  const shiftButton = (step: number): ReactElement => (
    <Button
      icon={step < 0 ? ArrowLeft : ArrowRight}
      label={t(step < 0 ? 'ambulance:timeline.sooner' : 'ambulance:timeline.later')}
      disabled={isLocked || !routes?.shifted(position, step)}
      onClick={() => editing.shift(patient, step)}
    />
  );
  return (
    <>
      <span className="grow picked">
        <strong>{patient.name}</strong> <span className="faint">{facts}</span>
      </span>
      <fieldset disabled={isLocked}>
        <Select
          inline
          label={t('ambulance:timeline.fetchedBy')}
          value={lane}
          options={[...options, { value: waitingLane, label: t('ambulance:timeline.nobody') }]}
          onChange={(value) => editing.move(patient, value)}
        />
      </fieldset>
      {routes && shiftButton(-1)}
      {routes && shiftButton(1)}
      <Button
        icon={isLocked ? LockOpen : Lock}
        disabled={routes?.isUnderWay(position)}
        onClick={() => editing.toggleLock(patient)}
      >
        {t(isLocked ? 'control:locks.unlock' : 'control:locks.lock')}
      </Button>
    </>
  );
}
