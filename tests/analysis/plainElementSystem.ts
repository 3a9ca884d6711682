import type { ElementSystem } from '../../src/analysis/system/elementSystem';
import type { BezierElement } from '../../src/kernel/bezier/bezierMesh';

/** C K C^T and C f: the matrix and load of an element's functions, from its Bernstein polynomials'. */
export function plainElementSystem(
  { operator, count }: BezierElement,
  { blocks, loads }: ElementSystem,
) {
  const bernstein = { matrix: blocks[0].integrals.matrix, load: loads[0] };
  const size = bernstein.load.length;
  const times = (row: number, vector: Float64Array) =>
    vector.reduce((sum, value, k) => sum + operator[row * size + k] * value, 0);
  const columns = Array.from({ length: count }, (_, trial) =>
    bernstein.load.map((_, k) => times(trial, bernstein.matrix.subarray(k * size, (k + 1) * size))),
  );
  return {
    matrix: new Float64Array(count * count).map((_, at) =>
      times(Math.floor(at / count), columns[at % count]),
    ),
    load: new Float64Array(count).map((_, test) => times(test, bernstein.load)),
  };
}
