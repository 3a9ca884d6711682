// A Bézier mesh with no T-mesh behind it: a star point, and hanging edges.
import type { BezierElement, BezierMesh, Face, FaceSide } from '../../src/kernel/bezier/bezierMesh';
import type { Pair } from '../../src/kernel/common/axis';
import type { Side } from '../../src/kernel/common/sides';

/** The quadratic Bernstein polynomials, in those of the whole interval and of its two halves. */
const WHOLE = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const HALVES = [
  [
    [1, 0.5, 0.25],
    [0, 0.5, 0.5],
    [0, 0, 0.25],
  ],
  [
    [0.25, 0, 0],
    [0.5, 0.5, 0],
    [0.25, 0.5, 1],
  ],
];

/**
 * `arms` biquadratic rhombi with sides of length 1 round the origin, in the plane z = 0, joined C0.
 * The last is cut into four elements, s fastest, that keep its nine functions; its neighbours' edges
 * hang. The functions hold all polynomials of degree 2. The area is arms * sin(2 pi / arms).
 */
export function handMadeMesh(arms = 5): BezierMesh & { readonly nodes: readonly Pair<number>[] } {
  const numbers = new Map<string, number>();
  const nodes: Pair<number>[] = [];
  const nodeOf = (arm: number, i: number, j: number): number => {
    if (i === 0 && j > 0) return nodeOf((arm + 1) % arms, j, 0);
    const key = i + j === 0 ? 'centre' : `${arm} ${i} ${j}`;
    const [a, b] = [arm, arm + 1].map((k) => (2 * Math.PI * k) / arms);
    if (!numbers.has(key)) {
      numbers.set(key, nodes.length);
      nodes.push([
        (i * Math.cos(a) + j * Math.cos(b)) / 2,
        (i * Math.sin(a) + j * Math.sin(b)) / 2,
      ]);
    }
    return numbers.get(key)!;
  };
  const nine = <T>(make: (i: number, j: number) => T) =>
    Array.from({ length: 9 }, (_, k) => make(k % 3, Math.floor(k / 3)));
  const elementOf = (arm: number, s: number[][], t: number[][]): BezierElement => {
    const functions = nine((i, j) => nodeOf(arm, i, j));
    const rows = nine((i, j) => nine((a, b) => s[i][a] * t[j][b]));
    const coordinate = (axis: number) =>
      nine((a, b) =>
        rows.reduce((sum, row, r) => sum + row[3 * b + a] * nodes[functions[r]][axis], 0),
      );
    return {
      degree: [2, 2],
      count: 9,
      functions: Int32Array.from(functions),
      operator: Float64Array.from(rows.flat()),
      net: Float64Array.from([
        ...coordinate(0),
        ...coordinate(1),
        ...nine(() => 0),
        ...nine(() => 1),
      ]),
    };
  };
  const cut = arms - 1;
  const elements = [
    ...Array.from({ length: cut }, (_, arm) => elementOf(arm, WHOLE, WHOLE)),
    ...[0, 1, 2, 3].map((k) => elementOf(cut, HALVES[k & 1], HALVES[k >> 1])),
  ];

  const [LEFT, RIGHT, BOTTOM, TOP] = [0, 1, 2, 3] as const;
  const on = (element: number, side: Side, range: Pair<number> = [0, 1]): FaceSide => ({
    element,
    side,
    range,
  });
  const boundary: Face[] = [];
  const inner: Face[] = [];
  for (let arm = 0; arm < cut; arm++) {
    boundary.push([on(arm, RIGHT)], [on(arm, TOP)]);
    if (arm + 1 < cut) inner.push([on(arm, LEFT), on(arm + 1, BOTTOM)]);
  }
  for (const k of [0, 1]) {
    const half: Pair<number> = [k / 2, (k + 1) / 2];
    boundary.push([on(cut + 2 * k + 1, RIGHT)], [on(cut + 2 + k, TOP)]);
    inner.push(
      [on(cut - 1, LEFT, half), on(cut + k, BOTTOM)],
      [on(0, BOTTOM, half), on(cut + 2 * k, LEFT)],
      [on(cut + 2 * k, RIGHT), on(cut + 2 * k + 1, LEFT)],
      [on(cut + k, TOP), on(cut + 2 + k, BOTTOM)],
    );
  }
  return {
    nodes,
    elementCount: elements.length,
    functionCount: nodes.length,
    element: (position) => elements[position],
    faces: (kind) => (kind === 'boundary' ? boundary : inner),
  };
}
