import type { Pair } from '../common/axis';
import type { Model } from './model';

export interface Counts {
  readonly elements: number;
  readonly functions: number;
}

/** Elements and functions are the active ones; of an unsuitable mesh, those of level 1. */
export interface Summary extends Counts {
  readonly degree: Pair<number>;
  readonly analysisSuitable: boolean;
  readonly tJunctions: number;
  readonly violations: number;
  readonly controlPoints: number;
  readonly levels: readonly Counts[];
}

export function summarize(model: Model): Summary {
  const { topology } = model;
  const levels: Counts[] = model.isSuitable
    ? model.hierarchy.levels.map((use) => ({
        elements: use.activeElementCount,
        functions: use.active.length,
      }))
    : [{ elements: topology.cells.length / 4, functions: topology.blending.count }];
  return {
    degree: model.document.degree,
    analysisSuitable: model.isSuitable,
    tJunctions: topology.junctions.length,
    violations: topology.violations.length,
    controlPoints: topology.blending.count,
    elements: levels.reduce((sum, level) => sum + level.elements, 0),
    functions: levels.reduce((sum, level) => sum + level.functions, 0),
    levels,
  };
}
