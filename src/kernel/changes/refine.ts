import { meshFields, surfaceFields } from '../document/meshFields';
import type { Model } from '../document/model';
import type { OnPatch } from '../hierarchy/joinedLevels';
import { markActive, markMergeable, type Region } from '../hierarchy/marking';
import { coarsenElements, refineElements, type RefinementRules } from '../hierarchy/refinement';
import { refineSingleLevel } from '../space/singleLevel';
import type { StepListener } from '../tmesh/mesh';
import type { ChangeReport, Totals } from './report';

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

export function coarsenModel(model: Model, region: Region, graded?: number): Marked {
  model.checkSuitable('cannot be coarsened');
  const marked = markMergeable(model.hierarchies, region);
  return {
    model: model.withHierarchies(coarsenElements(model.hierarchies, marked, graded)),
    marked,
  };
}

/** Refines the level-1 mesh itself. The region marks level-1 elements; finer levels stay on top. */
export function refineModelSingleLevel(
  model: Model,
  region: Region,
  rings = 0,
  onStep?: StepListener,
): Required<Pick<Marked, 'added'>> & Marked {
  model.checkSuitable('cannot be refined');
  const { sequence, net, fields } = model.onlyPatch;
  const marked = markActive(model.hierarchies.unrefined(), region, rings);
  const boxes = marked.map(({ id }) => sequence.level(0).indexBox(id));
  const { surface, ...own } = refineSingleLevel(net, boxes, onStep);
  const changed = fields.controlPoints ? surfaceFields(surface) : meshFields(surface.blending.mesh);
  const added = {
    ...own,
    asked: own.asked.length,
    propagated: own.propagated.length,
    of: () => own,
  };
  return { model: model.withMesh(changed), marked, added };
}
