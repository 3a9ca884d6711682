// The last steps of every change to meshes, joins or domains: seams, boxes and details are made right again.
import { counted } from '../common/words';
import type { JoinFields, PatchFields } from '../document/document';
import { sizeOf } from '../document/extent';
import { withoutIdleBoxes } from '../document/idleBoxes';
import { Model } from '../document/model';
import type { Patch } from '../document/patch';
import { withPatches } from '../document/patches';
import { largestDeviation, type Deviation } from '../space/deviation';
import { polynomialPieces } from '../space/pieces';
import type { Terms } from '../space/surface';
import { termNets } from '../space/termNets';
import { absorbDetails } from './absorbDetails';
import { carryDetails } from './carryDetails';
import { fitDetails } from './fitDetails';
import { glue } from './glue';
import type { Changed } from './report';
import { fieldsOf, type Shaped } from './settle';

/** A surface that moves by this share of the model's size is kept. */
const EXACT = 1e-12;

export interface Plan {
  /** With the details that they should have, whether or not their levels can hold them. */
  readonly patches?: readonly PatchFields[];
  readonly shaped?: ReadonlyMap<number, Shaped>;
  readonly joins?: readonly JoinFields[];
  /** Besides those reshaped: the patches whose seams may not agree. */
  readonly touched?: Iterable<number>;
  /** What becomes of details that lose their function: fitted, or kept exactly on level 1. */
  readonly details: 'fit' | 'absorb';
  /** Set where the patches are no longer the old ones, so that no distance between them has a meaning. */
  readonly isRenumbered?: boolean;
  /** A distance below which the surface counts as kept. */
  readonly precision?: number;
}

export function rebuild(start: Model, plan: Plan): Changed {
  const {
    shaped = new Map<number, Shaped>(),
    patches = start.patches.map(({ fields }) => fields),
  } = plan;
  const fields = patches.map((own, patch) => fieldsOf(own, shaped.get(patch)));
  const size = sizeOf(start.patches);
  const rounding = Math.max(plan.precision ?? 0, EXACT * size);
  const fitted = new Set([...shaped.keys()].filter((patch) => shaped.get(patch)!.fit));
  const touched = new Set([...shaped.keys(), ...(plan.touched ?? [])]);

  const unglued = new Model(withPatches(start.document, fields, plan.joins), start);
  const affected = new Set(unglued.joins.connected(touched));
  const tidy = unglued.withPatches((patch) => {
    const refined = affected.has(patch.index) ? withoutIdleBoxes(patch) : patch.fields.refined;
    return refined === patch.fields.refined ? undefined : { refined };
  });
  // Details come first: two sides may agree as a whole, and yet differ on level 1.
  const { moved, notes, ...placed } = placeDetails(tidy, start.isSuitable, plan.details, rounding);
  const glued = glue(
    placed.model,
    new Set([...touched, ...(placed.remeshed ?? [])]),
    fitted,
    rounding,
  );
  const { model } = glued;

  let deviation: (Deviation & { patch: number }) | undefined;
  for (const patch of plan.isRenumbered ? [] : new Set([...fitted, ...glued.moved, ...moved])) {
    const [before, after] = [start.patches[patch], model.patches[patch]];
    if (after.fields.keptShape) continue;
    const isFitAlone =
      !glued.moved.has(patch) && !moved.has(patch) && !(after.hasLevels && after.detailTerms);
    const own = isFitAlone ? shaped.get(patch)!.fit!.deviation : deviationBetween(before, after);
    if (own.distance > (deviation?.distance ?? rounding)) deviation = { ...own, patch };
  }
  return {
    model,
    report: {
      deviation: deviation && { ...deviation, share: deviation.distance / size },
      ...(notes && { notes }),
    },
  };
}

function placeDetails(
  model: Model,
  wereShown: boolean,
  policy: Plan['details'],
  rounding: number,
): { model: Model; moved: ReadonlySet<number>; remeshed?: ReadonlySet<number>; notes?: string[] } {
  const moved = new Set<number>();
  const wanted = model.patches.map(({ fields }) => fields.details ?? []);
  if (wanted.every(({ length }) => length === 0)) return { model, moved };
  if (!model.isSuitable) {
    const hidden =
      'The details are kept, but are not shown until the mesh is analysis-suitable again.';
    return { model, moved, notes: wereShown ? [hidden] : undefined };
  }
  const bare = model.withPatches(({ fields }) => fields.details && { details: undefined });
  const { model: partial, lost } = carryDetails(bare, wanted, rounding);
  if (!lost) return { model: partial, moved };
  if (policy === 'fit') {
    const fit = fitDetails(partial, lost);
    return { model: fit.model, moved: fit.patches };
  }

  // New lines change the levels of all the patches that are joined to theirs.
  const group = new Set(
    model.joins.connected([...lost.keys()].filter((patch) => lost[patch].length > 0)),
  );
  const taken = wanted.map((details, patch) => (group.has(patch) ? details : []));
  const absorbed = absorbDetails(bare, taken);
  const count = taken.reduce((sum, { length }) => sum + length, 0);
  return {
    model: absorbed.model.withPatches(({ index }) =>
      group.has(index) ? undefined : { details: partial.patches[index].fields.details },
    ),
    moved,
    remeshed: absorbed.patches,
    notes: [
      `The new levels cannot hold the details. To keep the surface exactly, ${counted(count, 'detail')} went into the level-1 mesh, which has more lines for it.`,
    ],
  };
}

export function deviationBetween(before: Patch, after: Patch): Deviation {
  const sums = [before, after].map(({ surface, detailTerms }): Terms[] =>
    detailTerms && after.hasLevels ? [surface, detailTerms] : [surface],
  );
  const { boxes } = polynomialPieces(
    after.pieces.boxes,
    sums[0].map(({ blending }) => blending),
  );
  return largestDeviation(boxes, [termNets(sums[0], boxes), termNets(sums[1], boxes)]);
}
