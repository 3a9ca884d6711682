// A solved step, as triangles and as values at points.
import type { Problem } from '../analysis/equations/problem';
import { Probe } from '../analysis/probe';
import { problemOn } from '../analysis/problems/problemOn';
import { matrixMarketOf, pointDataOf } from '../analysis/results';
import type { ProblemName } from '../analysis/settings';
import { inChunks } from '../formats/writers/chunks';
import type { Solution as WrittenSolution } from '../formats/writers/subject';
import type { BezierMesh, PlacedMesh } from '../kernel/bezier/bezierMesh';
import { quotientAt, type Field } from '../kernel/bezier/field';
import { perAxis, type Pair } from '../kernel/common/axis';
import { localOf } from '../kernel/common/box';
import { modelBounds } from '../kernel/document/handles';
import { Model } from '../kernel/document/model';
import type { Point3 } from '../kernel/space/surface';
import { segmentCounts } from '../kernel/tessellation/density';
import { drawableOf } from '../kernel/tessellation/drawable';
import { tessellate } from '../kernel/tessellation/tessellate';
import type { PatchSide } from '../kernel/tmesh/joins';
import type { CloseUp } from './closeUp';
import { batchOn, placementOf, type Batch } from './scene';
import { finenessFor, GRAPH_HEIGHT } from './shading';
import { placesAlong } from './sideOutlines';

/** On the truncated basis of the step's model. */
export interface Solution {
  readonly problem: ProblemName;
  readonly coefficients: Float64Array;
  readonly estimates: Float64Array;
}

/** The numbers of an elastic reading. A scalar one has only the solution. */
const ELASTIC = ['ux', 'uy', 'sxx', 'syy', 'sxy', 'vonMises'] as const;

/** 'map' is the solution, or a displacement's length; 'estimator' the logarithm of each element's estimate. */
export type SolutionLook = 'height' | 'map' | 'estimator' | 'sxx' | 'syy' | 'sxy' | 'vonMises';

/** A place on a model, which stays when its shape changes. */
export interface Spot {
  readonly patch: number;
  readonly at: Pair<number>;
}

export interface Reading extends Spot {
  readonly point: Point3;
  readonly values: readonly number[];
}

/** A point is drawn moved by each vector times that component of the solution, less `base`. */
export interface Lift {
  readonly vectors: readonly Point3[];
  readonly base: number;
}

export interface SolutionShading extends Batch {
  readonly lift: Lift;
  /** Of the plane, if the model is flat. */
  readonly normal?: Point3;
}

/** About how many squares a colour that varies within elements is drawn with. */
const COLOUR_CELLS = 20_000;
const LINE_POINTS = 201;

const problems = new WeakMap<object, Partial<Record<ProblemName, Problem>>>();

export function solvedOn<Source extends Model | BezierMesh>(
  source: Source,
  { problem: name, coefficients }: Omit<Solution, 'estimates'>,
): { field: Field & { mesh: Source extends Model ? PlacedMesh : BezierMesh }; problem: Problem } {
  if (!problems.has(source)) problems.set(source, {});
  const problem = (problems.get(source)![name] ??= problemOn(source, name));
  const mesh = (source instanceof Model ? source.bezierMesh('truncated') : source) as PlacedMesh;
  return { problem, field: { mesh, components: problem.form.components, coefficients } };
}

/** `range` is the solution's; `stretch` is what displacements are drawn times. */
export function shadeSolution(
  model: Model,
  solution: Solution,
  range: Pair<number>,
  look: SolutionLook,
  stretch: number,
  detail: number,
  closeUp?: CloseUp,
): SolutionShading {
  const { field, problem } = solvedOn(model, solution);
  // prettier-ignore
  const { axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]], dimension } = problem.space;
  const [low, high] = modelBounds(model);
  const width = Math.max(...high.map((end, d) => end - low[d]));
  const times = ([x, y, z]: readonly number[], factor: number): Point3 => [
    factor * x,
    factor * y,
    factor * z,
  ];
  const height = look === 'height' ? (GRAPH_HEIGHT * width) / (range[1] - range[0] || 1) : 0;
  const lift: Lift =
    field.components === 2
      ? { vectors: [times(axes[0], stretch), times(axes[1], stretch)], base: 0 }
      : { vectors: [times(axes[2], height)], base: range[0] };

  const drawn = drawableOf(field.mesh, field, (rows, at, size) => applyLift(lift, rows, at, size));
  // The colour of a height is as exact as the height itself.
  const isPlain = look === 'estimator' || (look === 'height' && field.components === 1);
  const halvings = Math.round(Math.log2(COLOUR_CELLS / drawn.elementCount) / 2);
  const leastSegments = isPlain ? 1 : 2 ** Math.max(0, Math.min(4, halvings));
  const counts = segmentCounts(drawn, { ...finenessFor(width, detail), leastSegments });
  const triangles = tessellate(drawn, counts);
  const { elementOf, parameters, values } = triangles;
  if (look === 'estimator' || field.components === 2) {
    const valueAt = colourOf(new Probe(field, problem), solution, look);
    elementOf.forEach((element, vertex) => {
      const at: Pair<number> = [parameters[2 * vertex], parameters[2 * vertex + 1]];
      values[vertex] = valueAt(element, localOf(drawn.element(element).box, at));
    });
  }
  const normal = dimension === 2 ? times(axes[2], 1) : undefined;
  // A solution is drawn without the mirror image.
  const placement = closeUp ? { origin: closeUp.centre, closeUp } : placementOf(model);
  return { ...batchOn(model.patches, triangles, placement), lift, normal };
}

