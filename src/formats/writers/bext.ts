import { rowLength } from '../../kernel/bspline/bernstein';
import { intList, type IntList } from '../../kernel/common/growable';
import type { Model } from '../../kernel/document/model';
import { conformingElements } from './extractionData';
import { truncatedControlPoints } from '../../kernel/document/handles';
import { SharedRows } from './sharedRows';
import { warnOfBasis, type Warn } from './writer';

const PATCH_ID = 1;
const USE_WEIGHTS = 1;
const TENSOR_PRODUCT = 1;

/** BEXT 2.0. Ids count from 1, and elements with equally many functions form a block. */
export function* bextLines(model: Model, warn: Warn): Generator<string> {
  const extraction = model.extraction('truncated');
  warnOfBasis(model, warn);
  warnOfLibMesh(model, warn);
  const size = rowLength(extraction.degree);
  const vectors = new SharedRows();
  // For each element of a block: its node ids, then its vector ids.
  const byCount = new Map<number, IntList>();
  for (const { count, functions, operator } of conformingElements(extraction)) {
    if (!byCount.has(count)) byCount.set(count, intList());
    const ids = byCount.get(count)!;
    for (let row = 0; row < count; row++) ids.push(functions[row] + 1);
    for (let row = 0; row < count; row++) ids.push(vectors.idOf(operator, row * size, size) + 1);
  }
  const blocks = [...byCount].sort(([a], [b]) => a - b);

  yield 'B E X T 2.0';
  yield* integers([
    PATCH_ID,
    extraction.functionCount,
    extraction.elementCount,
    vectors.count,
    USE_WEIGHTS,
  ]);
  for (const point of truncatedControlPoints(model)) yield* reals(point);
  yield* integers([blocks.length]);
  for (const [count, ids] of blocks) {
    yield* integers([TENSOR_PRODUCT, ids.length / (2 * count), count, count, ...extraction.degree]);
  }
  for (const [count, ids] of blocks) {
    for (let at = 0; at < ids.length; at += count)
      yield* integers(ids.data.subarray(at, at + count));
  }
  // One block of dense vectors, and none of sparse ones.
  yield* integers([1, 0]);
  yield* integers([vectors.count, size]);
  for (let number = 0; number < vectors.count; number++) yield* reals(vectors.row(number));
}

/** Of the degrees that libMesh does not read, it says so itself. */
function warnOfLibMesh({ mesh, net: { points } }: Model, warn: Warn): void {
  const [p, q] = mesh.degree;
  if (p !== q || p > 2 || points.every((value, at) => at % 4 !== 3 || value === points[3])) return;
  warn(
    'The surface is rational. The file holds it exactly, but libMesh places its nodes without the weights, and so gets another shape.',
  );
}

function integers(values: ArrayLike<number>): string[] {
  return inColumns(values, 10, (value) => String(value).padStart(8));
}

function reals(values: ArrayLike<number>): string[] {
  return inColumns(values, 5, (value) => {
    const text =
      Number.isInteger(value) && Math.abs(value) < 1e15 ? String(value) : value.toExponential();
    // Readers that split at blanks need one before each number.
    return (text.length < 24 ? text : value.toExponential(15)).padStart(24);
  });
}

function inColumns(
  values: ArrayLike<number>,
  perLine: number,
  format: (value: number) => string,
): string[] {
  const lines: string[] = [];
  for (let k = 0; k < values.length; k++) {
    if (k % perLine === 0) lines.push('');
    lines[lines.length - 1] += format(values[k]);
  }
  return lines;
}
