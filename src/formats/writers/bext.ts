import { rowLength } from '../../kernel/bspline/bernstein';
import { floatList, intList, type IntList } from '../../kernel/common/growable';
import type { Model } from '../../kernel/document/model';
import { elementsInOrder } from './extractionData';
import { truncatedControlPoints } from './nodes';

const PATCH_ID = 1;
const USE_WEIGHTS = 1;
const TENSOR_PRODUCT = 1;

/** BEXT 2.0. Ids count from 1, and elements with equally many functions form a block. */
export function* bextLines(model: Model): Generator<string> {
  const extraction = model.extraction('truncated');
  const size = rowLength(extraction.degree);
  const vectors = new SharedRows(size);
  // For each element of a block: its node ids, then its vector ids.
  const byCount = new Map<number, IntList>();
  for (const { count, functions, operator } of elementsInOrder(extraction)) {
    if (!byCount.has(count)) byCount.set(count, intList());
    const ids = byCount.get(count)!;
    for (let row = 0; row < count; row++) ids.push(functions[row] + 1);
    for (let row = 0; row < count; row++) ids.push(vectors.numberOf(operator, row * size) + 1);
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

/** Operator rows, each stored once. Rows that only the last bits tell apart are one. */
class SharedRows {
  private static readonly STEPS = 2 ** 50;
  private readonly values = floatList();
  private readonly byHash = new Map<number, number>();

  constructor(private readonly size: number) {}

  get count(): number {
    return this.values.length / this.size;
  }

  row(number: number): Float64Array {
    return this.values.data.subarray(number * this.size, (number + 1) * this.size);
  }

  numberOf(rows: Float64Array, at: number): number {
    const row = rows.subarray(at, at + this.size);
    let hash = 0;
    for (const value of row) hash = hash * Math.LOG2E + Math.round(value * SharedRows.STEPS);
    const known = this.byHash.get(hash);
    const isClose = (value: number, k: number): boolean =>
      Math.abs(value - row[k]) * SharedRows.STEPS <= 1;
    if (known !== undefined && this.row(known).every(isClose)) return known;
    this.byHash.set(hash, this.count);
    this.values.append(row);
    return this.count - 1;
  }
}
