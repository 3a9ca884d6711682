import type { BezierElement, BezierMesh } from '../../bezier/bezierMesh';
import { rowLength, samplingMap } from '../../bspline/bernstein';
import { perAxis } from '../../common/axis';
import { LIMITS } from '../../common/limits';
import { perDegree } from '../../common/perDegree';
import { counted } from '../../common/words';
import {
  Faults,
  forEachElement,
  passed,
  ROUNDING,
  roundingIn,
  type Finding,
  type Progress,
} from './check';
import { gaussMap } from './gaussGrids';

const sums = new Float64Array((LIMITS.degree + 1) ** 2);
const values = new Float64Array((2 * LIMITS.degree + 1) ** 2);

/** The Bernstein polynomials sum to 1, so each column of an operator must. This is by how much it is above. */
export function excessOf({ degree, count, operator }: BezierElement): Float64Array {
  const size = rowLength(degree);
  sums.fill(-1, 0, size);
  for (let row = 0, at = 0; row < count; row++)
    for (let k = 0; k < size; k++) sums[k] += operator[at++];
  return sums.subarray(0, size);
}

function peakOf(numbers: Float64Array, count = numbers.length): number {
  let peak = 0;
  for (let k = 0; k < count; k++) peak = Math.max(peak, Math.abs(numbers[k]));
  return peak;
}

/** Of the mesh of level 1. */
export function checkBlendingSum(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  const mapOf = perDegree(gaussMap);
  forEachElement(mesh, progress, (element, position) => {
    mapOf(element.degree).apply(excessOf(element), 1, values);
    faults.note(peakOf(values, rowLength(element.degree)), ROUNDING, position);
  });
  return faults.finding(
    `The blending functions sum to 1 within ${faults.error} on ${counted(mesh.elementCount, 'level-1 element')}.`,
    `The sum of the blending functions is off 1 by up to ${faults.error} on ${faults.among(mesh)}.`,
  );
}

export function checkTruncatedSum(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  forEachElement(mesh, progress, (element, position) => {
    let lowest = 0;
    for (let at = element.count * rowLength(element.degree) - 1; at >= 0; at--)
      lowest = Math.min(lowest, element.operator[at]);
    faults.note(Math.max(-lowest, peakOf(excessOf(element))), ROUNDING, position);
  });
  return faults.finding(
    `The truncated functions are not negative and sum to 1 within ${faults.error} on ${counted(mesh.elementCount, 'element')}.`,
    `The truncated functions' Bernstein coefficients fall below 0, or miss the sum 1, by up to ${faults.error} on ${faults.among(mesh)}.`,
  );
}

/** Of any basis. A plain hierarchical one sums to more than 1 where levels meet, and nowhere to less. */
export function checkSum(mesh: BezierMesh, progress?: Progress): Finding {
  const [all, ofPlain] = [new Faults(), new Faults()];
  const off: { size: number; hasSpare: boolean; error: number }[] = [];
  let leastSize = Infinity;
  forEachElement(mesh, progress, (element, position) => {
    const { count, functions, degree } = element;
    const size = rowLength(degree);
    leastSize = Math.min(leastSize, size);
    const tolerance = ROUNDING + count * roundingIn(mesh).coefficient;
    const excess = excessOf(element);
    const error = peakOf(excess);
    if (!all.measure(error, tolerance)) return;
    all.blame(error, [position]);
    off.push({ size, hasSpare: count > size, error });
    const levels =
      mesh.originOf &&
      new Set(Array.from(functions.subarray(0, count), (number) => mesh.originOf!(number).level));
    ofPlain.note(levels?.size === 1 ? error : Math.min(0, ...excess), tolerance, position);
  });
  const sentence = (faults: Faults): string =>
    `The functions' sum is off 1 by up to ${faults.error} in a Bernstein coefficient, on ${faults.among(mesh)}.`;
  if (all.isEmpty)
    return passed(
      `The functions sum to 1 within ${all.error} on ${counted(mesh.elementCount, 'element')}.`,
    );

  const looksPlain =
    off.filter(({ hasSpare, error }) => hasSpare && error > 1e-3).length >
    Math.max(1, off.length / 4);
  if (mesh.basis === 'hierarchical' || (!mesh.basis && looksPlain)) {
    return ofPlain.finding(
      `This ${mesh.basis ? 'is' : 'looks like'} a plain hierarchical basis, which need not sum to 1: the sum is above 1 on ${all.among(mesh)}, and nowhere below.`,
      `${sentence(ofPlain)} A plain hierarchical basis may exceed 1, but only where levels meet.`,
    );
  }
  // So Rhino's T-splines are written.
  const isAtStarPoints =
    !mesh.originOf &&
    off.length > 2 &&
    off.every(({ size, error }) => size > leastSize && error > 1e-4 && error < 0.02);
  if (!isAtStarPoints) return all.failure(sentence(all));
  return passed(
    `${sentence(all)} All those have a raised degree, as round star points, where only the division by the weight function makes it 1.`,
  );
}

/** A negative coefficient is no fault by itself, so the values of such a row are looked at. */
export function checkSigns(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  const tolerance = ROUNDING + roundingIn(mesh).coefficient;
  const mapOf = perDegree((degree) =>
    samplingMap(
      degree,
      perAxis((axis) =>
        Array.from({ length: 2 * degree[axis] + 1 }, (_, k) => k / (2 * degree[axis])),
      ),
    ),
  );
  forEachElement(mesh, progress, ({ degree, count, functions, operator }, position) => {
    const size = rowLength(degree);
    for (let at = 0; at < count * size; at++) {
      if (operator[at] >= -tolerance) continue;
      const row = Math.floor(at / size);
      mapOf(degree).apply(operator, 1, values.fill(0), row * size);
      const lowest = Math.min(0, ...values);
      if (faults.measure(lowest, tolerance)) faults.blame(lowest, [position], [functions[row]]);
      at = (row + 1) * size - 1;
    }
  });
  return faults.finding(
    'No function is negative.',
    `Functions fall as low as -${faults.error} on ${faults.among(mesh)}.`,
  );
}
