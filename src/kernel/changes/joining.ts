// Joins sides. Making them match changes no shape; only closing a gap does.
import { AXIS_NAMES, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { counted } from '../common/words';
import type { PatchFields } from '../document/document';
import { isCollapsed, sizeOf } from '../document/extent';
import type { Model } from '../document/model';
import type { Patch } from '../document/patch';
import { fieldsOfJoin, joinFieldsOf } from '../document/patches';
import { cartesian } from '../space/surface';
import { describeSide, Joins, type Join, type PatchSide } from '../tmesh/joins';
import { KNOT_TOLERANCE } from '../tmesh/knotEdits';
import { knotClusters, stripsThrough } from '../tmesh/matchSides';
import { matchExactly } from './elevate';
import { gapBetween, meetingSides, weightRatio } from './meeting';
import { rebuild } from './rebuild';
import type { Changed } from './report';
import { withoutConditionsOn } from './sideConditions';

/** As a share of the model's size: the least precision that a file is taken to have, and the usual one. */
const FINEST = 1e-11;
const USUAL = 1e-8;

/** Joins two sides whether or not they meet. The report says how far the surface moved. */
export function joinSides(model: Model, sides: Pair<PatchSide>, given?: boolean): Changed {
  model.checkSuitable('cannot be joined');
  const [a, b] = sides;
  for (const own of sides) {
    if (isCollapsed(model.patch(own.patch), own.side))
      throw new HastsError(
        `There is nothing to join: ${describeSide(own)} has collapsed to a point.`,
      );
  }
  const seam = model.joins.seamAt(a.patch, a.side);
  if (seam && seam === model.joins.seamAt(b.patch, b.side))
    throw new HastsError('These sides are joined already.');
  const reversed = given ?? gapBetween(model, a, b, true) < gapBetween(model, a, b, false);
  const join = { sides, reversed };
  const scaled = withScaledWeights(model, weightScales(model, [join], Infinity).scales);
  const { model: joined, report } = addJoins(scaled, [join]);
  const { model: next, notes } = withoutConditionsOn(joined, sides);
  return { model: next, report: { ...report, notes: [...(report.notes ?? []), ...notes] } };
}

/** Joins all sides that are the same curve within `precision`, a distance. */
export function joinMeetingSides(
  model: Model,
  precision?: number,
): { model: Model; warnings: string[] } {
  if (!model.isSuitable)
    return {
      model,
      warnings: ['No sides were joined, because the mesh is not analysis-suitable.'],
    };
  const size = sizeOf(model.patches);
  const reach = Math.max(precision ?? USUAL * size, FINEST * size);
  const meeting = meetingSides(model, reach);
  const { scales, agreeing } = weightScales(model, meeting, Math.max(1e-6, (100 * reach) / size));
  const warnings: string[] = [];
  const tellFree = (joins: readonly Join[], reason: string): void => {
    if (joins.length === 0) return;
    warnings.push(
      `In ${counted(joins.length, 'place')} sides meet but stay free, such as ${joins[0].sides.map(describeSide).join(' and ')}: ${reason}`,
    );
  };
  const isAgreeing = new Set(agreeing);
  tellFree(
    meeting.filter((join) => !isAgreeing.has(join)),
    'no scaling of their weights makes them agree.',
  );
  if (agreeing.length === 0) return { model, warnings };
  try {
    const snapped = withSnappedKnots(
      withScaledWeights(model, scales),
      agreeing,
      Math.min(1e-5, reach / size),
    );
    const { model: joined, report } = addJoins(snapped, agreeing, reach);
    const { model: next, notes } = withoutConditionsOn(
      joined,
      agreeing.flatMap(({ sides }) => sides),
    );
    return { model: next, warnings: [...warnings, ...(report.notes ?? []), ...notes] };
  } catch (error) {
    if (!(error instanceof HastsError)) throw error;
    tellFree(agreeing, `making them match would pass a limit. ${error.message}`);
    return { model, warnings };
  }
}

function addJoins(model: Model, added: readonly Join[], precision?: number): Changed {
  const joins = new Joins([...model.joins.list, ...added]);
  const touched = new Set(added.flatMap(({ sides }) => sides.map(({ patch }) => patch)));
  const degrees = model.patches.map(({ mesh }): [number, number] => [...mesh.degree]);
  return rebuild(model, {
    shaped: matchExactly(model, joins, degrees, touched),
    joins: [...joinFieldsOf(model.document), ...added.map(fieldsOfJoin)],
    touched,
    details: 'absorb',
    precision,
  });
}

/** A factor for each patch's weights, and the joins that then agree within `tolerance`, a share. */
function weightScales(
  model: Model,
  joins: readonly Join[],
  tolerance: number,
): { scales: number[]; agreeing: Join[] } {
  const scales = model.patches.map(() => 1);
  // Patches that are joined already scale together.
  const groups: number[][] = [];
  for (const { index } of model.patches) {
    if (groups[index]) continue;
    const group = model.joins.connected([index]);
    for (const patch of group) groups[patch] = group;
  }
  const agreeing = joins.filter((join) => {
    const { ratio, spread } = weightRatio(model, join);
    const [a, b] = join.sides.map(({ patch }) => patch);
    const factor = (ratio * scales[a]) / scales[b];
    if (spread > tolerance) return false;
    if (groups[a] === groups[b]) return Math.abs(factor - 1) <= tolerance;
    const [large, small] =
      groups[a].length >= groups[b].length ? [groups[a], groups[b]] : [groups[b], groups[a]];
    const scale = Math.abs(factor - 1) < 1e-13 ? 1 : small === groups[b] ? factor : 1 / factor;
    for (const patch of small) {
      scales[patch] *= scale;
      groups[patch] = large;
      large.push(patch);
    }
    return true;
  });
  return { scales, agreeing };
}

function withScaledWeights(model: Model, scales: readonly number[]): Model {
  return model.withPatches(({ index, fields, net }: Patch) => {
    const scale = scales[index];
    if (scale === 1) return undefined;
    return {
      controlPoints: (fields.controlPoints ?? cartesian(net.points)).map(([x, y, z, w]) => [
        x,
        y,
        z,
        w * scale,
      ]),
      details: fields.details?.map((own) => ({
        ...own,
        move: [own.move[0] * scale, own.move[1] * scale, own.move[2] * scale],
      })),
    };
  });
}

/** Knots that differ only in a file's last digits become one, where keeping both would leave slivers. */
function withSnappedKnots(model: Model, added: readonly Join[], tolerance: number): Model {
  const joins = new Joins([...model.joins.list, ...added]);
  const meshes = model.patches.map(({ mesh }) => mesh);
  const snapped: PatchFields['knots'][] = [];
  for (const strip of stripsThrough(joins, meshes.keys()).filter(({ length }) => length > 1)) {
    for (const cluster of knotClusters(meshes, strip, Math.max(KNOT_TOLERANCE, tolerance))) {
      const [low, high] = [cluster[0].value, cluster.at(-1)!.value];
      if (high - low <= 1e-15) continue;
      const own = new Map(cluster.map(({ member, value }) => [member, value]));
      const isFixed = cluster.some(
        ({ member, value }) =>
          own.get(member) !== value || model.patches[strip[member].patch].fields.refined,
      );
      for (const { member, index } of isFixed ? [] : cluster) {
        const { patch, axis, reversed } = strip[member];
        const knots = (snapped[patch] ??= model.patches[patch].fields.knots);
        const value = reversed ? 1 - (low + high) / 2 : (low + high) / 2;
        snapped[patch] = {
          ...knots,
          [AXIS_NAMES[axis]]: knots[AXIS_NAMES[axis]].with(index, value),
        };
      }
    }
  }
  return model.withPatches(({ index }) => snapped[index] && { knots: snapped[index] });
}
