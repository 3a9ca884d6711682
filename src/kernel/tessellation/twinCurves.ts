import { BoxIndex } from '../common/boxIndex';
import type { Contact } from '../common/orientation';
import { distance, type Point3 } from '../space/surface';
import { shadowOf } from './closure';

/** Where two curves are compared. They are symmetric, and one is the middle. */
const SHARES = [0, 0.17, 0.39, 0.5, 0.61, 0.83, 1];

/** The curves that coincide with just one other, in pairs. A pair agrees when they run opposite ways. */
export function twinCurves(curves: readonly ((share: number) => Point3)[], gap: number): Contact[] {
  const samples = curves.map((pointAt) => SHARES.map((share) => pointAt(share)));
  const middleOf = (own: Point3[]): Point3 => own[SHARES.length >> 1];
  const index = new BoxIndex(samples.flatMap((own) => shadowOf(middleOf(own), 0)));
  return samples.flatMap((own, k): Contact[] => {
    const matches = (other: Point3[]): boolean =>
      other.every((point, i) => distance(point, own[i]) <= gap);
    const isOpposite = (other: number): boolean => matches(samples[other].toReversed());
    const same = index
      .touching(shadowOf(middleOf(own), gap))
      .filter((other) => matches(samples[other]) || isOpposite(other));
    return same.length === 2 && same[0] === k ? [[k, same[1], isOpposite(same[1])]] : [];
  });
}
