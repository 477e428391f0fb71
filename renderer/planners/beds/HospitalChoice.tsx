import type { ReactElement } from 'react';
import type { Problem } from '../../../solver-core/planners/beds/problem.ts';
import { Select } from '../../kit/controls.tsx';
import { useWords } from '../../kit/words.ts';

/** No hospital has a blank name. */
export const EVERY_HOSPITAL = '';

interface HospitalChoiceProps {
  readonly problem: Problem;
  readonly value: string;
  readonly onChange: (name: string) => void;
}

export function HospitalChoice({ problem, ...choice }: HospitalChoiceProps): ReactElement {
  const { t } = useWords();
  const options = [
    { value: EVERY_HOSPITAL, label: t('beds:view.everyHospital') },
    ...problem.hospitals.map(({ name }) => ({ value: name, label: name })),
  ];
  return <Select inline label={t('beds:column.hospital')} options={options} {...choice} />;
}

export const isChosen = (choice: string, name: string): boolean => choice === EVERY_HOSPITAL || choice === name;
