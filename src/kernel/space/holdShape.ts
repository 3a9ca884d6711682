import { across } from '../common/axis';
import { overlaps, type Box } from '../common/box';
import { counted } from '../common/words';
import {
  describeJunction,
  junctionsByLine,
  junctionsOf,
  nextBay,
  type Junction,
} from '../tmesh/junctions';
import { withSegments, type StepListener, type TMesh } from '../tmesh/mesh';
import { nestingTest } from '../tmesh/nesting';
import { repairGreedily } from '../tmesh/repair';
import { violationsOf } from '../tmesh/violations';
import { Blending } from './blending';
import type { Surface } from './surface';
import { transferSurface } from './transfer';

/**
 * Lengthens segments of `start` until it is suitable and holds the surface exactly.
 * The surface's own mesh must lie within `start`, on the same knots.
 */
export function holdShape(source: Surface, start: TMesh, onStep?: StepListener): Surface {
  const coarse = source.blending.mesh;
  // The test by T-junction says nothing about a mesh that was never suitable.
  const failsNesting = violationsOf(coarse).length === 0 ? nestingTest(coarse) : undefined;
  for (let mesh = start; ;) {
    mesh = repairGreedily(mesh, { failsNesting, onStep });
    const { surface, missed } = transferSurface(source, new Blending(mesh));
    if (surface) return surface;

    const chosen = chooseJunctions(mesh, source.blending, missed);
    if (chosen.length === 0)
      throw new Error('A full grid does not hold a surface on its own knots');
    const before = mesh;
    mesh = withSegments(
      mesh,
      chosen.map((junction) => nextBay(before, junction)),
    );
    onStep?.(
      `The mesh is suitable, but does not yet reproduce ${counted(missed.length, 'function')} of the old surface. Lengthen by one bay, on their knot lines, ${chosen.map(describeJunction).join(' and ')}.`,
      mesh,
    );
  }
}

/** The T-junctions that stand in the way of most missed functions; one in each neighbourhood. */
function chooseJunctions(mesh: TMesh, source: Blending, missed: readonly number[]): Junction[] {
  const junctions = junctionsOf(mesh);
  const onLine = junctionsByLine(junctions);
  const claims = new Map<Junction, { short: number; supports: Box[] }>();
  for (const id of missed) {
    const indices = source.localIndices(id);
    const onKnotLines = indices.flatMap((lines, axis) =>
      lines.flatMap((line) => onLine(axis, line)),
    );
    for (const junction of onKnotLines) {
      const { axis, at, direction, faceEnd } = junction;
      const along = indices[across(axis)];
      const [near, far] = direction > 0 ? [along[0], along.at(-1)!] : [along.at(-1)!, along[0]];
      if ((at - near) * direction < 0 || (far - at) * direction <= 0) continue;
      const claim = claims.get(junction) ?? { short: 0, supports: [] };
      if ((far - faceEnd) * direction > 0) claim.short++;
      claim.supports.push(source.support(id));
      claims.set(junction, claim);
    }
  }
  if (claims.size === 0) return junctions;

  const ranked = [...claims].sort(
    ([, a], [, b]) => b.short - a.short || b.supports.length - a.supports.length,
  );
  const anyShort = ranked[0][1].short > 0;
  const taken: Box[] = [];
  const chosen: Junction[] = [];
  for (const [junction, { short, supports }] of ranked) {
    if (anyShort && short === 0) break;
    if (supports.some((support) => taken.some((other) => overlaps(support, other)))) continue;
    taken.push(...supports);
    chosen.push(junction);
  }
  return chosen;
}
