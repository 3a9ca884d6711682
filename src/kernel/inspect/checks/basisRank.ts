import type { BezierMesh } from '../../bezier/bezierMesh';
import { rowLength } from '../../bspline/bernstein';
import { counted, formatCount, formatNumber } from '../../common/words';
import { Faults, passed, roundingIn, type Finding, type Progress } from './check';
import { LocalRank } from './localRank';
import { nearestElement } from './rows';
import { conditionOf, MOST_CONDITION, nullVectorsOf, scaledMass } from './spectrum';

/** The rank needs no matrix, but the condition number needs a factorisation. */
const MOST_FOR_CONDITION = 20_000;
const MOST_NULL_VECTORS = 20;
/** A hierarchy takes one sweep for each level. */
const MOST_SWEEPS = 30;

/** `mesh` decides the rank, and `shown`, another basis of the same space, has the condition. */
export function checkBasisRank(
  mesh: BezierMesh,
  isPlain: boolean,
  progress?: Progress,
  shown = mesh,
): Finding {
  const { functionCount } = mesh;
  const functions = counted(functionCount, 'function');
  const { open, elements } = peel(mesh, isPlain, progress);
  const faults = new Faults();
  const defect =
    open.length > 0 ? blameDependent(mesh, open, elements, faults) : { count: 0, isAll: true };
  if (defect.count > 0) {
    return faults.failure(
      `The ${functions} are linearly dependent: their rank is ${defect.isAll ? '' : 'at most '}${formatCount(functionCount - defect.count)}.`,
    );
  }
  if (functionCount > MOST_FOR_CONDITION) {
    return passed(
      `The ${functions} are independent. The condition number is given for up to ${formatCount(MOST_FOR_CONDITION)}.`,
    );
  }
  const all = Array.from({ length: functionCount }, (_, number) => number);
  const condition = conditionOf(scaledMass(shown, all, Array(shown.elementCount).keys()).matrix);
  const size =
    condition < MOST_CONDITION
      ? formatNumber(condition, 2)
      : `above ${formatNumber(MOST_CONDITION)}`;
  return passed(
    `The ${functions} are independent; the condition number of their mass matrix, scaled to a unit diagonal, is ${size}.`,
  );
}

/**
 * Where the functions on an element are independent, none has a part in a combination that vanishes,
 * and they can be left out on the other elements too. Returns those that are left, with their elements.
 */
function peel(
  mesh: BezierMesh,
  isPlain: boolean,
  progress?: Progress,
): { open: number[]; elements: number[] } {
  const ranks = new LocalRank(mesh, isPlain);
  const isSettled = new Uint8Array(mesh.functionCount);
  let elements = Array.from({ length: mesh.elementCount }, (_, position) => position);
  let settled = 0;
  for (let sweep = 0, before = -1; settled > before && sweep < MOST_SWEEPS; sweep++) {
    before = settled;
    elements = elements.filter((position, k) => {
      if (k % 1024 === 0) progress?.(settled / mesh.functionCount);
      const element = mesh.element(position);
      const rows: number[] = [];
      for (let row = 0; row < element.count; row++)
        if (!isSettled[element.functions[row]]) rows.push(row);
      if (rows.length === 0) return false;
      if (rows.length > rowLength(element.degree)) return true;
      const { rank, count } = ranks.of(element, rows);
      if (rank < Math.max(count, rows.length)) return true;
      for (const row of rows) isSettled[element.functions[row]] = 1;
      settled += rows.length;
      return false;
    });
  }
  return { open: [...isSettled.keys()].filter((number) => !isSettled[number]), elements };
}

function blameDependent(
  mesh: BezierMesh,
  open: readonly number[],
  elements: readonly number[],
  faults: Faults,
): { count: number; isAll: boolean } {
  const { matrix, vanishing } = scaledMass(mesh, open, elements);
  const vectors = nullVectorsOf(matrix, 30 * roundingIn(mesh).coefficient, MOST_NULL_VECTORS);
  const parts = new Map(vanishing.map((k) => [open[k], 1]));
  for (const vector of vectors) {
    vector.forEach(
      (part, k) =>
        Math.abs(part) > 1e-4 && parts.set(open[k], (parts.get(open[k]) ?? 0) + Math.abs(part)),
    );
  }
  for (const [number, part] of parts) faults.blame(part, [], [number]);
  let isPlaced = false;
  for (const position of elements) {
    const { count, functions } = mesh.element(position);
    for (const number of functions.subarray(0, count).filter((own) => parts.has(own))) {
      faults.blame(parts.get(number)!, [position]);
      isPlaced = true;
    }
  }
  if (!isPlaced && vanishing.length > 0) faults.blame(1, nearestElement(mesh, open[vanishing[0]]));
  return { count: vanishing.length + vectors.length, isAll: vectors.length < MOST_NULL_VECTORS };
}
