import { UNIT_BOX } from '../common/box';
import type { Region } from '../hierarchy/marking';
import { countSplitOutside } from '../space/splitOutside';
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
  // Counting first keeps the cost of the start's own basis out of the time.
  summarize(start);
  const began = performance.now();
  const { model, marked, asked, propagated } = refine(start);
  const { elements, functions, controlPoints } = summarize(model);
  const milliseconds = performance.now() - began;

  const splitOutside = countSplitOutside(
    activeBoxes(start),
    start.topology.sequence.boxesOf(marked),
    activeBoxes(model),
  );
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

function activeBoxes({ hierarchy }: Model): number[] {
  const boxes: number[] = [];
  hierarchy.forEachActive(UNIT_BOX, (_level, _element, box) => boxes.push(...box));
  return boxes;
}
