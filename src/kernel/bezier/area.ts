import { Restriction, samplingMap } from '../bspline/bernstein';
import { gaussRule } from '../bspline/gauss';
import { perAxis, type Pair } from '../common/axis';
import { UNIT_BOX } from '../common/box';
import type { BezierMesh } from './bezierMesh';

/** Where two rules agree this well, the better one is right to about the square of it. */
const AGREEMENT = 1e-5;
const MOST_HALVINGS = 5;

/** An area, and the signed volume of the cone over it from some apex. */
export type Measures = [area: number, cone: number];
type Integrator = (net: Float64Array) => Measures;

export function areaOf(mesh: BezierMesh): number {
  return measuresOf(mesh, [0, 0, 0]).reduce((sum, [area]) => sum + area, 0);
}

/** For each element. */
export function measuresOf(mesh: BezierMesh, apex: readonly number[]): Measures[] {
  const integrators = new Map<string, Integrator>();
  return Array.from({ length: mesh.elementCount }, (_, position) => {
    const { degree, net } = mesh.element(position);
    const key = degree.join();
    if (!integrators.has(key)) integrators.set(key, adaptiveArea(degree, apex));
    return integrators.get(key)!(net);
  });
}

function adaptiveArea(degree: Pair<number>, apex: readonly number[]): Integrator {
  const [rough, fine] = [1, 3].map((extra) => gaussArea(degree, extra, apex));
  const restriction = new Restriction(degree);
  const integrate = (net: Float64Array, halvings: number, whole?: number): Measures => {
    const [area, cone] = fine(net);
    const isSettled = !(
      Math.abs(area - rough(net)[0]) >
      AGREEMENT * (whole ?? area) * 0.25 ** halvings
    );
    if (isSettled || halvings === MOST_HALVINGS) return [area, cone];
    const sum: Measures = [0, 0];
    for (const [s, t] of [
      [0, 0],
      [0.5, 0],
      [0, 0.5],
      [0.5, 0.5],
    ]) {
      const part = new Float64Array(net.length);
      restriction.aim(UNIT_BOX, [s, s + 0.5, t, t + 0.5]);
      restriction.apply(net, 4, part);
      integrate(part, halvings + 1, whole ?? area).forEach((value, k) => (sum[k] += value));
    }
    return sum;
  };
  return (net) => integrate(net, 0);
}

function gaussArea(degree: Pair<number>, extra: number, apex: readonly number[]): Integrator {
  const [s, t] = perAxis((axis) => gaussRule(degree[axis] + extra));
  const count = s.points.length * t.points.length;
  const orders: Pair<number>[] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ];
  const maps = orders.map((order) => samplingMap(degree, [s.points, t.points], order));
  const grids = orders.map(() => new Float64Array(4 * count));
  const [values, byS, byT] = grids;
  const slope = (by: Float64Array, at: number, w: number): number =>
    by[at] * values[w] - values[at] * by[w];
  return (net) => {
    for (let k = 0; k < 3; k++) maps[k].apply(net, 4, grids[k]);
    let [area, cone] = [0, 0];
    for (let x = 0; x < count; x++) {
      // prettier-ignore
      const y = x + count, z = y + count, w = z + count;
      // prettier-ignore
      const ax = slope(byS, x, w), ay = slope(byS, y, w), az = slope(byS, z, w);
      // prettier-ignore
      const bx = slope(byT, x, w), by = slope(byT, y, w), bz = slope(byT, z, w);
      const scale = 1 / (values[w] * values[w]) ** 2;
      // prettier-ignore
      const nx = (ay * bz - az * by) * scale, ny = (az * bx - ax * bz) * scale, nz = (ax * by - ay * bx) * scale;
      const weight = s.weights[x % s.weights.length] * t.weights[(x / s.weights.length) | 0];
      area += weight * Math.sqrt(nx * nx + ny * ny + nz * nz);
      const height = (nx * values[x] + ny * values[y] + nz * values[z]) / values[w];
      cone += weight * (height - nx * apex[0] - ny * apex[1] - nz * apex[2]);
    }
    return [area, cone / 3];
  };
}
