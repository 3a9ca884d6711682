import { HastsError } from '../../kernel/common/errors';
import { perCoordinate } from '../../kernel/common/points';
import { formatCount } from '../../kernel/common/words';
import type { ControlPoint, Point3 } from '../../kernel/space/surface';

/** An affine map, as the three rows of [R | T]. */
export type Matrix = readonly number[];

/** The matrices apply in their order. */
export function placed(point: Point3, matrices: readonly Matrix[]): Point3 {
  return matrices.reduce<Point3>(
    ([x, y, z], m) =>
      perCoordinate((k) => m[4 * k] * x + m[4 * k + 1] * y + m[4 * k + 2] * z + m[4 * k + 3]),
    point,
  );
}

export function placedNet(
  points: readonly ControlPoint[],
  matrices: readonly Matrix[],
): readonly ControlPoint[] {
  if (matrices.length === 0) return points;
  return points.map(([x, y, z, w]) => [...placed([x, y, z], matrices), w]);
}

export function scaling(factor: number, [x, y, z]: readonly number[] = [0, 0, 0]): Matrix {
  return [factor, 0, 0, x, 0, factor, 0, y, 0, 0, factor, z];
}

/** Copies of copies multiply, so a small file can ask for any number. */
const MAX_PLACEMENTS = 100_000;

export function checkPlacementCount(count: number): void {
  if (count <= MAX_PLACEMENTS) return;
  throw new HastsError(
    `The file places more than the limit of ${formatCount(MAX_PLACEMENTS)} faces.`,
  );
}

/** One place of a thing within what holds it. */
export interface Holding<T> {
  readonly holder: T;
  readonly matrices: readonly Matrix[];
}

const MAX_NESTING = 200;

/** Gives every place where a thing stands. One that has no list of holdings stands where it is. */
export function placeFinder<T>(
  holdingsOf: (thing: T) => readonly Holding<T>[] | undefined,
): (thing: T) => Matrix[][] {
  const known = new Map<T, Matrix[][]>();
  const placesOf = (thing: T, depth = 0): Matrix[][] => {
    if (depth > MAX_NESTING) throw new HastsError("The file's parts hold each other in a circle.");
    if (!known.has(thing)) {
      let count = 0;
      const places = holdingsOf(thing)?.flatMap(({ holder, matrices }) => {
        const outer = placesOf(holder, depth + 1);
        checkPlacementCount((count += outer.length));
        return outer.map((further) => [...matrices, ...further]);
      });
      known.set(thing, places ?? [[]]);
    }
    return known.get(thing)!;
  };
  return (thing) => placesOf(thing);
}
