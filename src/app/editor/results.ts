// What the views and panels say of a solved step.
import type { Measure, StepSummary } from '../../analysis/settings';
import { formatNumber } from '../../kernel/common/words';
import type { Reading, SolutionLook } from '../../worker/solutions';
import type { StepRecord } from '../../worker/solverApi';

/** Only a flat model's solution can be shown as a height. */
type Step = Pick<StepRecord, 'summary'> & { readonly isFlat?: boolean };
type Looks = readonly (readonly [SolutionLook, string])[];

const SCALAR_LOOKS: Looks = [
  ['height', 'Height'],
  ['map', 'Colour map'],
  ['estimator', 'Estimator'],
];
const ELASTIC_LOOKS: Looks = [
  ['vonMises', 'Von Mises'],
  ['sxx', 'Stress σxx'],
  ['syy', 'Stress σyy'],
  ['sxy', 'Stress σxy'],
  ['map', 'Displacement'],
  ['estimator', 'Estimator'],
];
const ELASTIC_NAMES = ['ux', 'uy', 'σxx', 'σyy', 'σxy', 'Von Mises'];
const ENTRIES: Partial<Record<SolutionLook, number>> = {
  sxx: 2,
  syy: 3,
  sxy: 4,
  vonMises: 5,
  estimator: 5,
};

export const MEASURES: Record<Measure, string> = {
  errorH1: 'H1 error',
  errorL2: 'L2 error',
  distance: 'Distance to the limit',
  estimate: 'Estimate',
};
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

export function isElastic({ peakStress }: StepSummary): boolean {
  return peakStress !== undefined;
}

export function unknownsOf(summary: StepSummary): number {
  return summary.functions * (isElastic(summary) ? 2 : 1);
}

export function looksOf({ summary, isFlat }: Step): Looks {
  return isElastic(summary) ? ELASTIC_LOOKS : SCALAR_LOOKS.slice(isFlat ? 0 : 1);
}

/** The chosen look if the step has it, and else its first. */
export function lookOf(step: Step, chosen: SolutionLook): SolutionLook {
  const looks = looksOf(step);
  return (looks.find(([look]) => look === chosen) ?? looks[0])[0];
}

/** What a look's colours stand for. */
export function quantityOf({ summary }: Step, look: SolutionLook): string {
  if (look === 'estimator') return 'Error estimate';
  return isElastic(summary) ? ELASTIC_LOOKS.find(([own]) => own === look)![1] : 'Solution φ';
}

export function namedValues({ values }: Reading): [name: string, value: number][] {
  return values.map((value, k) => [values.length === 1 ? 'φ' : ELASTIC_NAMES[k], value]);
}

/** The one number of a reading that goes with a look. */
export function valueFor(reading: Reading, look: SolutionLook): [name: string, value: number] {
  const { values } = reading;
  if (values.length > 1 && look === 'map') return ['|u|', Math.hypot(values[0], values[1])];
  return namedValues(reading)[values.length === 1 ? 0 : ENTRIES[look]!];
}

export function placeOf({ point }: Reading): string {
  const shown = point[2] === 0 ? point.slice(0, 2) : point;
  return shown.map((x, d) => `${'xyz'[d]} = ${formatNumber(x, 4)}`).join(', ');
}
