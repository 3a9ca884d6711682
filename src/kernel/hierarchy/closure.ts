import { across } from '../common/axis';
import { counted } from '../common/words';
import {
  followJunctions,
  junctionsOf,
  lengthenInPlace,
  nextBay,
  type Junction,
} from '../tmesh/junctions';
import type { StepListener, TMesh } from '../tmesh/mesh';
import { crossingJunctions } from '../tmesh/violations';

/**
 * Makes a freshly cut level suitable, in place and in rounds that depend on no ordering.
 * Saved documents rely on this rule: it is part of the file format.
 */
export function closeLevel(mesh: TMesh, onStep?: StepListener): void {
  const all = junctionsOf(mesh);
  // New edges only shorten other extensions, so each new violation involves a T-junction that moved.
  let unchecked = all.filter((junction) => junction.axis === 0);
  let besideRepeats = all.filter((junction) => isBesideRepeat(mesh, junction));

  for (let round = 1; ; round++) {
    let moving = besideRepeats.filter((junction) => facesZeroBay(mesh, junction));
    let reason = 'facing a bay of zero parametric length';
    if (moving.length === 0) {
      moving = unchecked.flatMap((junction) => {
        const crossing = crossingJunctions(mesh, junction);
        return crossing.length > 0 ? [junction, ...crossing] : [];
      });
      unchecked = [];
      reason = 'in a violation';
    }
    if (moving.length === 0) return;

    moving = followJunctions(mesh, moving);
    for (const bay of moving.map((junction) => nextBay(mesh, junction))) lengthenInPlace(mesh, bay);
    onStep?.(
      `Closure, round ${round}: lengthen by one bay the ${counted(moving.length, 'T-junction')} ${reason}.`,
      mesh,
    );
    unchecked = followJunctions(mesh, [...unchecked, ...moving]);
    besideRepeats = followJunctions(mesh, [...besideRepeats, ...moving]).filter((junction) =>
      isBesideRepeat(mesh, junction),
    );
  }
}

function isBesideRepeat(mesh: TMesh, { axis, at, direction }: Junction): boolean {
  const knots = mesh.knots[across(axis)];
  return knots[at] === knots[at + direction];
}

function facesZeroBay(mesh: TMesh, junction: Junction): boolean {
  const { from, to } = nextBay(mesh, junction);
  const knots = mesh.knots[across(junction.axis)];
  return knots[from] === knots[to];
}
