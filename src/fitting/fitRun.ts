// A fit from top to bottom: start, solve, measure, mark, refine.
import { HastsError, type Warn } from '../kernel/common/errors';
import { counted, formatCount, formatNumber } from '../kernel/common/words';
import { withTruncatedMoves } from '../kernel/document/handles';
import type { Model } from '../kernel/document/model';
import { refineElements } from '../kernel/hierarchy/refinement';
import type { PointCloud } from '../kernel/space/pointCloud';
import { atFoot, correctFoot, restrain } from './feet';
import { FlatSurface } from './flatSurface';
import { markForFit, type Marking } from './marking';
import { moveToPoints } from './moves';
import { squaredDistance } from './pointTree';
import { startOf, type Start, type StartSettings } from './start';

export interface FitSettings extends StartSettings {
  /** The distance from the surface within which every point should be. */
  readonly tolerance: number;
}

export interface FitSummary {
  readonly elements: number;
  readonly functions: number;
  readonly levels: number;
  readonly maxError: number;
  readonly rmsError: number;
  /** The share of the points that are within the tolerance. */
  readonly within: number;
}

export interface FitStep {
  readonly summary: FitSummary;
  /** Each point's distance from the surface at its parameters. */
  readonly errors: Float64Array;
  /** The surface of this step, with its details. It takes time to make. */
  readonly model: () => Model;
}

interface Solved extends Pick<FitStep, 'summary' | 'errors'> {
  readonly surface: FlatSurface;
  readonly moves: Float64Array;
}

interface Listeners {
  readonly warn: Warn;
  readonly onProgress?: (stage: string, share: number) => void;
}

/** A document with the details of more would be too large to open. */
const MOST_FUNCTIONS = 100_000;

/** Gives one step for each value taken. Returns why it stopped, which is a warning too if short of the tolerance. */
export function* fitRun(
  cloud: PointCloud,
  settings: FitSettings,
  { warn, onProgress }: Listeners,
): Generator<FitStep, string> {
  const { tolerance } = settings;
  if (!(tolerance > 0 && tolerance < Infinity)) {
    throw new HastsError(`The tolerance is ${tolerance}; it must be a distance above 0.`);
  }
  const stage = (name: string) => {
    onProgress?.(name, 0);
    let shown = 0;
    return (share: number): void => {
      if (share - shown >= 0.02) onProgress?.(name, (shown = share));
    };
  };
  const start = startOf(cloud, settings, warn, stage('Placing the points'));
  const { feet, survey } = start;
  const solve = (model: Model, allowed: number): Solved => {
    // In proportion, so that the error that smoothing causes is a small part of what is allowed.
    const weight = Math.min(0.1, Math.max(1e-10, (3 * allowed) / survey.size));
    const surface = new FlatSurface(model.bezierMesh('truncated'));
    if (firstFeet) restrain(feet, firstFeet);
    const moves = moveToPoints(
      surface,
      feet,
      { weight, reach: settings.from ? 1 / 8 : Infinity },
      stage('Solving'),
    );
    const errors = measure(surface, start, tolerance, stage('Measuring'));
    return { surface, moves, errors, summary: summaryOf(model, errors, tolerance) };
  };
  const giveUp = ({ within, maxError }: FitSummary, cause: string): string => {
    const outside = counted(Math.round((1 - within) * feet.patches.length), 'point');
    const message = `The tolerance of ${formatNumber(tolerance)} is not reached at ${outside} of ${formatCount(feet.patches.length)}, and the largest error is ${formatNumber(maxError, 3)}. ${cause}`;
    warn(message);
    return message;
  };

  // On steep walls the feet must be free to spread.
  const firstFeet =
    feet.areFixed || survey.isSteep()
      ? undefined
      : { patches: feet.patches.slice(), parameters: feet.parameters.slice() };
  let noise = survey.noise();
  // Few points of a smooth shape can look noisy. Noise is no more than what a first fit leaves.
  if (noise > tolerance)
    noise = Math.min(noise, 2 * solve(start.model, tolerance).summary.rmsError);

  // `unmoved` keeps the starting shape. Each step finds the whole move anew, on its finer mesh.
  for (let unmoved = start.model; ;) {
    const model = unmoved;
    const { surface, moves, errors, summary } = solve(model, Math.max(tolerance, noise));
    yield { summary, errors, model: () => withTruncatedMoves(model, moves) };

    if (summary.maxError <= tolerance) return 'Every point is within the tolerance.';
    stage('Refining');
    const { marked, held } = markForFit(model, surface, feet, errors, { tolerance, noise });
    if (marked.length === 0) return giveUp(summary, causeOf(held, noise));
    const refined = refineElements(model.hierarchies, marked, { widen: true });
    if (refined.functionCount > MOST_FUNCTIONS) {
      return giveUp(
        summary,
        `The next step would pass the limit of ${formatCount(MOST_FUNCTIONS)} functions.`,
      );
    }
    unmoved = model.withHierarchies(refined);
  }
}

/** Corrects the feet on the way, unless they are fixed. */
function measure(
  surface: FlatSurface,
  { model, feet }: Start,
  tolerance: number,
  report: (share: number) => void,
): Float64Array {
  const errors = new Float64Array(feet.patches.length);
  for (let point = 0; point < errors.length; point++) {
    if (point % 4096 === 0) report(point / errors.length);
    errors[point] = Math.sqrt(
      feet.areFixed
        ? squaredDistance(atFoot(surface, feet, point), 0, feet.positions, point)
        : correctFoot(surface, model.joins, feet, point, tolerance / 20),
    );
  }
  return errors;
}

function summaryOf({ hierarchies }: Model, errors: Float64Array, tolerance: number): FitSummary {
  // prettier-ignore
  let maxError = 0, squares = 0, inside = 0;
  for (let point = 0; point < errors.length; point++) {
    maxError = Math.max(maxError, errors[point]);
    squares += errors[point] ** 2;
    if (errors[point] <= tolerance) inside++;
  }
  return {
    elements: hierarchies.elementCount,
    functions: hierarchies.functionCount,
    levels: hierarchies.dofs.levelCounts.length,
    maxError,
    rmsError: Math.sqrt(squares / errors.length),
    within: inside / errors.length,
  };
}

function causeOf(held: Marking['held'], noise: number): string {
  if (held.noise >= Math.max(held.sparse, held.depth)) {
    return `The points scatter by about ${formatNumber(noise, 2)}, so a finer mesh would only follow their noise. A tolerance of ${formatNumber(5 * noise, 1)} would allow for that.`;
  }
  return held.sparse >= held.depth
    ? 'There the points are too few, or too noisy, to determine a finer mesh.'
    : 'There the mesh has as many levels as it can.';
}
