import type { Region } from '../kernel/hierarchy/marking';

const WAVE_PIECES = 24;

/** One and a half waves along the ship's side, between the bilge and the deck. */
const WAVE: Region = {
  kind: 'curve',
  points: Array.from({ length: WAVE_PIECES + 1 }, (_, k) => {
    const along = k / WAVE_PIECES;
    return [0.19 + 0.63 * along, 0.71 - 0.18 * Math.cos(3 * Math.PI * along)];
  }),
};

/** Each method takes these steps in turn, from its own last result and without widening. */
export const HULL_STUDY: readonly { label: string; region: Region; rings: number }[] = [
  { label: 'Rectangle', region: { kind: 'box', box: [0.125, 0.875, 0.2, 1] }, rings: 0 },
  { label: 'Curve, first time', region: WAVE, rings: 1 },
  { label: 'Curve, second time', region: WAVE, rings: 1 },
  { label: 'Curve, third time', region: WAVE, rings: 1 },
];
