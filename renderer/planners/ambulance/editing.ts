import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { DragEvent, HTMLAttributes, KeyboardEvent, RefObject } from 'react';
import { RouteEditor, withPatientOn } from '../../../solver-core/planners/ambulance/dispatch/edits.ts';
import { hasRoutes } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Patient } from '../../../solver-core/planners/ambulance/problem.ts';
import type { TripRow } from '../../../solver-core/planners/ambulance/tables.ts';
import { clamp } from '../../../solver-core/search/numbers.ts';
import type { AmbulanceProps } from './props.ts';

/** Hand edits in the timeline. A lane is a vehicle's position; the last lane holds those left waiting. */
export interface Editing {
  readonly board: RefObject<HTMLDivElement | null>;
  readonly waitingLane: number;
  /** Only with routes. */
  readonly routes: RouteEditor | undefined;
  readonly selected: Patient | undefined;
  readonly laneOf: (patient: Patient) => number;
  readonly isLocked: (patient: Patient) => boolean;
  readonly toggleLock: (patient: Patient) => void;
  readonly move: (patient: Patient, lane: number) => void;
  /** Has the patient's trip made one turn sooner (−1) or later (1). */
  readonly shift: (patient: Patient, step: number) => void;
  /** What makes an element a patient to pick, drag and steer by keyboard. */
  readonly handle: (patient: Patient) => HTMLAttributes<HTMLElement>;
  /** What makes an element a lane to drop a patient on. */
  readonly dropZone: (lane: number) => HTMLAttributes<HTMLElement>;
}

const STEPS: Readonly<Record<string, readonly [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The patient whom an arrow key leads to, passing over empty lanes. */
function neighbourOf(lanes: readonly (readonly Patient[])[], lane: number, patient: Patient, key: string): Patient {
  const [across, down] = STEPS[key];
  let next = lane + down;
  while (lanes[next]?.length === 0) next += down;
  return lanes[next]?.[clamp(lanes[lane].indexOf(patient) + across, 0, lanes[next].length - 1)] ?? patient;
}

const hasFocus = (): boolean => Boolean(document.activeElement?.matches('.ambulance-timeline .trip'));

export function useEditing(view: AmbulanceProps): Editing {
  const { problem, plan, evaluation, locks } = view;
  const routes = useMemo(
    () => (hasRoutes(problem) ? new RouteEditor(problem, plan, locks) : undefined),
    [problem, plan, locks],
  );
  const { runs, waiting } = evaluation.details;
  const [selectedName, select] = useState<string>();
  const [target, setTarget] = useState<number>();
  const board = useRef<HTMLDivElement>(null);
  const dragged = useRef<Patient>(undefined);
  const hadFocus = useRef(false);
  // A moved trip is a new element in another lane, so the focus has to follow it.
  useLayoutEffect(() => {
    const isLost = hadFocus.current && document.activeElement === document.body;
    if (isLost || hasFocus()) board.current?.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
    if (isLost) hadFocus.current = false;
  }, [plan, selectedName]);

  const lanes = [...runs.map(({ trips }) => trips), waiting].map((lane) => lane.map(({ patient }) => patient));
  const waitingLane = runs.length;
  const places = new Map(lanes.flatMap((patients, lane) => patients.map((patient) => [patient, lane])));
  const trips = new Map(plan.Trips.map((trip) => [trip.Patient, trip]));
  const selected = problem.patients.find(({ name }) => name === selectedName);
  const tabStop = selected ?? lanes.flat()[0];
  const laneOf = (patient: Patient): number => places.get(patient) ?? waitingLane;
  const rowOf = ({ name }: Patient): Partial<TripRow> => trips.get(name) ?? { Patient: name };
  const positionOf = ({ name }: Patient): number => problem.patientNamed.get(name) as number;
  const isLocked = (patient: Patient): boolean =>
    view.isLocked('Trips', rowOf(patient)) || Boolean(routes?.isUnderWay(positionOf(patient)));
  const toggleLock = (patient: Patient): void => view.toggleLock('Trips', rowOf(patient));

  const move = (patient: Patient, lane: number): void => {
    if (isLocked(patient) || lane === laneOf(patient)) return;
    hadFocus.current = hasFocus();
    select(patient.name);
    view.edit(withPatientOn(problem, plan, locks, patient.name, lane === waitingLane ? undefined : lane));
  };

  const shift = (patient: Patient, step: number): void => {
    const shifted = isLocked(patient) ? undefined : routes?.shifted(positionOf(patient), step);
    if (shifted) view.edit(shifted);
  };

  const steer = (patient: Patient, event: KeyboardEvent): void => {
    const { key, code, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const lane = laneOf(patient);
    if (key === 'Delete' || key === 'Backspace') move(patient, waitingLane);
    else if (code === 'KeyL') toggleLock(patient);
    else if (!STEPS[key]) return;
    else if (shiftKey && STEPS[key][0] !== 0) shift(patient, STEPS[key][0]);
    else if (shiftKey) move(patient, clamp(lane + STEPS[key][1], 0, waitingLane));
    else select(neighbourOf(lanes, lane, patient, key).name);
    event.preventDefault();
  };

  const endDrag = (): void => {
    dragged.current = undefined;
    setTarget(undefined);
  };
  const handle = (patient: Patient): HTMLAttributes<HTMLElement> => ({
    role: 'button',
    'aria-pressed': patient === selected,
    tabIndex: patient === tabStop ? 0 : -1,
    draggable: !isLocked(patient),
    onFocus: () => select(patient.name),
    onKeyDown: (event) => steer(patient, event),
    onDoubleClick: () => toggleLock(patient),
    onDragStart: ({ dataTransfer }) => {
      dragged.current = patient;
      dataTransfer.effectAllowed = 'move';
      dataTransfer.setData('application/x-surgeplan-trip', 'trip');
    },
    onDragEnd: endDrag,
  });
  const dropZone = (lane: number): HTMLAttributes<HTMLElement> => {
    const welcome = (event: DragEvent): void => {
      if (!dragged.current) return;
      event.preventDefault();
      setTarget(lane);
    };
    return {
      className: lane === target ? 'lane target' : 'lane',
      onDragEnter: welcome,
      onDragOver: welcome,
      onDrop: (event) => {
        if (!dragged.current) return;
        event.preventDefault();
        move(dragged.current, lane);
        endDrag();
      },
    };
  };
  return { board, waitingLane, routes, shift, selected, laneOf, isLocked, toggleLock, move, handle, dropZone };
}
