import type { Colour, Marker, Painter } from '../../drawing/painter';
import type { RulerLabel } from '../../drawing/rulers';
import type { Pair } from '../../kernel/common/axis';

/** A painter that writes a file. */
export interface FigurePainter extends Painter {
  label(label: RulerLabel, colour: Colour): void;
  /** Shapes are clipped to (left, top, right, bottom); labels are not. */
  finish(size: Pair<number>, clip: readonly number[], title: string): string;
}

export function short(value: number): string {
  return String(Math.round(100 * value) / 100);
}

/** The corners of a marker that is not a circle, about its centre. */
export function markerCorners({ shape, radius }: Marker): Pair<number>[] {
  const arm = 0.22;
  const quarter: Pair<number>[] =
    shape === 'square'
      ? [[0.85, 0.85]]
      : shape === 'diamond'
        ? [[1, 0]]
        : [
            [arm, 0],
            [0.7 + arm / 2, 0.7 - arm / 2],
            [0.7 - arm / 2, 0.7 + arm / 2],
          ];
  const turns: Pair<number>[] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  return turns.flatMap(([cos, sin]) =>
    quarter.map(([x, y]): Pair<number> => [
      radius * (cos * x - sin * y),
      radius * (sin * x + cos * y),
    ]),
  );
}
