import { HastsError } from '../kernel/common/errors';
import { sameJson } from '../kernel/common/sameJson';
import type { HastsDocument } from '../kernel/document/document';
import type { Model } from '../kernel/document/model';
import {
  coarsenModel,
  refineModel,
  refineModelSingleLevel,
  type Marked,
  type RefineSettings,
} from '../kernel/document/refine';
import { applyMeshEdit, repairModel } from '../kernel/document/reshape';
import type { Region } from '../kernel/hierarchy/marking';
import type { Deviation } from '../kernel/space/fit';
import { cartesian, surfaceSize, type ControlPoint } from '../kernel/space/surface';
import type { MeshEdit } from '../kernel/tmesh/edits';
import type { Segment } from '../kernel/tmesh/mesh';

/** Everything that a gesture or a command can do to a document. */
export type Change =
  | { readonly kind: 'edit'; readonly edit: MeshEdit; readonly lengthen: boolean }
  | { readonly kind: 'repair'; readonly smallest: boolean }
  | { readonly kind: 'refine'; readonly region: Region; readonly settings: RefineSettings }
  | { readonly kind: 'singleLevel'; readonly region: Region; readonly rings: number }
  | { readonly kind: 'coarsen'; readonly region: Region; readonly graded?: number }
  | { readonly kind: 'point'; readonly id: number; readonly point: ControlPoint }
  | { readonly kind: 'fields'; readonly fields: Partial<HastsDocument> };

/** What a change did, for the views to point out. */
export interface ChangeReport {
  readonly drawn?: readonly Segment[];
  readonly lengthened?: readonly Segment[];
  /** On the knots from before the change. */
  readonly removed?: readonly Segment[];
  /** With its share of the surface's size. */
  readonly deviation?: Deviation & { readonly share: number };
  /** The boxes of the marked elements. */
  readonly marked?: Float64Array;
  readonly asked?: readonly number[];
  readonly propagated?: readonly number[];
  readonly splitOutside?: number;
}

export function applyChange(start: Model, change: Change): { model: Model; report: ChangeReport } {
  switch (change.kind) {
    case 'edit':
    case 'repair': {
      const { model, deviation, ...segments } =
        change.kind === 'edit'
          ? applyMeshEdit(start, change.edit, change.lengthen)
          : repairModel(start, change);
      const report = {
        ...segments,
        deviation: deviation && {
          ...deviation,
          share: deviation.distance / surfaceSize(start.surface),
        },
      };
      return { model, report };
    }
    case 'refine':
      return withMarked(start, refineModel(start, change.region, change.settings));
    case 'singleLevel':
      return withMarked(start, refineModelSingleLevel(start, change.region, change.rings));
    case 'coarsen':
      return withMarked(start, coarsenModel(start, change.region, change.graded));
    case 'point':
      return { model: withPoint(start, change.id, change.point), report: {} };
    case 'fields':
      return { model: start.with(change.fields), report: {} };
  }
}

function withMarked(
  start: Model,
  { model, marked, ...rest }: Marked,
): { model: Model; report: ChangeReport } {
  return {
    model: marked.length > 0 ? model : start,
    report: { ...rest, marked: start.topology.sequence.boxesOf(marked) },
  };
}

function withPoint(model: Model, id: number, point: ControlPoint): Model {
  if (!point.every((value) => Math.abs(value) < 1e50))
    throw new HastsError('A control point needs numbers below 1e50.');
  if (!(point[3] > 1e-50)) throw new HastsError(`The weight is ${point[3]}; it must be above 0.`);
  const points = model.document.controlPoints ?? cartesian(model.net.points);
  return model.with({ controlPoints: points.with(id, point), keptShape: undefined });
}

/** The fields that differ. The page shares the others between its versions. */
export function changedFields(before: HastsDocument, after: HastsDocument): Partial<HastsDocument> {
  const names = Object.keys({ ...before, ...after }) as (keyof HastsDocument)[];
  return Object.fromEntries(
    names.filter((name) => !sameJson(before[name], after[name])).map((name) => [name, after[name]]),
  );
}
