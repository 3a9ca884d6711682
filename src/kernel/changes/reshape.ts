// Changes of the level-1 mesh. Each keeps the surface where it can, and else says how far it moved.
import { perAxis, type Axis } from '../common/axis';
import { boxOf, rangeOf } from '../common/box';
import { HastsError } from '../common/errors';
import { countUpTo } from '../common/sorted';
import { segmentRows } from '../document/meshFields';
import type { Model } from '../document/model';
import type { Patch } from '../document/patch';
import type { RefinedBoxes } from '../hierarchy/refinedBoxes';
import { Blending } from '../space/blending';
import { fitSurface } from '../space/fit';
import { holdShape } from '../space/holdShape';
import { cartesian } from '../space/surface';
import { exactSurface } from '../space/transfer';
import type { MeshEdit } from '../tmesh/edits';
import { segmentsMissingFrom, type StepListener, type TMesh } from '../tmesh/mesh';
import { repairGreedily } from '../tmesh/repair';
import { violationsOf } from '../tmesh/violations';
import { editAcross } from './editAcross';
import { rebuild } from './rebuild';
import type { Changed } from './report';
import { onSurface, settle, staysFlat, withSameFunctions, type Carry, type Shaped } from './settle';

/**
 * A larger suitable mesh need not hold the old surface. With `lengthens` its segments are
 * then lengthened until it does; without, the surface is fitted.
 */
export function applyMeshEdit(model: Model, edit: MeshEdit, lengthens = true, patch = 0): Changed {
  const { remeshing, removed } = editAcross(model, patch, edit);
  const { meshes, carries } = remeshing;
  const edited = [...meshes];
  const shaped = settle(meshes, model.joins, carries.keys(), (index, mesh) => {
    const [own, carry] = [model.patches[index], remeshing.carryOf(index)];
    if (staysFlat(own)) return { mesh };
    return (
      (index !== patch && withSameFunctions(own, mesh, carry)) ||
      afterEdit(own, mesh, carry, edit, lengthens && removed.length === 0)
    );
  });
  const patches = model.patches.map(({ fields, mesh }, index) =>
    edit.kind === 'moveKnot' && fields.refined && carries.has(index)
      ? { ...fields, refined: followKnots(fields.refined, mesh, meshes[index]) }
      : fields,
  );
  const { model: next, report } = rebuild(model, { patches, shaped, details: 'fit' });
  if (
    edit.kind === 'degree' &&
    !next.isSuitable &&
    [...carries.keys()].some((own) => patches[own].details)
  ) {
    throw new HastsError(
      'With details, the degree can change only where the mesh is and stays analysis-suitable.',
    );
  }
  const before = remeshing.carryOf(patch)(model.patches[patch].mesh);
  const drawn = before ? segmentsMissingFrom(before, edited[patch]) : [];
  const lengthened = segmentsMissingFrom(edited[patch], meshes[patch]);
  const continued = [...shaped]
    .filter(([own, { surface }]) => own !== patch && surface)
    .map(([own]) => own);
  return { model: next, report: { ...report, removed, drawn, lengthened, continued } };
}

function afterEdit(
  patch: Patch,
  mesh: TMesh,
  carry: Carry,
  edit: MeshEdit,
  lengthens: boolean,
): Shaped {
  const source = patch.surface;
  const target = new Blending(mesh, source.blending);
  const exact = edit.kind === 'degree' ? undefined : exactSurface(source, target);
  if (exact) return onSurface(exact);

  const held = carry(source.blending.mesh);
  if (held && segmentsMissingFrom(mesh, held).length === 0) {
    if (violationsOf(mesh).length > 0) {
      const keptShape = { segments: segmentRows(held), controlPoints: cartesian(source.points) };
      return { ...fitted(patch, target), keptShape };
    }
    if (lengthens)
      return onSurface(holdShape({ blending: new Blending(held), points: source.points }, mesh));
  }
  return fitted(patch, target);
}

function fitted({ surface }: Patch, target: Blending): Shaped {
  const fit = fitSurface(surface, target);
  return { ...onSurface(fit.surface), fit };
}

interface RepairSettings {
  /** Use the greedy rule alone, although the surface may move. */
  readonly smallest?: boolean;
  /** The patch that `onStep` and the report tell of. */
  readonly patch?: number;
  readonly onStep?: StepListener;
}

export function repairModel(
  model: Model,
  { smallest, patch = 0, onStep }: RepairSettings = {},
): Changed {
  if (model.isSuitable) return { model, report: { lengthened: [] } };
  const meshes = model.patches.map(({ mesh }) => mesh);
  const faulty = [...meshes.keys()].filter(
    (own) => model.patches[own].topology.violations.length > 0,
  );
  const shaped = settle(meshes, model.joins, faulty, (index, start) => {
    const own = model.patches[index];
    const listener = index === patch ? onStep : undefined;
    if (!smallest && !staysFlat(own)) return onSurface(holdShape(own.surface, start, listener));
    const mesh = repairGreedily(start, { onStep: listener });
    if (staysFlat(own)) return { mesh };
    const target = new Blending(mesh);
    const exact = exactSurface(own.surface, target);
    return exact ? onSurface(exact) : fitted(own, target);
  });
  const { model: next, report } = rebuild(model, { shaped, details: 'fit' });
  const lengthened = segmentsMissingFrom(model.patches[patch].mesh, meshes[patch]);
  return { model: next, report: { ...report, lengthened } };
}

/** Stretches the refined boxes with the knot spans, so that the same elements stay refined. */
function followKnots(refined: RefinedBoxes, before: TMesh, after: TMesh): RefinedBoxes {
  const follow = (axis: Axis, x: number): number => {
    const [old, moved] = [before.knots[axis], after.knots[axis]];
    const span = countUpTo(old, x) - 1;
    if (span < 0 || span === old.length - 1) return x;
    if (old[span] === moved[span] && old[span + 1] === moved[span + 1]) return x;
    return (
      moved[span] +
      ((x - old[span]) / (old[span + 1] - old[span])) * (moved[span + 1] - moved[span])
    );
  };
  return refined.map((boxes) =>
    boxes.map((box) =>
      boxOf(perAxis((axis) => perAxis((end) => follow(axis, rangeOf(box, axis)[end])))),
    ),
  );
}
