// From points to a starting surface and their feet on it, or to the reason why they cannot be fitted.
import { rowLength } from '../kernel/bspline/bernstein';
import { HastsError, type Warn } from '../kernel/common/errors';
import { counted, formatCount } from '../kernel/common/words';
import type { Model } from '../kernel/document/model';
import { checkPointCount, type PointCloud } from '../kernel/space/pointCloud';
import { project, type Feet } from './feet';
import { FlatSurface } from './flatSurface';
import { coordinatesIn, flatModel, inUnitSquare, planesFor, spreadOf } from './planes';
import { Survey } from './survey';

export interface StartSettings {
  /** The starting surface. Default: a plane. */
  readonly from?: Model;
  /** Default: 3, or that of the starting surface. */
  readonly degree?: number;
}

export interface Start {
  readonly model: Model;
  readonly feet: Feet;
  readonly survey: Survey;
}

/** Points this much narrower than they are long count as a line. */
const THINNEST = 1e-3;
/** The squares of distances, and their sums, must be numbers. */
const [SMALLEST, LARGEST] = [1e-100, 1e100];

export function startOf(
  cloud: PointCloud,
  { from, degree }: StartSettings,
  warn: Warn,
  report: (share: number) => void,
): Start {
  const { positions } = cloud;
  if (from) checkStartingSurface(from, degree);
  degree ??= 3;
  const degrees = from?.patches.map(({ fields }) => fields.degree) ?? [[degree, degree] as const];
  const axes = checkedAxes(
    cloud,
    degrees.reduce((most, own) => Math.max(most, rowLength(own)), 0),
  );
  const startOn = (model: Model, parameters?: Float64Array, areFixed = false): Start => {
    const surface = new FlatSurface(model.surfaceMesh());
    const feet = parameters
      ? { positions, parameters, areFixed, patches: new Int32Array(parameters.length / 2) }
      : project(positions, surface, model.joins, report);
    return { model, feet, survey: new Survey(surface, feet) };
  };

  if (cloud.parameters && from && from.patches.length > 1) {
    warn(
      'The parameters of the points name no patch, so they are ignored, and the points projected.',
    );
  } else if (cloud.parameters) {
    const parameters = inUnitSquare(cloud.parameters);
    if (isLine(spreadOf(parameters, 2).widths)) {
      throw new HastsError(
        'The parameters u and v of the points all lie on one line, so they determine no surface.',
      );
    }
    return startOn(from ?? flatModel(positions, parameters, degree), parameters, true);
  }
  if (from) {
    const start = startOn(from);
    if (start.survey.isHeightField()) return start;
    throw new HastsError(
      'The points are no height field over the starting surface: they lie over it in several layers, or beyond its sides. Start from a surface that is nearer to their shape, place and size.',
    );
  }
  for (const plane of planesFor(axes)) {
    const parameters = inUnitSquare(coordinatesIn(plane, positions));
    if (isLine(spreadOf(parameters, 2).widths)) continue;
    const start = startOn(flatModel(positions, parameters, degree), parameters);
    if (start.survey.isHeightField()) return start;
  }
  throw new HastsError(
    'The points are no height field over a plane: they lie over it in several layers, as a closed or folded shape does. Start from a surface of about their shape, or give each point its parameters u and v.',
  );
}

function checkStartingSurface(from: Model, degree?: number): void {
  from.checkSuitable('cannot be fitted');
  const other = from.patches.find(({ fields }) => fields.degree.some((p) => p !== (degree ?? p)));
  if (!other) return;
  throw new HastsError(
    `The starting surface has degrees ${other.fields.degree.join(' and ')}, and a fit cannot change them to ${degree}. Leave out the degree, or raise the surface's first.`,
  );
}

/** The principal axes of points that can be fitted. */
function checkedAxes({ positions, parameters }: PointCloud, fewest: number): (readonly number[])[] {
  const count = positions.length / 3;
  checkPointCount(count);
  if (count < fewest) {
    throw new HastsError(
      `Too few points: ${counted(count, 'point')}, where one element of this degree takes ${formatCount(fewest)}.`,
    );
  }
  for (const [values, size] of [
    [positions, 3],
    [parameters, 2],
  ] as const) {
    const at = values?.findIndex((x) => !(Math.abs(x) < LARGEST)) ?? -1;
    if (at < 0) continue;
    throw new HastsError(
      `Point ${formatCount(Math.floor(at / size) + 1)} has the coordinate ${values![at]}, which cannot be computed with.`,
    );
  }
  const { axes, widths } = spreadOf(positions, 3);
  if (widths[0] < SMALLEST || positions.every((x, at) => x === positions[at % 3])) {
    throw new HastsError('The points all lie in one place, so they determine no surface.');
  }
  if (isLine(widths))
    throw new HastsError('The points all lie on one line, so they determine no surface.');
  return axes;
}

function isLine(widths: readonly number[]): boolean {
  return widths[1] <= THINNEST * widths[0];
}
