import type { BezierMesh } from '../../bezier/bezierMesh';
import { samplingMap } from '../../bspline/bernstein';
import { perAxis, type Pair } from '../../common/axis';
import { perDegree } from '../../common/perDegree';
import { counted } from '../../common/words';
import { Faults, forEachElement, roundingIn, type Finding, type Progress } from './check';
import { boundsOf, pointOn } from './gaps';

/** Normals at neighbouring points whose cosine is below this have turned over. In a plane it is -1. */
const TURNED = -0.99;

/** The points keep off the sides, where the normal may vanish with no fold, and off the middle. */
function gridOf(degree: Pair<number>): {
  width: number;
  count: number;
  fill: (net: Float64Array) => Float64Array[];
} {
  const shares = perAxis((axis) =>
    Array.from({ length: degree[axis] + 3 }, (_, k) => 0.02 + (0.95 * k) / (degree[axis] + 2)),
  );
  const count = shares[0].length * shares[1].length;
  const maps = (
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ] as const
  ).map((order) => samplingMap(degree, shares, order));
  const values = maps.map(() => new Float64Array(4 * count));
  return {
    width: shares[0].length,
    count,
    fill: (net) => (maps.forEach((map, k) => map.apply(net, 4, values[k])), values),
  };
}

export function checkFolds(mesh: BezierMesh, progress?: Progress): Finding {
  const faults = new Faults();
  const grids = perDegree(gridOf);
  const [low, high] = boundsOf(mesh);
  const { point, coefficient } = roundingIn(mesh);
  const noise =
    1e-13 * Math.max(...[...low, ...high].map(Math.abs)) +
    10 * (point + coefficient * Math.hypot(...high.map((end, c) => end - low[c])));
  const normals = new Float64Array(3 * 100);
  const [a, b] = [new Float64Array(3), new Float64Array(3)];
  forEachElement(mesh, progress, ({ degree, net }, position) => {
    const { width, count, fill } = grids(degree);
    const [value, byS, byT] = fill(net);
    let faulty = 0;
    for (let k = 0; k < count; k++) {
      const w = value[3 * count + k];
      if (!(w > 0)) faulty++;
      for (let c = 0; c < 3; c++) {
        const x = value[c * count + k] / w;
        a[c] = (byS[c * count + k] - x * byS[3 * count + k]) / w;
        b[c] = (byT[c * count + k] - x * byT[3 * count + k]) / w;
      }
      for (let c = 0; c < 3; c++)
        normals[3 * k + c] = a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3];
      const length = Math.sqrt(dotAt(normals, k, k));
      const isSeen = length > noise * (Math.sqrt(dotAt(a, 0, 0)) + Math.sqrt(dotAt(b, 0, 0)));
      for (let c = 0; c < 3; c++) normals[3 * k + c] = isSeen ? normals[3 * k + c] / length : 0;
      if (k % width > 0 && dotAt(normals, k, k - 1) < TURNED) faulty++;
      if (k >= width && dotAt(normals, k, k - width) < TURNED) faulty++;
    }
    if (faulty > 0) faults.blame(4 + faulty / count, [position]);
  });
  if (high[2] - low[2] <= noise) blameTurnedOver(mesh, noise, faults);
  return faults.finding(
    `None of the ${counted(mesh.elementCount, 'element')} is folded.`,
    `The surface turns over on ${faults.among(mesh)}, or its weight function is not positive there.`,
  );
}

function dotAt(vectors: Float64Array, j: number, k: number): number {
  return (
    vectors[3 * j] * vectors[3 * k] +
    vectors[3 * j + 1] * vectors[3 * k + 1] +
    vectors[3 * j + 2] * vectors[3 * k + 2]
  );
}

/** In the plane, neighbours lie on opposite sides of their edge. In space a sharp ridge is no fault. */
function blameTurnedOver(mesh: BezierMesh, noise: number, faults: Faults): void {
  for (const face of mesh.faces('inner')) {
    if (face.length > 2) continue;
    const [first, second] = face.map((side) => {
      const own = mesh.element(side.element);
      const [at, along, inside] = [
        pointOn(own, side, 0.5),
        pointOn(own, side, 0.52),
        pointOn(own, side, 0.5, 0.02),
      ];
      const [dx, dy] = [along[0] - at[0], along[1] - at[1]];
      const length = Math.hypot(dx, dy);
      const offset = (dx * (inside[1] - at[1]) - dy * (inside[0] - at[0])) / length;
      return length > 0.02 * noise && Math.abs(offset) > 0.02 * noise ? Math.sign(offset) : 0;
    });
    if (first * second > 0)
      faults.blame(
        1,
        face.map(({ element }) => element),
      );
  }
}
