import { across, type Pair } from '../common/axis';
import { overlaps, type Box } from '../common/box';
import { counted } from '../common/words';
import {
  describeJunction,
  junctionsByLine,
  junctionsOf,
  nextBay,
  type Junction,
} from '../tmesh/junctions';
import { lackingLines, linesOfKnots } from '../tmesh/knotLines';
import { withSegments, type StepListener, type TMesh } from '../tmesh/mesh';
import { nestingTest } from '../tmesh/nesting';
import { repairGreedily, type RepairOptions } from '../tmesh/repair';
import { violationsOf } from '../tmesh/violations';
import { Blending } from './blending';
import type { KnotFunctions } from './knotFunctions';
import type { Surface, Terms } from './surface';
import { transferSurface } from './transfer';

/**
 * Lengthens segments of `start` until it is suitable and holds the surface exactly.
 * The surface's own mesh must lie within `start`, on the same knots.
 */
export function holdShape(source: Surface, start: TMesh, onStep?: StepListener): Surface {
  const { blending } = source;
  // The test by T-junction says nothing about a mesh that was never suitable.
  const isSuitable = violationsOf(blending.mesh).length === 0;
  const failsNesting = isSuitable ? nestingTest(blending.mesh) : undefined;
  return hold([source], start, { failsNesting, onStep }, (_, __, id) => blending.localIndices(id));
}

/** The same for sums of any B-splines of its degree or lower. `start` needs only their knots. */
export function holdTerms(sources: readonly Terms[], start: TMesh): Surface {
  return hold(sources, start, {}, (mesh, functions, id) =>
    linesOfKnots(mesh, functions.localKnots(id)),
  );
}

interface Missed {
  readonly knots: Pair<number[]>;
  /** The mesh's lines that its knots lie on. */
  readonly indices: Pair<number[]>;
  readonly support: Box;
}

function hold(
  sources: readonly Terms[],
  start: TMesh,
  options: RepairOptions,
  indicesOf: (mesh: TMesh, functions: KnotFunctions, id: number) => Pair<number[]>,
): Surface {
  const { onStep } = options;
  for (let mesh = start; ;) {
    mesh = repairGreedily(mesh, options);
    const transfer = transferSurface(sources, new Blending(mesh));
    if (transfer.surface) return transfer.surface;

    const missed = sources.flatMap(({ blending }, k) =>
      transfer.missed[k].map((id) => ({
        knots: blending.localKnots(id),
        indices: indicesOf(mesh, blending, id),
        support: blending.support(id),
      })),
    );
    const absent = missed.flatMap(({ knots }) => lackingLines(mesh, knots, 'somewhere'));
    if (absent.length > 0) {
      mesh = withSegments(mesh, absent);
      continue;
    }
    const chosen = chooseJunctions(mesh, missed);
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
function chooseJunctions(mesh: TMesh, missed: readonly Missed[]): Junction[] {
  const junctions = junctionsOf(mesh);
  const onLine = junctionsByLine(junctions);
  const claims = new Map<Junction, { short: number; supports: Box[] }>();
  for (const { indices, support } of missed) {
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
      claim.supports.push(support);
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
