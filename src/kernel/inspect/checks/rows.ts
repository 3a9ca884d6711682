// What an element's list of functions and its rows can have wrong by themselves.
import type { BezierElement, BezierMesh, FunctionOrigin } from '../../bezier/bezierMesh';
import { rowLength } from '../../bspline/bernstein';
import { bernsteinRow } from '../../bspline/bspline';
import { AXES, type Pair } from '../../common/axis';
import { centreOf, type Box } from '../../common/box';
import { LIMITS } from '../../common/limits';
import { counted } from '../../common/words';
import {
  Faults,
  forEachElement,
  passed,
  ROUNDING,
  roundingIn,
  skipped,
  type Finding,
  type Progress,
} from './check';

export type LocalKnots = Pair<readonly number[]>;

const factors = [0, 1].map(() => new Float64Array(LIMITS.degree + 1));

/** Adds a function's Bernstein coefficients over a box that holds none of its knots. */
export function addRowOver(knots: LocalKnots, box: Box, out: Float64Array): void {
  for (const axis of AXES) {
    const [own, from, to] = [knots[axis], box[2 * axis], box[2 * axis + 1]];
    // The box may start a rounding before the knot that it means.
    const start = own.find((knot) => from < knot && knot - from < 1e-9 * (to - from)) ?? from;
    bernsteinRow(own, 0, own.length - 2, start, to, factors[axis], 0);
  }
  for (let j = 0, at = 0; j < knots[1].length - 1; j++) {
    for (let i = 0; i < knots[0].length - 1; i++) out[at++] += factors[0][i] * factors[1][j];
  }
}

/** The parts of a function that are not zero on an element: more than one round a narrow tube. */
export function partsOn(
  { parts }: FunctionOrigin,
  { patch = 0, box, degree }: BezierElement,
): LocalKnots[] {
  const centre = centreOf(box!);
  const reaches = (knots: LocalKnots): boolean =>
    AXES.every(
      (axis) =>
        knots[axis].length === degree[axis] + 2 &&
        knots[axis][0] < centre[axis] &&
        centre[axis] < knots[axis].at(-1)!,
    );
  return parts
    .filter((part) => part.patch === patch && reaches(part.knots))
    .map(({ knots }) => knots);
}

export interface RowByKnots {
  /** Valid until the next row. */
  readonly values: Float64Array;
  /** True where truncation may have made the row less. */
  readonly isBound: boolean;
  /** By how much each entry is wrong, and the error that counts as none. */
  readonly errors: Float64Array;
  readonly tolerance: number;
}

const [values, errors] = [0, 1].map(() => new Float64Array((LIMITS.degree + 1) ** 2));

/** Holds each row of an element against its function's knots. The mesh must have knots and boxes. */
export function forEachRowByKnots(
  mesh: BezierMesh,
  element: BezierElement,
  isPlain: boolean,
  visit: (found: RowByKnots, row: number) => void,
): void {
  const { degree, count, functions, operator, box } = element;
  const [size, rounding] = [rowLength(degree), roundingIn(mesh)];
  const origins = Array.from(functions.subarray(0, count), (number) => mesh.originOf!(number));
  const finest = element.level ?? Math.max(...origins.map(({ level }) => level));
  const tolerance = ROUNDING + rounding.coefficient + parameterNoise(element, rounding.parameter);
  const own = { values: values.subarray(0, size), errors: errors.subarray(0, size) };
  origins.forEach((origin, row) => {
    own.values.fill(0);
    for (const knots of partsOn(origin, element)) addRowOver(knots, box!, values);
    // Truncation only takes away, and nothing from a function on an element of its own level.
    const isBound = !isPlain && origin.level < finest;
    for (let k = 0; k < size; k++) {
      const excess = operator[row * size + k] - values[k];
      errors[k] = isBound ? Math.max(0, excess) : Math.abs(excess);
    }
    visit({ values: own.values, errors: own.errors, isBound, tolerance }, row);
  });
}

