import { AXES } from '../common/axis';
import { counted } from '../common/words';
import type { Model } from '../document/model';
import { controlPointMap } from '../hierarchy/dofMap';
import { refineToCells, type Cell } from '../hierarchy/cells';
import type { OnPatch } from '../hierarchy/joinedLevels';
import { markActive, markMergeable, type Region } from '../hierarchy/marking';
import { coarsenElements, refineElements, type RefinementRules } from '../hierarchy/refinement';
import { Blending } from '../space/blending';
import { holdShape } from '../space/holdShape';
import { countSplit, newPoints } from '../space/singleLevel';
import type { StepListener, TMesh } from '../tmesh/mesh';
import { halveBoxes } from '../tmesh/split';
import { Remeshing } from './editAcross';
import { rebuild } from './rebuild';
import type { ChangeReport, Totals } from './report';
import { onSurface, settle, staysFlat, withSameFunctions } from './settle';

type Added = 'asked' | 'propagated' | 'splitOutside';

export interface Marked extends Pick<ChangeReport, 'deviation' | 'notes'> {
  readonly model: Model;
  /** Elements of the model that the change started from. */
  readonly marked: readonly OnPatch[];
  /** What single-level refinement added: in all, and to one patch. */
  readonly added?: Pick<Totals, Added> & { of(patch: number): Required<Pick<ChangeReport, Added>> };
}

export interface RefineSettings extends RefinementRules {
  /** Rings of neighbours to add to the marked elements. */
  readonly rings?: number;
}

export function refineModel(model: Model, region: Region, settings: RefineSettings = {}): Marked {
  model.checkSuitable('cannot be refined');
  const marked = markActive(model.hierarchies, region, settings.rings);
  return {
    model: model.withHierarchies(refineElements(model.hierarchies, marked, settings)),
    marked,
  };
}

export function refineModelToCells(model: Model, cells: readonly Cell[]): Marked {
  model.checkSuitable('cannot be refined');
  const { hierarchies, marked } = refineToCells(model.hierarchies, cells);
  return { model: model.withHierarchies(hierarchies), marked };
}

/** Details that lose their functions are fitted. */
export function coarsenModel(model: Model, region: Region, graded?: number): Marked {
  model.checkSuitable('cannot be coarsened');
  const marked = markMergeable(model.hierarchies, region);
  const coarse = model.withHierarchies(coarsenElements(model.hierarchies, marked, graded));
  if (!model.patches.some(({ fields }) => fields.details)) return { model: coarse, marked };
  const { model: next, report } = rebuild(model, {
    patches: coarse.patches.map(({ fields }) => fields),
    details: 'fit',
  });
  return { model: next, marked, deviation: report.deviation };
}

/** Refines the level-1 meshes themselves. The region marks level-1 elements; finer levels stay on top. */
export function refineModelSingleLevel(
  model: Model,
  region: Region,
  rings = 0,
  onStep?: StepListener,
  watched = 0,
): Required<Pick<Marked, 'added'>> & Marked {
  model.checkSuitable('cannot be refined');
  const marked = markActive(model.hierarchies.unrefined(), region, rings);
  const markedIn = model.patches.map((): number[] => []);
  for (const { patch, id } of marked) markedIn[patch].push(id);
  const remeshing = new Remeshing(model);
  for (const { index, mesh, sequence } of model.patches.filter(
    (own) => markedIn[own.index].length > 0,
  )) {
    const [split, { carry }] = halveBoxes(
      mesh,
      markedIn[index].map((id) => sequence.level(0).indexBox(id)),
      AXES,
    );
    remeshing.set(index, { mesh: split, carry });
  }
  remeshing.matchKnots();
  const split = [...remeshing.meshes];
  onStep?.(
    `Split the ${counted(marked.length, 'marked element')} in four. Each cut runs on to the next segment.`,
    split[watched],
  );
  const coarseOf = (patch: number): TMesh => remeshing.carryOf(patch)(model.patches[patch].mesh)!;
  const blendings: Blending[] = [];
  const shaped = settle(remeshing.meshes, model.joins, remeshing.carries.keys(), (index, mesh) => {
    const own = model.patches[index];
    const same = withSameFunctions(own, mesh, remeshing.carryOf(index));
    if (same) return same;
    const source = { blending: new Blending(coarseOf(index)), points: own.net.points };
    const surface = holdShape(source, mesh, index === watched ? onStep : undefined);
    blendings[index] = surface.blending;
    return staysFlat(own) ? { mesh: surface.blending.mesh } : onSurface(surface);
  });
  const { model: next, report } = rebuild(model, { shaped, details: 'absorb' });

  const each = model.patches.map(({ index, mesh, sequence }) => {
    if (!blendings[index]) return { asked: [], propagated: [], splitOutside: 0 };
    const boxes = markedIn[index].map((id) => sequence.level(0).box(id));
    const splitOutside = countSplit(mesh, boxes, blendings[index].mesh);
    return { ...newPoints(coarseOf(index), split[index], blendings[index]), splitOutside };
  });
  const shared = controlPointMap(
    model.patches.map(({ index, topology }) => blendings[index] ?? topology.blending),
    model.joins,
  );
  const asked = new Set(
    each.flatMap((own, patch) => own.asked.map((position) => shared.numberOf({ patch, position }))),
  ).size;
  const added = {
    asked,
    propagated: next.controlPoints.count - model.controlPoints.count - asked,
    splitOutside: each.reduce((sum, own) => sum + own.splitOutside, 0),
    // Details that went into level 1 have renumbered its points.
    of: (patch: number) => ({ ...each[patch], ...(report.notes && { asked: [], propagated: [] }) }),
  };
  return { model: next, marked, notes: report.notes, added };
}
