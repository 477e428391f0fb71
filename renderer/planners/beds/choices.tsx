import type { ReactElement } from 'react';
import type { Problem } from '../../../solver-core/planners/beds/problem.ts';
import { Select } from '../../kit/controls.tsx';
import { useWords } from '../../kit/words.ts';

/** No hospital has a blank name. */
export const EVERY_HOSPITAL = '';

interface ChoiceProps<Value> {
  readonly problem: Problem;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function HospitalChoice({ problem, ...choice }: ChoiceProps<string>): ReactElement {
  const { t } = useWords();
  const options = [
    { value: EVERY_HOSPITAL, label: t('beds:view.everyHospital') },
    ...problem.hospitals.map((name) => ({ value: name, label: name })),
  ];
  return <Select inline label={t('beds:column.hospital')} options={options} {...choice} />;
}

export const isChosen = (choice: string, name: string): boolean => choice === EVERY_HOSPITAL || choice === name;

/** By position. Nothing where there is one kind. */
export function KindChoice({ problem, value, onChange }: ChoiceProps<number>): ReactElement | null {
  const { t } = useWords();
  if (problem.kinds.length < 2) return null;
  const options = problem.kinds.map(({ name = '' }, at) => ({ value: at, label: name }));
  return <Select inline label={t('beds:column.kind')} options={options} value={value} onChange={onChange} />;
}
