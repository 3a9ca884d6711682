// Makes the mirror image of a half model part of it.
import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import type { Side } from '../common/sides';
import { formatCount } from '../common/words';
import { withFields, type PatchFields } from '../document/document';
import { isCollapsed } from '../document/extent';
import { Model } from '../document/model';
import type { Patch } from '../document/patch';
import { fieldsOfJoin, joinFieldsOf, withPatches } from '../document/patches';
import { fieldsOfSymmetry, reflected, symmetryOf, type Symmetry } from '../document/symmetry';
import { mirrorReach, sidesOnPlane } from '../shaping/twins';
import { cartesian, type ControlPoint, type Point3 } from '../space/surface';
import type { Join, PatchSide } from '../tmesh/joins';
import type { Changed } from './report';
import { withConditionsMoved } from './sideConditions';

/** The whole model, with the two halves joined along the sides that lie in the plane. */
export function joinMirrorImage(start: Model): Changed {
  const plane = symmetryOf(start.document);
  if (!plane?.isHalf) throw new HastsError('The model has no mirror image to be joined with.');
  start.checkSuitable('cannot be joined with its mirror image');
  const count = start.patches.length;
  if (2 * count > LIMITS.patches) {
    throw new HastsError(
      `That would make ${formatCount(2 * count)} patches; the limit is ${formatCount(LIMITS.patches)}.`,
    );
  }
  const reach = mirrorReach(start);
  const standing = start.patches.map((patch) =>
    sidesOnPlane(patch, plane, reach).filter((side) => !isCollapsed(patch, side)),
  );
  const half = withSidesInPlane(start, standing, plane, reach);
  // Exchanging s and t turns the image right side out, and unlike reversing one it keeps the levels.
  const imageOf = ({ patch, side }: PatchSide): PatchSide => ({
    patch: patch + count,
    side: (side ^ 2) as Side,
  });
  const joins: Join[] = [
    ...half.joins.list.map(({ sides: [a, b], reversed }): Join => ({
      sides: [imageOf(a), imageOf(b)],
      reversed,
    })),
    ...standing.flatMap((sides, patch) =>
      sides.map((side): Join => ({
        sides: [{ patch, side }, imageOf({ patch, side })],
        reversed: false,
      })),
    ),
  ];
  const document = withPatches(
    withFields(half.document, fieldsOfSymmetry({ ...plane, isHalf: false })),
    [...half.patches.map(({ fields }) => fields), ...half.patches.map((own) => image(own, plane))],
    [...joinFieldsOf(half.document), ...joins.map(fieldsOfJoin)],
  );
  const { model, notes } = withConditionsMoved(new Model(document, half), (own) =>
    standing[own.patch].includes(own.side) ? [] : [own, imageOf(own)],
  );
  if (standing.every(({ length }) => length === 0))
    notes.push('No side lies in the mirror plane, so the two halves are not joined.');
  return { model, report: { notes } };
}

/** Joined sides need the very same points, where a file has them in the plane only to its last digit. */
function withSidesInPlane(model: Model, sides: Side[][], plane: Symmetry, reach: number): Model {
  const { axis, at } = plane;
  const numbers = model.patches.flatMap(({ index: patch, net }) =>
    sides[patch]
      .flatMap((side) => net.blending.onSide(side))
      .map((position) => model.controlPoints.numberOf({ patch, position })),
  );
  const isOnPlane = new Set(numbers);
  return model.withPatches(({ index: patch, fields, net, details, sequence }) => ({
    controlPoints: (fields.controlPoints ?? cartesian(net.points)).map((point, position) =>
      isOnPlane.has(model.controlPoints.numberOf({ patch, position }))
        ? (point.with(axis, at) as unknown as ControlPoint)
        : point,
    ),
    details: fields.details?.map((own, k) => {
      const { level, id } = details[k];
      if (!sides[patch].some((side) => sequence.level(level).isOnSide(id, side))) return own;
      if (Math.abs(own.move[axis]) > reach) {
        throw new HastsError(
          `A detail of level ${level + 1} lifts a side of patch ${patch + 1} off the mirror plane. Clear it first.`,
        );
      }
      return { ...own, move: own.move.with(axis, 0) as unknown as Point3 };
    }),
  }));
}

function image({ fields, topology }: Patch, plane: Symmetry): PatchFields {
  const { name, degree, knots, segments, controlPoints, refined, details } = fields;
  const { anchors, count } = topology.blending;
  const byColumns = Array.from({ length: count }, (_, id) => id).sort(
    (a, b) => anchors[4 * a] - anchors[4 * b] || anchors[4 * a + 2] - anchors[4 * b + 2],
  );
  return withFields(fields, {
    name: name && `${name}, mirrored`,
    degree: [degree[1], degree[0]],
    knots: { s: knots.t, t: knots.s },
    segments: segments && { vertical: segments.horizontal, horizontal: segments.vertical },
    controlPoints: byColumns.map((id): ControlPoint => {
      const [x, y, z, w] = controlPoints![id];
      return [...reflected([x, y, z], plane), w];
    }),
    refined: refined?.map((boxes) => boxes.map(([s0, s1, t0, t1]) => [t0, t1, s0, s1])),
    details: details?.map((own) => ({
      ...own,
      knots: { s: own.knots.t, t: own.knots.s },
      move: reflected(own.move, { axis: plane.axis, at: 0 }),
    })),
  });
}
