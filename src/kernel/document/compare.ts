import { UNIT_BOX, type Box } from '../common/box';
import { BoxIndex } from '../common/boxIndex';
import type { Region } from '../hierarchy/marking';
import type { Model } from './model';
import { refineModel, refineModelSingleLevel, type Marked, type RefineSettings } from './refine';
import { summarize, type Counts } from './summary';

export interface Outcome extends Counts {
  readonly model: Model;
  /** Those of level 1. */
  readonly controlPoints: number;
  /** How many elements were split although they were not marked. */
  readonly splitOutside: number;
  /** For marking, refining and building the refined basis. */
  readonly milliseconds: number;
  /** The new control points that the marking asked for. A hierarchy adds none. */
  readonly asked: number[];
  /** The new control points that suitability and nesting added to those. */
  readonly propagated: number[];
}

export interface Comparison {
  readonly hierarchical: Outcome;
  readonly singleLevel: Outcome;
}

/** Refines one region by both methods. Each has its own start, so that steps can be chained. */
export function compareMethods(
  starts: { readonly hierarchical: Model; readonly singleLevel: Model },
  region: Region,
  settings: RefineSettings,
): Comparison {
  return {
    hierarchical: measure(starts.hierarchical, (start) => ({
      ...refineModel(start, region, settings),
      asked: [],
      propagated: [],
    })),
    singleLevel: measure(starts.singleLevel, (start) =>
      refineModelSingleLevel(start, region, settings.rings),
    ),
  };
}

function measure(
  start: Model,
  refine: (start: Model) => Marked & Pick<Outcome, 'asked' | 'propagated'>,
): Outcome {
  start.checkSuitable('cannot be refined');
  // Listing these first keeps the cost of the start's own basis out of the time.
  const before = activeBoxes(start);
  const began = performance.now();
  const { model, marked, asked, propagated } = refine(start);
  const { elements, functions, controlPoints } = summarize(model);
  const milliseconds = performance.now() - began;

  const { sequence } = start.topology;
  const wanted = new BoxIndex(marked.flatMap(({ level, id }) => sequence.level(level).box(id)));
  const pieces = new BoxIndex(activeBoxes(model).flat());
  const splitOutside = before.filter(
    (box) => wanted.overlapping(box).length === 0 && pieces.overlapping(box).length > 1,
  ).length;
  return {
    model,
    elements,
    functions,
    controlPoints,
    splitOutside,
    milliseconds,
    asked,
    propagated,
  };
}

function activeBoxes({ hierarchy }: Model): Box[] {
  const boxes: Box[] = [];
  hierarchy.forEachActive(UNIT_BOX, (_level, _element, box) => boxes.push(box));
  return boxes;
}
