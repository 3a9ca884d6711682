import { across, AXIS_NAMES, LINE_NAMES, oriented, type Axis, type Pair } from '../common/axis';
import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { counted, formatCount } from '../common/words';
import { frameWidth, lastIndex, segmentsOf, type Segment, type TMesh } from './mesh';

export function checkDegree(degree: number, axis: Axis): void {
  if (!Number.isInteger(degree) || degree < 1 || degree > LIMITS.degree) {
    throw new HastsError(
      `The degree in ${AXIS_NAMES[axis]} is ${degree}; it must be a whole number from 1 to ${LIMITS.degree}.`,
    );
  }
}

export function checkKnotCounts(m: number, n: number): void {
  if (Math.max(m, n) > LIMITS.knots || m * n > LIMITS.gridPoints) {
    throw new HastsError(
      `The mesh has ${formatCount(m)} x ${formatCount(n)} knots. The limit is ${formatCount(LIMITS.knots)} in one direction and ${formatCount(LIMITS.gridPoints)} for their product.`,
    );
  }
}

export function checkEnoughKnots(count: number, degree: number, axis: Axis): void {
  if (count >= 2 * degree + 2) return;
  throw new HastsError(
    `knots.${AXIS_NAMES[axis]}: degree ${degree} needs at least ${2 * degree + 2} knots, but there are ${count}.`,
  );
}

export function checkKnots(knots: ArrayLike<number>, degree: number, axis: Axis): void {
  const fail = (problem: string): never => {
    throw new HastsError(`knots.${AXIS_NAMES[axis]}: ${problem}.`);
  };
  const last = knots.length - 1;
  checkEnoughKnots(knots.length, degree, axis);
  for (let k = 0; k <= last; k++) {
    if (!Number.isFinite(knots[k])) fail(`knot ${k + 1} is not a finite number`);
    if (k > 0 && knots[k] < knots[k - 1]) {
      fail(`the knots fall from ${knots[k - 1]} to ${knots[k]} at knot ${k + 1}`);
    }
  }
  if (knots[0] !== 0 || knots[degree] !== 0 || knots[last - degree] !== 1 || knots[last] !== 1) {
    fail(
      `degree ${degree} needs ${counted(degree + 1, 'knot')} equal to 0 first, and as many equal to 1 last`,
    );
  }
  for (let k = degree + 1; k <= last; k++) {
    if (knots[k] === knots[k - degree - 1]) {
      fail(
        `the multiplicity of knot ${knots[k]} is above ${degree + 1}, the most that degree ${degree} allows`,
      );
    }
  }
}

/** True when an end of a segment of `line` may lie at index `at`. */
export function isSoundEnd(mesh: TMesh, axis: Axis, line: number, at: number): boolean {
  const along = across(axis);
  if (at === 0 || at === lastIndex(mesh, along)) return true;
  return !inFrame(mesh, along, at) && mesh.lines[along].covers(at, line - 1, line + 1);
}

function inFrame(mesh: TMesh, axis: Axis, index: number): boolean {
  return Math.min(index, lastIndex(mesh, axis) - index) <= frameWidth(mesh.degree[axis]);
}

/** Plain data, so that a mesh that is refused can still be drawn. Indices count from 0. */
export interface InvalidMesh {
  readonly size: Pair<number>;
  readonly segments: readonly Segment[];
  /** The first is the one that the message names. */
  readonly ends: readonly Pair<number>[];
}

export class InvalidMeshError extends HastsError {
  constructor(
    message: string,
    readonly invalid: InvalidMesh,
  ) {
    super(message);
  }
}

export function checkSegments(mesh: TMesh): void {
  const segments = [...segmentsOf(mesh)];
  const faults = segments.flatMap((segment) =>
    [segment.from, segment.to]
      .filter((at) => !isSoundEnd(mesh, segment.axis, segment.line, at))
      .map((at) => ({ ...segment, at })),
  );
  if (faults.length === 0) return;
  const [{ axis, line, from, to, at }] = faults;
  const along = across(axis);
  const problem = inFrame(mesh, along, at)
    ? 'ends in the frame region, where it must run on to the border,'
    : mesh.lines[along].covers(at, line, line)
      ? `makes an L corner with a ${LINE_NAMES[along]} segment`
      : `has a loose end, on no ${LINE_NAMES[along]} segment,`;
  throw new InvalidMeshError(
    `segments.${LINE_NAMES[axis]}: [${line + 1}, ${from + 1}, ${to + 1}] ${problem} at (${oriented(axis, line + 1, at + 1).join(', ')}).`,
    {
      size: [mesh.knots[0].length, mesh.knots[1].length],
      segments,
      ends: faults.map((fault) => oriented(fault.axis, fault.line, fault.at)),
    },
  );
}