/** The number that a look shows at a point of an element. */
export function colourOf(
  probe: Probe,
  { estimates }: Solution,
  look: SolutionLook,
): (position: number, local: Pair<number>) => number {
  const floor = 1e-8 * estimates.reduce((a, b) => Math.max(a, b), 1e-300);
  const entry = ELASTIC.findIndex((name) => name === look);
  return (position, local) => {
    if (look === 'estimator') return Math.log10(Math.max(floor, estimates[position]));
    const found = probe.valuesAt(position, local);
    return found.length === 1
      ? found[0]
      : entry < 0
        ? Math.hypot(found[0], found[1])
        : found[entry];
  };
}

function applyLift({ vectors, base }: Lift, rows: Float64Array, at: number, size: number): void {
  for (let component = 0; component < vectors.length; component++) {
    for (let d = 0; d < 3; d++) {
      const factor = vectors[component][d];
      for (let k = at; factor !== 0 && k < at + size; k++)
        rows[k + d * size] +=
          factor * (rows[k + (4 + component) * size] - base * rows[k + 3 * size]);
    }
  }
}

function readerOf(model: Model, solution: Omit<Solution, 'estimates'>): (spot: Spot) => Reading {
  const { field, problem } = solvedOn(model, solution);
  const probe = new Probe(field, problem);
  return ({ patch, at }) => {
    const { hierarchy } = model.patch(patch);
    const { level, id } = hierarchy.locate(at);
    const own = hierarchy.elementIds.findIndex(
      (other, k) => other === id && hierarchy.elementLevels[k] === level,
    );
    const position = field.mesh.patchStarts[patch] + own;
    return readingOn(field.mesh, probe, position, localOf(field.mesh.element(position).box, at));
  };
}

export function readAt(model: Model, solution: Omit<Solution, 'estimates'>, spot: Spot): Reading {
  return readerOf(model, solution)(spot);
}

/** At the points of each side's outline. */
export function readSides(
  model: Model,
  solution: Solution,
  sides: readonly PatchSide[],
): Reading[][] {
  const read = readerOf(model, solution);
  return sides.map(({ patch, side }) => placesAlong(side).map((at) => read({ patch, at })));
}

/** Under evenly spaced points of the straight line between two spots. Where it leaves a flat model, there is none. */
export function readAlong(
  model: Model,
  solution: Omit<Solution, 'estimates'>,
  ends: readonly Spot[],
): (Reading | undefined)[] {
  const { field, problem } = solvedOn(model, solution);
  const probe = new Probe(field, problem);
  const [from, to] = ends.map(({ patch, at }) => model.patch(patch).pointAt(at));
  return Array.from({ length: LINE_POINTS }, (_, k) => {
    const { position, at, distance } = probe.locate(
      from.map((x, d) => x + ((to[d] - x) * k) / (LINE_POINTS - 1)),
    );
    const isOff = problem.space.dimension === 2 && distance > 1e-6 * problem.space.size;
    return isOff ? undefined : readingOn(field.mesh, probe, position, at);
  });
}

function readingOn(mesh: PlacedMesh, probe: Probe, position: number, local: Pair<number>): Reading {
  const element = mesh.element(position);
  const { patch, box, net } = element;
  const [x, y, z] = quotientAt(element, net, 3, local);
  const at = perAxis((axis) => box[2 * axis] + local[axis] * (box[2 * axis + 1] - box[2 * axis]));
  return { patch, at, point: [x, y, z], values: probe.valuesAt(position, local) };
}

export function forWriting(source: Model | BezierMesh, solution: Solution): WrittenSolution {
  return { ...solution, basis: 'truncated', pointData: pointDataOf(solvedOn(source, solution)) };
}

/** As two Matrix Market files. */
export type System = Record<'matrix' | 'rightSide', Blob>;

export function matrixMarket(source: Model | BezierMesh, solution: Solution): System {
  const { matrix, rightSide } = matrixMarketOf(solvedOn(source, solution));
  const fileOf = (lines: Iterable<string>): Blob => new Blob([...inChunks(lines)]);
  return { matrix: fileOf(matrix), rightSide: fileOf(rightSide) };
}
