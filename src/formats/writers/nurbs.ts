// What the formats of plain NURBS surfaces share.
import { across, perAxis, type Pair } from '../../kernel/common/axis';
import { axisOf, endOf, sideAt, type Side } from '../../kernel/common/sides';
import { counted } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import type { Patch } from '../../kernel/document/patch';
import {
  tensorSurfaces,
  type Cutting,
  type TensorSurface,
} from '../../kernel/document/tensorSurfaces';
import type { ControlPoint } from '../../kernel/space/surface';
import type { Warn } from './subject';

export const PROGRAM = 'HASTS Studio';

export interface NamedSurface extends TensorSurface {
  readonly name: string;
}

export function isRefined(patch: Patch): boolean {
  return patch.hasLevels
    ? patch.hierarchy.domains.length > 1
    : Boolean(patch.fields.refined?.[0]?.length);
}

/** Every patch's surface in turn, for a format that has no levels. */
export function surfacesOf(
  { patches }: Model,
  format: string,
  cutting: Cutting,
  warn: Warn,
): NamedSurface[] {
  const surfaces = patches.flatMap((patch) =>
    tensorSurfaces(patch, cutting).map((surface) => ({
      ...surface,
      name: patch.fields.name ?? '',
    })),
  );
  if (patches.some(isRefined))
    warn(`${format} holds the exact surface, but not its levels of refinement.`);
  if (surfaces.length > patches.length) {
    warn(
      `The file has ${counted(surfaces.length, 'surface')} in place of ${patches.length}: a patch is cut where it is torn, or where its details would multiply its control points.`,
    );
  }
  return surfaces;
}

export function isRational({ points }: Pick<TensorSurface, 'points'>): boolean {
  return points.some((point) => point[3] !== points[0][3]);
}

/** The control points of a side, in the direction of its parameter. */
export function pointsOn({ counts, points }: TensorSurface, side: Side): ControlPoint[] {
  const [axis, steps] = [axisOf(side), [1, counts[0]]];
  const first = endOf(side) * (counts[axis] - 1) * steps[axis];
  return Array.from(
    { length: counts[across(axis)] },
    (_, k) => points[first + k * steps[across(axis)]],
  );
}

/** Opposite sides are one curve if they have the same points, and weights in proportion. */
export function closedAxes(surface: TensorSurface, gap: number): Pair<boolean> {
  return perAxis((axis) => {
    const [low, high] = [0, 1].map((end) => pointsOn(surface, sideAt(axis, end)));
    return low.every((a, k) => {
      const b = high[k];
      const isNear = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) <= gap;
      return isNear && Math.abs((a[3] * high[0][3]) / (b[3] * low[0][3]) - 1) <= 1e-9;
    });
  });
}

/** For IGES and STEP, where a number without a point is an integer. */
export function real(value: number): string {
  const [digits, exponent] = String(value).split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}${exponent ? `E${exponent}` : ''}`;
}

/** 2 for points in the plane z = 0, which solvers then take for a planar domain. */
export function dimensionOf(nets: readonly { readonly points: readonly ControlPoint[] }[]): number {
  return nets.every(({ points }) => points.every((point) => point[2] === 0)) ? 2 : 3;
}

export function warnOfUnit({ document: { units } }: Model, format: string, warn: Warn): void {
  if (units)
    warn(`${format} has no unit, so the file does not say that its numbers are in ${units}.`);
}
