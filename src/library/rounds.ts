// Refining one region several times over, as the library and the command line both offer it.
import { UNIT_BOX } from '../kernel/common/box';
import { HastsError } from '../kernel/common/errors';
import type { Model } from '../kernel/document/model';
import { refineModel, refineModelSingleLevel } from '../kernel/document/refine';
import { checkSize } from '../kernel/document/sizeBound';
import { checkElementCount } from '../kernel/hierarchy/hierarchy';
import { markActive, type Region } from '../kernel/hierarchy/marking';

export interface RefineOptions {
  /** `hierarchical`, the default, adds levels; `single-level` refines the T-mesh itself. */
  readonly method?: 'hierarchical' | 'single-level';
  /** Rings of neighbours to add to the marked elements. Default 0. */
  readonly rings?: number;
  /** How often to mark and refine. Default 1. */
  readonly times?: number;
  /** The class m: at most m successive levels of functions meet on an element. */
  readonly graded?: number;
  /** Widen a thin region until it adds functions. */
  readonly widen?: boolean;
}

/** The counts are sums over the rounds. */
export interface Rounds {
  model: Model;
  /** The rounds that marked something, and those of them that added no function. */
  done: number;
  withoutGain: number;
  marked: number;
  asked: number;
  propagated: number;
  splitOutside: number;
}

export function refineInRounds(
  model: Model,
  region: Region,
  { method = 'hierarchical', times = 1, ...settings }: RefineOptions,
  onRound?: (round: number, model: Model) => void,
): Rounds {
  if (method === 'single-level' && (settings.graded || settings.widen)) {
    throw new HastsError('Grading and widening need the hierarchical method.');
  }
  model.checkSuitable('cannot be refined');
  checkRounds(model, region, times);
  const rounds = {
    model,
    done: 0,
    withoutGain: 0,
    marked: 0,
    asked: 0,
    propagated: 0,
    splitOutside: 0,
  };
  while (rounds.done < times) {
    const before = rounds.model;
    onRound?.(rounds.done + 1, before);
    checkCurveGrowth(before, region, times - rounds.done);
    const single =
      method === 'single-level'
        ? refineModelSingleLevel(before, region, settings.rings)
        : undefined;
    const result = single ?? refineModel(before, region, settings);
    if (result.marked.length === 0) break;
    rounds.model = result.model;
    rounds.done++;
    if (result.model.hierarchy.functionCount === before.hierarchy.functionCount)
      rounds.withoutGain++;
    rounds.marked += result.marked.length;
    rounds.asked += single?.asked.length ?? 0;
    rounds.propagated += single?.propagated.length ?? 0;
    rounds.splitOutside += single?.splitOutside ?? 0;
  }
  return rounds;
}

/** Refuses at once what the last round would refuse after all the work of the others. */
function checkRounds(model: Model, region: Region, times: number): void {
  if (times === 1) return;
  model.topology.sequence.checkDepth(times + 1);
  const box = region.kind === 'box' ? region.box : region.kind === 'all' ? UNIT_BOX : undefined;
  if (box)
    checkSize(
      model.mesh,
      Array.from({ length: times }, () => [box]),
    );
}

/**
 * The elements that a curve meets double with each round, apart from a few at each of its points,
 * and each adds three. Off-centre cuts disturb that a little, hence the margin.
 */
function checkCurveGrowth({ hierarchy }: Model, region: Region, roundsLeft: number): void {
  if (region.kind !== 'curve' || roundsLeft < 2) return;
  const doubling = Math.max(0, markActive(hierarchy, region).length - 16 * region.points.length);
  checkElementCount(
    hierarchy.elementCount + Math.floor(0.9 * 3 * doubling * (2 ** roundsLeft - 1)),
  );
}
