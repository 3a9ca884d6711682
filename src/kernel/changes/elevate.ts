import { AXES, perAxis, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { counted } from '../common/words';
import type { Model } from '../document/model';
import { holdTerms } from '../space/holdShape';
import type { Joins } from '../tmesh/joins';
import { continueLines, matchKnots, stripsThrough } from '../tmesh/matchSides';
import { raiseDegree } from '../tmesh/raiseDegree';
import { checkDegree } from '../tmesh/validity';
import { rebuild } from './rebuild';
import type { Changed } from './report';
import { onSurface, settle, staysFlat, withSameFunctions, type Shaped } from './settle';

/** Raises every patch to a degree, where its own is lower, and keeps the surface. */
export function elevateModel(model: Model, degree: Pair<number>): Changed {
  for (const axis of AXES) checkDegree(degree[axis], axis);
  model.checkSuitable('cannot be raised in degree');
  const above = model.patches.filter(({ mesh }) =>
    AXES.some((axis) => mesh.degree[axis] > degree[axis]),
  );
  if (above.length === model.patches.length) {
    throw new HastsError(
      `The degree is ${above[0].mesh.degree.join(' x ')} already. It cannot fall to ${degree.join(' x ')} and keep the surface.`,
    );
  }
  const wanted = model.patches.map(({ mesh }) =>
    perAxis((axis) => Math.max(degree[axis], mesh.degree[axis])),
  );
  const shaped = matchExactly(model, model.joins, wanted, wanted.keys());
  const { model: next, report } = rebuild(model, { shaped, details: 'absorb' });
  const higher = next.patches.filter(({ mesh }) =>
    AXES.some((axis) => mesh.degree[axis] > degree[axis]),
  );
  const notes = [...(report.notes ?? [])];
  if (higher.length > 0) {
    notes.push(
      `The degree is higher than asked for in ${counted(higher.length, 'patch', 'patches')}, such as patch ${higher[0].index + 1}: it was so before, or joins tie it to a direction that is.`,
    );
  }
  return { model: next, report: { ...report, notes } };
}

/**
 * The same surfaces on meshes whose sides match under `joins`, in the strips through the `touched`
 * patches. Each strip gets the highest of its `degrees`, and the union of its knots.
 */
export function matchExactly(
  model: Model,
  joins: Joins,
  degrees: [number, number][],
  touched: Iterable<number>,
): Map<number, Shaped> {
  const seeds = [...touched];
  for (const strip of stripsThrough(joins, seeds)) {
    const highest = strip.reduce(
      (most, { patch, axis }) => Math.max(most, degrees[patch][axis]),
      0,
    );
    for (const { patch, axis } of strip) degrees[patch][axis] = highest;
  }
  const raised = new Set<number>();
  const meshes = model.patches.map(({ mesh, index }) => {
    if (AXES.every((axis) => mesh.degree[axis] === degrees[index][axis])) return mesh;
    raised.add(index);
    return raiseDegree(mesh, degrees[index]);
  });
  const carries = matchKnots(meshes, joins, [...seeds, ...raised]);
  const changed = [...raised, ...carries.keys(), ...continueLines(meshes, joins, seeds)];
  return settle(meshes, joins, changed, (index, mesh) => {
    const own = model.patches[index];
    const same =
      !raised.has(index) && withSameFunctions(own, mesh, carries.get(index) ?? ((old) => old));
    if (same) return same;
    const surface = holdTerms([own.net], mesh);
    return staysFlat(own) && joins.seamsOf(index).length === 0
      ? { mesh: surface.blending.mesh }
      : onSurface(surface);
  });
}
