import type { Axis } from '../../kernel/common/axis';
import type { SideName } from '../../kernel/document/document';

/** A side of the parametric square, or of one element: where the coordinate `axis` equals `end`. */
export interface Side {
  readonly name: SideName;
  readonly axis: Axis;
  readonly end: 0 | 1;
}

/** In the order of a box's four numbers. */
export const SIDES: readonly Side[] = [
  { name: 'left', axis: 0, end: 0 },
  { name: 'right', axis: 0, end: 1 },
  { name: 'bottom', axis: 1, end: 0 },
  { name: 'top', axis: 1, end: 1 },
];
