import { perCoordinate, WORLD_NAMES, type WorldAxis } from '../common/points';
import type { Point3 } from '../space/surface';
import type { DocumentFields } from './document';

export interface Symmetry {
  /** The plane on which this coordinate is `at`. */
  readonly axis: WorldAxis;
  readonly at: number;
  /** True when the model is one half, shown with its image. Otherwise it has both halves. */
  readonly isHalf: boolean;
}

/** A `symmetry` that is not as this program writes it is another program's, and has no effect. */
export function symmetryOf({ symmetry, mirrored }: DocumentFields): Symmetry | undefined {
  if (mirrored) return { axis: 1, at: 0, isHalf: true };
  const axis = WORLD_NAMES.indexOf(symmetry?.axis as 'x');
  if (axis < 0 || typeof symmetry!.at !== 'number' || !(Math.abs(symmetry!.at) < 1e50)) return;
  return { axis: axis as WorldAxis, at: symmetry!.at, isHalf: symmetry!.half === true };
}

/** Whatever `mirrored` can say is said by it, which every version reads. */
export function fieldsOfSymmetry(own?: Symmetry): Pick<DocumentFields, 'mirrored' | 'symmetry'> {
  if (own?.isHalf && own.axis === 1 && own.at === 0) return { mirrored: true, symmetry: undefined };
  return {
    mirrored: undefined,
    symmetry: own && { axis: WORLD_NAMES[own.axis], at: own.at, half: own.isHalf },
  };
}

export function reflected(point: Point3, { axis, at }: Pick<Symmetry, 'axis' | 'at'>): Point3 {
  return perCoordinate((k) => (k === axis ? 2 * at - point[k] : point[k]));
}
