// The small signs of side conditions, for both views.
import type { Pair } from '../kernel/common/axis';
import type { BoundaryCondition } from '../kernel/document/problem';
import type { Colour } from './painter';
import type { Palette } from './palette';

export interface Glyph {
  /** Paths of [along the side, away from it], in a square of about 1. */
  readonly paths: readonly (readonly Pair<number>[])[];
  readonly colour: Colour;
  /** For the legend. */
  readonly name: string;
}

export const ARROW_LENGTH = 1.3;

// prettier-ignore
const PATHS = {
  held: [[[0, 0], [-0.4, 0.7], [0.4, 0.7], [0, 0]]],
  sliding: [[[0, 0], [-0.4, 0.55], [0.4, 0.55], [0, 0]], [[-0.5, 0.8], [0.5, 0.8]]],
  pulled: [[[0, 0], [0, ARROW_LENGTH]], [[-0.28, 0.85], [0, ARROW_LENGTH], [0.28, 0.85]]],
  pushed: [[[0, 0], [0, ARROW_LENGTH]], [[-0.28, 0.45], [0, 0], [0.28, 0.45]]],
} satisfies Record<string, Glyph['paths']>;

/** A side that is left to itself has none. */
export function glyphOf(
  condition: BoundaryCondition | undefined,
  palette: Palette,
): Glyph | undefined {
  if (!condition) return undefined;
  const { kind } = condition;
  const values = [condition.value].flat();
  if (kind === 'dirichlet' || kind === 'displacement') {
    if (values.every((value) => value === null)) return undefined;
    if (values.includes(null)) return { paths: PATHS.sliding, colour: palette.ink, name: 'Slides' };
    return {
      paths: PATHS.held,
      colour: palette.ink,
      name: kind === 'dirichlet' ? 'Given' : 'Held',
    };
  }
  if (values.every((value) => Number(value) === 0)) return undefined;
  // A positive flux, like a positive pressure, goes into the body.
  const isInward = kind !== 'traction' && !(Number(values[0]) < 0);
  const name = kind === 'traction' || kind === 'pressure' ? 'Load' : 'Flux';
  return { paths: isInward ? PATHS.pushed : PATHS.pulled, colour: palette.violation, name };
}