export function checkRowsByKnots(mesh: BezierMesh, isPlain: boolean, progress?: Progress): Finding {
  if (!mesh.originOf || !mesh.element(0).box) return skipped('The file gives no knots and boxes.');
  const faults = new Faults();
  forEachElement(mesh, progress, (element, position) =>
    forEachRowByKnots(mesh, element, isPlain, (found, row) => {
      let error = 0;
      for (let k = 0; k < found.errors.length; k++) error = Math.max(error, found.errors[k]);
      if (faults.measure(error, found.tolerance))
        faults.blame(error, [position], [element.functions[row]]);
    }),
  );
  const bound = isPlain ? '' : ', or where truncated no larger,';
  return faults.finding(
    `Each row is that of its function's knots${bound} within ${faults.error}.`,
    `Rows differ from those of their functions' knots by up to ${faults.error}, on ${faults.among(mesh)}.`,
  );
}

/** By how much a value on the element may change when knots and boxes move by their rounding. */
export function parameterNoise({ box, degree }: BezierElement, rounding: number): number {
  if (!box || rounding === 0) return 0;
  return 4 * rounding * (degree[0] / (box[1] - box[0]) + degree[1] / (box[3] - box[2]));
}

export function checkRepeats(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  const lastOn = new Int32Array(mesh.functionCount).fill(-1);
  forEachElement(mesh, progress, ({ count, functions }, position) => {
    for (let row = 0; row < count; row++) {
      if (lastOn[functions[row]] === position) faults.blame(1, [position], [functions[row]]);
      lastOn[functions[row]] = position;
    }
  });
  return faults.finding(
    'No element lists a function twice.',
    `A function is listed twice on ${faults.among(mesh)}.`,
  );
}

export function checkZeroRows(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  let least = Infinity;
  forEachElement(mesh, progress, ({ degree, count, functions, operator }, position) => {
    for (let row = 0, at = 0; row < count; row++) {
      let peak = 0;
      for (const end = at + rowLength(degree); at < end; at++) {
        const size = Math.abs(operator[at]);
        if (size > peak) peak = size;
        if (size > 0 && size < least) least = size;
      }
      if (peak === 0) faults.blame(1, [position], [functions[row]]);
    }
  });
  // Entries that go down to the last decimal and no further were cut off there.
  const { coefficient } = roundingIn(mesh);
  if (!faults.isEmpty && least > coefficient / 2 && least < 100 * coefficient) {
    return passed(
      `On ${faults.among(mesh)} a row is zero, but it may be too small for the file's decimals.`,
    );
  }
  return faults.finding(
    'Each function is non-zero on the elements that list it.',
    `A listed function is zero all over the element, on ${faults.among(mesh)}.`,
  );
}

export function checkUnused(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  const isUsed = new Uint8Array(mesh.functionCount);
  forEachElement(mesh, progress, ({ count, functions }) => {
    for (let row = 0; row < count; row++) isUsed[functions[row]] = 1;
  });
  const unused = [...isUsed.keys()].filter((number) => !isUsed[number]);
  for (const [k, number] of unused.entries())
    faults.blame(1, k < 10 ? nearestElement(mesh, number) : [], [number]);
  return faults.finding(
    `Each of the ${counted(mesh.functionCount, 'function')} is on some element.`,
    `No element lists ${counted(unused.length, 'function')}. The elements named are the nearest.`,
  );
}

/** By the function's support, or else by its node. Empty where it has neither. */
export function nearestElement(mesh: BezierMesh, number: number): number[] {
  const [part] = mesh.originOf?.(number).parts ?? [];
  const node = mesh.nodes?.[number];
  let best = { distance: Infinity, found: [] as number[] };
  forEachElement(mesh, undefined, ({ box, patch = 0, net, degree }, position) => {
    const size = rowLength(degree);
    let distance = Infinity;
    if (box && part?.patch === patch) {
      distance = Math.hypot(
        ...part.knots.map((own, axis) => (own[0] + own.at(-1)!) / 2 - centreOf(box)[axis]),
      );
    } else if (node) {
      const middle = (c: number): number => net[c * size] + net[(c + 1) * size - 1];
      distance = Math.hypot(...[0, 1, 2].map((c) => middle(c) / middle(3) - node[c]));
    }
    if (distance < best.distance) best = { distance, found: [position] };
  });
  return best.found;
}
