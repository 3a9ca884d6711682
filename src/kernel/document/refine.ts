import { Hierarchy } from '../hierarchy/hierarchy';
import type { OnLevel } from '../hierarchy/levelSequence';
import { markActive, markMergeable, type Region } from '../hierarchy/marking';
import { coarsenElements, refineElements, type RefinementRules } from '../hierarchy/refinement';
import { refineSingleLevel, type SingleLevelRefinement } from '../space/singleLevel';
import type { StepListener } from '../tmesh/mesh';
import { meshFields, surfaceFields } from './meshFields';
import type { Model } from './model';

export interface Marked {
  readonly model: Model;
  /** Elements of the model that the change started from. */
  readonly marked: readonly OnLevel[];
}

export interface RefineSettings extends RefinementRules {
  /** Rings of neighbours to add to the marked elements. */
  readonly rings?: number;
}

export function refineModel(model: Model, region: Region, settings: RefineSettings = {}): Marked {
  model.checkSuitable('cannot be refined');
  const marked = markActive(model.hierarchy, region, settings.rings);
  return { model: model.withHierarchy(refineElements(model.hierarchy, marked, settings)), marked };
}

export function coarsenModel(model: Model, region: Region, graded?: number): Marked {
  model.checkSuitable('cannot be coarsened');
  const marked = markMergeable(model.hierarchy, region);
  return { model: model.withHierarchy(coarsenElements(model.hierarchy, marked, graded)), marked };
}

type SingleLevelResult = Marked & Omit<SingleLevelRefinement, 'surface'>;

/** Refines the level-1 mesh itself. The region marks level-1 elements; finer levels stay on top. */
export function refineModelSingleLevel(
  model: Model,
  region: Region,
  rings = 0,
  onStep?: StepListener,
): SingleLevelResult {
  model.checkSuitable('cannot be refined');
  const { sequence } = model.topology;
  const marked = markActive(new Hierarchy(sequence, () => false), region, rings);
  const boxes = marked.map(({ id }) => sequence.level(0).indexBox(id));
  const { surface, ...report } = refineSingleLevel(model.net, boxes, onStep);
  const fields = model.document.controlPoints
    ? surfaceFields(surface)
    : meshFields(surface.blending.mesh);
  return { model: model.withMesh(fields), marked, ...report };
}
