import type { BezierMesh, Face, FaceSide } from '../../bezier/bezierMesh';
import { across, AXES, oriented, perAxis } from '../../common/axis';
import { boxOf, rangeOf, widened, type Box } from '../../common/box';
import { BoxIndex } from '../../common/boxIndex';
import { axisOf } from '../../common/sides';
import { counted, formatCount } from '../../common/words';
import { Faults, skipped, type EdgeListener, type Finding, type Progress } from './check';
import { Jumps } from './jumps';
import { Omissions } from './omissions';

/**
 * Finds the order of continuity across each face. It must be the degree less the multiplicity where
 * there are knots to say so, and at least C0 on a join and where there are none.
 */
export function checkContinuity(
  mesh: BezierMesh,
  progress?: Progress,
  onEdge?: EdgeListener,
): Finding {
  const jumps = new Jumps(mesh);
  const multiplicityAt = multiplicities(mesh);
  const faults = new Faults();
  const omissions = new Omissions(mesh);
  const counts = new Map<number, number>();
  let [faces, broken] = [0, 0];

  const compare = ([first, ...others]: Face): number => {
    let lowest = Infinity;
    for (const second of others) {
      jumps.load(first, second);
      const { inner, functions } = jumps;
      const found = jumps.order();
      lowest = Math.min(lowest, found);
      const promised =
        inner && mesh.originOf
          ? jumps.degree - multiplicityAt(inner.patch, inner.box, first)
          : found < 0 && isSlit(jumps)
            ? -1
            : 0;
      if (found < promised) broken++;
      functions.forEach((number, slot) => {
        let error = 0;
        for (let order = 0; order <= promised; order++)
          error = Math.max(error, jumps.jump(slot, order));
        if (!faults.measure(error, jumps.tolerance)) return;
        faults.blame(error, [first.element, second.element], [number]);
        if (jumps.listedBy[slot] === 3 || jumps.jump(slot, 0) <= jumps.tolerance) return;
        const [lacking, listing] = jumps.listedBy[slot] === 1 ? [second, first] : [first, second];
        omissions.note(lacking.element, number, listing.element);
      });
    }
    return lowest;
  };
  for (const face of mesh.faces('inner')) {
    if (faces++ % 1024 === 0) progress?.(Math.min(1, faces / (2 * mesh.elementCount)));
    const order = compare(face);
    counts.set(order, (counts.get(order) ?? 0) + 1);
    onEdge?.(face, order);
  }
  if (faces === 0) return skipped('No edge lies between elements.');

  const found = [...counts]
    .sort(([a], [b]) => a - b)
    .map(
      ([order, count]) =>
        `${order < 0 ? 'discontinuous' : `C${order}`} across ${formatCount(count)}`,
    )
    .join(', ');
  const wanted = mesh.originOf ? 'as smooth as the knots promise' : 'continuous';
  return faults.finding(
    `The functions are ${wanted}, within ${faults.error}, on ${counted(faces, 'edge')}: ${found}.`,
    `${omissions.sentences()}The functions are not ${wanted} on ${formatCount(broken)} of ${counted(faces, 'edge')}: a value or scaled derivative jumps by up to ${faults.error}. They are ${found}.`,
  );
}

/** True when each function that jumps ends on the face, and another takes over: a knot of full multiplicity. */
function isSlit(jumps: Jumps): boolean {
  const jumping = new Set(
    jumps.listedBy.filter((_, slot) => jumps.jump(slot, 0) > jumps.tolerance),
  );
  return jumping.has(1) && jumping.has(2) && !jumping.has(3);
}

/** From the functions' own knots, so that a partial crease lowers the promise only as far as it reaches. */
function multiplicities(mesh: BezierMesh): (patch: number, box: Box, side: FaceSide) => number {
  const creases = new Map<number, { boxes: number[]; counts: number[]; index?: BoxIndex }>();
  for (let number = 0; mesh.originOf && number < mesh.functionCount; number++) {
    for (const { patch, knots } of mesh.originOf(number).parts) {
      for (const axis of AXES) {
        const [own, other] = [knots[axis], knots[across(axis)]];
        for (let first = 0, end = 1; first < own.length; first = end++) {
          while (own[end] === own[first]) end++;
          if (end - first === 1) continue;
          const lines = creases.get(2 * patch + axis) ?? { boxes: [], counts: [] };
          creases.set(2 * patch + axis, lines);
          lines.boxes.push(
            ...boxOf(oriented(axis, [own[first], own[first]], [other[0], other.at(-1)!])),
          );
          lines.counts.push(end - first);
        }
      }
    }
  }
  return (patch, box, { side, range }) => {
    const axis = axisOf(side);
    const lines = creases.get(2 * patch + axis);
    if (!lines) return 1;
    const [from, to] = rangeOf(box, across(axis));
    const middle = oriented(axis, box[side], from + ((range[0] + range[1]) / 2) * (to - from));
    const found = (lines.index ??= new BoxIndex(lines.boxes)).touching(
      widened(boxOf(perAxis((k) => [middle[k], middle[k]])), 1e-13),
    );
    return found.reduce((most, k) => Math.max(most, lines.counts[k]), 1);
  };
}
