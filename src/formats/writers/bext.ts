import { rowLength } from '../../kernel/bspline/bernstein';
import type { Pair } from '../../kernel/common/axis';
import { intList, type IntList } from '../../kernel/common/growable';
import { elementsInOrder } from './extractionData';
import { SharedColumns } from './sharedColumns';
import { SharedRows } from './sharedRows';
import type { Subject, Warn } from './subject';

const PATCH_ID = 1;
const USE_WEIGHTS = 1;
const TENSOR_PRODUCT = 1;

interface Block {
  readonly count: number;
  readonly degree: Pair<number>;
  /** For each element: its functions, then the ids of its rows among those of their length. */
  readonly ids: IntList;
}

/** BEXT 2.0. Ids count from 1, and elements of one degree with equally many functions form a block. */
export function* bextLines({ mesh, nodes }: Subject, warn: Warn): Generator<string> {
  const columns = new SharedColumns();
  const bySize = new Map<number, SharedRows>();
  const byKind = new Map<number, Block>();
  for (const element of elementsInOrder(mesh)) {
    const { count, degree, functions } = element;
    const [size, operator] = [rowLength(degree), columns.operatorOf(element)];
    const kind = 64 * count + 8 * degree[0] + degree[1];
    if (!byKind.has(kind)) byKind.set(kind, { count, degree, ids: intList() });
    if (!bySize.has(size)) bySize.set(size, new SharedRows());
    const [{ ids }, vectors] = [byKind.get(kind)!, bySize.get(size)!];
    for (let row = 0; row < count; row++) ids.push(functions[row]);
    for (let row = 0; row < count; row++) ids.push(vectors.idOf(operator, row * size, size));
  }
  const blocks = [...byKind].sort(([a], [b]) => a - b).map(([, block]) => block);
  const firstVector = new Map<number, number>();
  let vectorCount = 0;
  for (const [size, { count }] of bySize) firstVector.set(size, (vectorCount += count) - count + 1);

  const points = [...nodes()];
  // Of the degrees that libMesh does not read, it says so itself.
  const suitsLibMesh = blocks.every(({ degree: [p, q] }) => p === q && p <= 2);
  if (suitsLibMesh && points.some((point) => Math.abs(point[3] / points[0][3] - 1) > 1e-12)) {
    warn(
      'The surface is rational. The file holds it exactly, but libMesh places its nodes without the weights, and so gets another shape.',
    );
  }

  yield 'B E X T 2.0';
  yield* integers([PATCH_ID, mesh.functionCount, mesh.elementCount, vectorCount, USE_WEIGHTS]);
  for (const point of points) yield* reals(point);
  yield* integers([blocks.length]);
  for (const { count, degree, ids } of blocks) {
    yield* integers([TENSOR_PRODUCT, ids.length / (2 * count), count, count, ...degree]);
  }
  for (const { count, degree, ids } of blocks) {
    for (let at = 0; at < ids.length; at += count) {
      const first = at % (2 * count) === 0 ? 1 : firstVector.get(rowLength(degree))!;
      yield* integers(ids.data.subarray(at, at + count).map((id) => first + id));
    }
  }
  // Blocks of dense vectors, and none of sparse ones.
  yield* integers([bySize.size, 0]);
  for (const [size, { count }] of bySize) yield* integers([count, size]);
  for (const vectors of bySize.values()) {
    for (let id = 0; id < vectors.count; id++) yield* reals(vectors.row(id));
  }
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
