import type { Region } from '../hierarchy/marking';
import { countSplitOutside } from '../space/splitOutside';
import type { Model } from '../document/model';
import { refineModel, refineModelSingleLevel, type Marked, type RefineSettings } from './refine';
import { summarize, type Counts } from '../document/summary';

export interface Outcome extends Counts {
  readonly model: Model;
  /** Those of level 1. */
  readonly controlPoints: number;
  /** How many elements were split although they were not marked. */
  readonly splitOutside: number;
  /** For marking, refining and building the refined basis. */
  readonly milliseconds: number;
  /** The new control points of one patch that the marking asked for. A hierarchy adds none. */
  readonly asked: readonly number[];
  /** The new control points that suitability and nesting added to those. */
  readonly propagated: readonly number[];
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
  patch = 0,
): Comparison {
  return {
    hierarchical: measure(starts.hierarchical, patch, (start) =>
      refineModel(start, region, settings),
    ),
    singleLevel: measure(starts.singleLevel, patch, (start) =>
      refineModelSingleLevel(start, region, settings.rings, undefined, patch),
    ),
  };
}

function measure(start: Model, patch: number, refine: (start: Model) => Marked): Outcome {
  start.checkSuitable('cannot be refined');
  // Counting first keeps the cost of the start's own basis out of the time.
  summarize(start);
  const began = performance.now();
  const { model, marked, added } = refine(start);
  const { elements, functions, controlPoints } = summarize(model);
  const milliseconds = performance.now() - began;

  let splitOutside = 0;
  for (const { index, hierarchy, sequence } of start.patches) {
    const own = sequence.boxesOf(marked.filter((element) => element.patch === index));
    splitOutside += countSplitOutside(
      hierarchy.boxes(),
      own,
      model.patches[index].hierarchy.boxes(),
    );
  }
  const { asked = [], propagated = [] } = added?.of(patch) ?? {};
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
