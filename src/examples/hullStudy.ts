import type { Region } from '../kernel/hierarchy/marking';

const CURVE: Region = {
  kind: 'curve',
  points: [
    [0.3, 0.7],
    [0.6, 0.5],
    [0.8, 0.3],
  ],
};

/** Each method takes these steps in turn, from its own last result and without widening. */
export const HULL_STUDY: readonly { label: string; region: Region; rings: number }[] = [
  { label: 'A rectangle', region: { kind: 'box', box: [0.25, 0.875, 0, 1] }, rings: 0 },
  { label: 'Along the curve', region: CURVE, rings: 1 },
  { label: 'Along the curve again', region: CURVE, rings: 1 },
  { label: 'Along the curve a third time', region: CURVE, rings: 1 },
];
