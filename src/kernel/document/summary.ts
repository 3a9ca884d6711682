import { areaOf } from '../bezier/area';
import type { Pair } from '../common/axis';
import { countDetails, freeSidesOf } from './extent';
import type { Model } from './model';
import type { Patch } from './patch';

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
  const { patches, dofs } = model;
  const sum = (count: (patch: Patch) => number): number =>
    patches.reduce((total, patch) => total + count(patch), 0);
  const levels = dofs.levelCounts.map((functions, level) => ({
    elements: sum((patch) =>
      model.isSuitable
        ? (patch.hierarchy.domains[level]?.activeElementCount ?? 0)
        : patch.topology.cells.length / 4,
    ),
    functions,
  }));
  return {
    degree: patches[0].fields.degree,
    analysisSuitable: model.isSuitable,
    tJunctions: sum(({ topology }) => topology.junctions.length),
    violations: model.violationCount,
    controlPoints: model.controlPoints.count,
    elements: levels.reduce((total, level) => total + level.elements, 0),
    functions: dofs.count,
    levels,
  };
}

/** Counts of sides leave out those that have collapsed to a point. */
export interface Description extends Summary {
  readonly patches: number;
  readonly joinedSides: number;
  readonly freeSides: number;
  readonly details: number;
  readonly area: number;
}

/** The summary, and what costs too much to find after every change. */
export function describeModel(model: Model): Description {
  return {
    ...summarize(model),
    patches: model.patches.length,
    joinedSides: model.joins.sideCount,
    freeSides: model.patches.reduce((sum, patch) => sum + freeSidesOf(patch).length, 0),
    details: countDetails(model),
    area: areaOf(model.surfaceMesh()),
  };
}
