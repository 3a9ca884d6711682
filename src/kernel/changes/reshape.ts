// Changes of the level-1 mesh. Each keeps the surface where it can, and else says how far it moved.
import { perAxis, type Axis } from '../common/axis';
import { boxOf, rangeOf } from '../common/box';
import { countUpTo } from '../common/sorted';
import type { RefinedBoxes } from '../hierarchy/refinedBoxes';
import { Blending } from '../space/blending';
import { fitSurface, type Deviation } from '../space/fit';
import { holdShape } from '../space/holdShape';
import { cartesian, surfaceSize, type Surface } from '../space/surface';
import { transferSurface } from '../space/transfer';
import { editMesh, type MeshEdit } from '../tmesh/edits';
import { segmentsMissingFrom, type Segment, type StepListener, type TMesh } from '../tmesh/mesh';
import { repairGreedily } from '../tmesh/repair';
import { violationsOf } from '../tmesh/violations';
import type { PatchFields } from '../document/document';
import { meshFields, segmentRows, surfaceFields } from '../document/meshFields';
import type { Model } from '../document/model';
import type { Changed } from './report';

/** A fit this close, as a share of the surface's size, has kept the surface. */
const EXACT = 1e-12;

interface Reshaped {
  readonly model: Model;
  /** Absent when the surface is kept. */
  readonly deviation?: Deviation;
  /** What was added to reach suitability or to keep the surface, on the new knots. */
  readonly lengthened: readonly Segment[];
}

interface Edited extends Reshaped {
  /** What the edit drew, on the new knots. */
  readonly drawn: readonly Segment[];
  /** What it took away, on the old knots. */
  readonly removed: readonly Segment[];
}

/**
 * A larger suitable mesh need not hold the old surface. With `lengthenToKeepShape` its segments are
 * then lengthened until it does; without, the surface is fitted.
 */
export function applyMeshEdit(model: Model, edit: MeshEdit, lengthenToKeepShape = true): Changed {
  return reported(model, edited(model, edit, lengthenToKeepShape));
}

export function repairModel(model: Model, settings: RepairSettings = {}): Changed {
  return reported(model, repaired(model, settings));
}

function reported(start: Model, { model, deviation, ...segments }: Reshaped): Changed {
  const share = deviation && deviation.distance / surfaceSize(start.surface);
  return {
    model,
    report: { ...segments, deviation: deviation && { ...deviation, share: share!, patch: 0 } },
  };
}

function edited(model: Model, edit: MeshEdit, lengthenToKeepShape: boolean): Edited {
  const { mesh, carry, removed } = editMesh(model.mesh, edit);
  const before = carry(model.mesh);
  const change = {
    removed,
    drawn: before ? segmentsMissingFrom(before, mesh) : [],
    lengthened: [],
  };
  const { controlPoints, refined } = model.onlyPatch.fields;
  if (edit.kind === 'moveKnot' && refined) {
    model = model.with({ refined: followKnots(refined, model.mesh, mesh) });
  }
  if (!controlPoints) return { ...change, model: model.withMesh(meshFields(mesh)) };

  const source = model.surface;
  const target = new Blending(mesh);
  const exact = edit.kind === 'degree' ? undefined : transferSurface(source, target).surface;
  if (exact) return { ...change, model: onSurface(model, exact) };

  const held = carry(source.blending.mesh);
  if (held && segmentsMissingFrom(mesh, held).length === 0) {
    if (violationsOf(mesh).length > 0) {
      const keptShape = { segments: segmentRows(held), controlPoints: cartesian(source.points) };
      return { ...change, model: onSurface(model, fitSurface(source, target).surface, keptShape) };
    }
    if (lengthenToKeepShape && removed.length === 0) {
      return {
        ...change,
        ...holding(model, { blending: new Blending(held), points: source.points }, mesh),
      };
    }
  }
  return { ...change, ...fitted(model, target) };
}

interface RepairSettings {
  /** Use the greedy rule alone, although the surface may move. */
  readonly smallest?: boolean;
  readonly onStep?: StepListener;
}

function repaired(model: Model, { smallest, onStep }: RepairSettings): Reshaped {
  if (model.isSuitable) return { model, lengthened: [] };
  const isFlat = !model.onlyPatch.fields.controlPoints;
  if (!smallest && !isFlat) return holding(model, model.surface, model.mesh, onStep);

  const mesh = repairGreedily(model.mesh, { onStep });
  const lengthened = segmentsMissingFrom(model.mesh, mesh);
  if (isFlat) return { model: model.withMesh(meshFields(mesh)), lengthened };
  const target = new Blending(mesh);
  const exact = transferSurface(model.surface, target).surface;
  return { lengthened, ...(exact ? { model: onSurface(model, exact) } : fitted(model, target)) };
}

function onSurface(model: Model, surface: Surface, keptShape?: PatchFields['keptShape']): Model {
  return model.withMesh({ ...surfaceFields(surface), keptShape });
}

function holding(model: Model, source: Surface, mesh: TMesh, onStep?: StepListener): Reshaped {
  const surface = holdShape(source, mesh, onStep);
  return {
    model: onSurface(model, surface),
    lengthened: segmentsMissingFrom(mesh, surface.blending.mesh),
  };
}

function fitted(model: Model, target: Blending): Omit<Reshaped, 'lengthened'> {
  const { surface, deviation } = fitSurface(model.surface, target);
  const moved = deviation.distance > EXACT * surfaceSize(model.surface);
  return { model: onSurface(model, surface), deviation: moved ? deviation : undefined };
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
