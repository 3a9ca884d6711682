import type { Axis, Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import type { Side } from '../common/sides';
import { withFields, type DocumentFields, type PatchFields } from '../document/document';
import type { Model } from '../document/model';
import type { Cell } from '../hierarchy/cells';
import type { Region } from '../hierarchy/marking';
import type { Choice } from '../shaping/influence';
import { cartesian, type ControlPoint, type Point3 } from '../space/surface';
import type { MeshEdit } from '../tmesh/edits';
import type { PatchSide } from '../tmesh/joins';
import { addDetail } from './addDetail';
import { clearDetails } from './clearDetails';
import { elevateModel } from './elevate';
import { joinMeetingSides, joinSides } from './joining';
import { flattenHandles, type FlatPlane } from './flattenHandles';
import { joinMirrorImage } from './joinMirrorImage';
import { moveHandles, type Motion } from './moveHandles';
import { pullSurface } from './pullSurface';
import { deletePatch, unjoinSide } from './parting';
import { rebuild } from './rebuild';
import {
  coarsenModel,
  refineModel,
  refineModelSingleLevel,
  refineModelToCells,
  type RefineSettings,
} from './refine';
import type { Changed, ChangeReport, Listeners } from './report';
import { applyMeshEdit, repairModel } from './reshape';
import { inRounds } from './rounds';
import { setSymmetry, type SymmetryWish } from './setSymmetry';
import { smoothHandles } from './smoothHandles';
import { splitPatch } from './splitPatch';

export type { ChangeReport };

/** Everything that can be done to a document. `patch` is the one that it acts on and reports of. */
export type Change = { readonly patch?: number } & (
  | { readonly kind: 'edit'; readonly edit: MeshEdit; readonly lengthen: boolean }
  | { readonly kind: 'repair'; readonly smallest: boolean }
  | {
      readonly kind: 'refine';
      readonly region: Region;
      readonly settings: RefineSettings;
      readonly times?: number;
    }
  | {
      readonly kind: 'singleLevel';
      readonly region: Region;
      readonly rings: number;
      readonly times?: number;
    }
  /** Refines until each is an element. */
  | { readonly kind: 'cells'; readonly cells: readonly Cell[] }
  | { readonly kind: 'coarsen'; readonly region: Region; readonly graded?: number }
  /** Raises every patch to this degree, where its own is lower. */
  | { readonly kind: 'elevate'; readonly degree: Pair<number> }
  /** Without `reversed`, the way in which the sides lie nearer to each other. */
  | { readonly kind: 'join'; readonly sides: Pair<PatchSide>; readonly reversed?: boolean }
  /** Joins all free sides that meet. */
  | { readonly kind: 'joinMeeting'; readonly precision?: number }
  | { readonly kind: 'unjoin'; readonly side: Side }
  /** Cuts the patch where coordinate `axis` is `value`, and so the patches that the line runs on through. */
  | { readonly kind: 'splitPatch'; readonly axis: Axis; readonly value: number }
  | { readonly kind: 'deletePatch' }
  /** Takes away all finer levels of all patches. Level 1 is fitted to their details. */
  | { readonly kind: 'unrefine' }
  | { readonly kind: 'showAll' }
  | ({ readonly kind: 'moveHandles'; readonly motion: Motion } & Choice)
  | ({ readonly kind: 'flatten'; readonly plane: FlatPlane } & Choice)
  | ({ readonly kind: 'smooth' } & Choice)
  | {
      readonly kind: 'pull';
      readonly level: number;
      readonly at: Pair<number>;
      readonly by: Point3;
    }
  | { readonly kind: 'addDetail'; readonly level: number; readonly at: Pair<number> }
  | { readonly kind: 'clearDetails'; readonly level: number; readonly handles?: readonly number[] }
  | { readonly kind: 'symmetry'; readonly symmetry?: SymmetryWish }
  | { readonly kind: 'joinMirrorImage' }
  | { readonly kind: 'point'; readonly id: number; readonly point: ControlPoint }
  | { readonly kind: 'fields'; readonly fields: Partial<DocumentFields & PatchFields> }
);

/** The page, the command line and the library all change a document through this. */
export function applyChange(start: Model, change: Change, listeners: Listeners = {}): Changed {
  const { index: patch } = start.patch(change.patch ?? 0);
  const { onStep } = listeners;
  switch (change.kind) {
    case 'edit':
      return applyMeshEdit(start, change.edit, change.lengthen, patch);
    case 'repair':
      return repairModel(start, { smallest: change.smallest, patch, onStep });
    case 'refine':
      return inRounds(start, change, listeners, (model) =>
        refineModel(model, change.region, change.settings),
      );
    case 'singleLevel':
      return inRounds(start, change, listeners, (model) =>
        refineModelSingleLevel(model, change.region, change.rings, onStep, patch),
      );
    case 'cells':
      return inRounds(start, { region: { kind: 'all' }, patch }, listeners, (model) =>
        refineModelToCells(model, change.cells),
      );
    case 'coarsen':
      return inRounds(start, change, listeners, (model) =>
        coarsenModel(model, change.region, change.graded),
      );
    case 'elevate':
      return elevateModel(start, change.degree);
    case 'join':
      return joinSides(start, change.sides, change.reversed);
    case 'joinMeeting': {
      const { model, warnings } = joinMeetingSides(start, change.precision);
      return { model, report: { notes: warnings } };
    }
    case 'unjoin':
      return unjoinSide(start, { patch, side: change.side });
    case 'splitPatch':
      return splitPatch(start, patch, change.axis, change.value);
    case 'deletePatch':
      return deletePatch(start, patch);
    case 'unrefine':
      return rebuild(start, {
        patches: start.patches.map(({ fields }) => withFields(fields, { refined: undefined })),
        touched: start.patches.keys(),
        details: 'fit',
      });
    case 'showAll':
      return {
        model: start.withPatches(({ fields }) =>
          fields.hidden ? { hidden: undefined } : undefined,
        ),
        report: {},
      };
    case 'moveHandles':
      return moveHandles(start, change, change.motion);
    case 'flatten':
      return flattenHandles(start, change, change.plane);
    case 'smooth':
      return smoothHandles(start, change);
    case 'pull':
      return pullSurface(start, change.level, { patch, at: change.at }, change.by);
    case 'addDetail':
      return addDetail(start, change.level, { patch, at: change.at });
    case 'clearDetails':
      return clearDetails(start, change.level, change.handles);
    case 'symmetry':
      return setSymmetry(start, change.symmetry);
    case 'joinMirrorImage':
      return joinMirrorImage(start);
    case 'point':
      return { model: withPoint(start, patch, change.id, change.point), report: {} };
    case 'fields':
      return { model: start.with(change.fields, patch), report: {} };
  }
}

/** Moves a control point in every patch that shares it. */
function withPoint(model: Model, patch: number, id: number, point: ControlPoint): Model {
  if (!point.every((value) => Math.abs(value) < 1e50))
    throw new HastsError('A control point needs numbers below 1e50.');
  if (!(point[3] > 1e-50)) throw new HastsError(`The weight is ${point[3]}; it must be above 0.`);
  const { controlPoints } = model;
  const parts = controlPoints.partsOf(controlPoints.numberOf({ patch, position: id }));
  return model.withPatches(({ index, fields, net }) => {
    const own = parts.filter((part) => part.patch === index);
    if (own.length === 0) return undefined;
    const points = [...(fields.controlPoints ?? cartesian(net.points))];
    for (const { position } of own) points[position] = point;
    return { controlPoints: points, keptShape: undefined };
  });
}
