import { expect, test } from 'vitest';
import { upwinding } from '../../src/analysis/equations/advectionDiffusion';
import { ElementMap } from '../../src/analysis/element/elementMap';
import { areaRule, GaussValues } from '../../src/analysis/element/gaussValues';
import { problemOn } from '../../src/analysis/problems/problemOn';
import { ElementSystem } from '../../src/analysis/system/elementSystem';
import { writeFieldRows } from '../../src/kernel/bezier/field';
import { rowLength, rowValue } from '../../src/kernel/bspline/bernstein';
import type { Pair } from '../../src/kernel/common/axis';
import { cartesian, type ControlPoint } from '../../src/kernel/space/surface';
import { forRandom, type Random } from '../support/random';
import { bend, grid, moved, posed, probeSolution } from './fixtures';
import { plainElementSystem } from './plainElementSystem';

/** Curved, with weights that vary both ways, and with truncated functions on the first element. */
function warped(degree: Pair<number>, random: Random) {
  const model = moved(grid(degree, 2), bend);
  const controlPoints = cartesian(model.patches[0].net.points).map(([x, y]): ControlPoint => [
    x,
    y,
    0,
    random.between(0.9, 1.1),
  ]);
  return model.with({ controlPoints, refined: [[[0, 0.5, 0, 0.5]]] });
}

test('values and derivatives at the Gauss points are those of the rows, point by point', () => {
  // prettier-ignore
  const derivatives: Pair<number>[] = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]];
  forRandom({ trials: 15 }, ({ degree }, random) => {
    const [size, count] = [rowLength(degree), random.integer(1, 9)];
    const rows = new Float64Array(count * size).map(() => random.share());
    const [s, t] = areaRule(degree).map(({ points }) => [...points]);
    const expected = Array.from({ length: count }, (_, row) =>
      derivatives.map((by) =>
        t.map((v) => s.map((u) => rowValue(degree, rows, row * size, [u, v], by))),
      ),
    ).flat(3);
    const found = new GaussValues(degree, 2).evaluate(rows, count);
    expect(Math.max(...expected.map((value, k) => Math.abs(value - found[k])))).toBeLessThan(1e-11);
  });
});

test('on a rational map, gradients and Laplacians agree with differences of probed values', () => {
  forRandom({ trials: 10, maxDegree: 4 }, ({ degree }, random) => {
    const model = warped(degree, random);
    const mesh = model.bezierMesh('truncated');
    const coefficients = new Float64Array(mesh.functionCount).map(() => random.share());
    const [field, problem] = [{ mesh, components: 1, coefficients }, problemOn(model, 'patch')];
    const [element, rows] = [
      mesh.element(random.integer(0, 6)),
      new Float64Array(rowLength(degree)),
    ];
    writeFieldRows(field, element, rows);
    const map = new ElementMap(degree, 2, 2);
    map.load(element.net);
    const [found] = map.field(rows, 1);
    const [point, h] = [random.integer(0, map.pointCount - 1), 2e-5];
    const at = (i: number, j: number) =>
      probeSolution({ field, problem }, [
        map.points[0][point] + i * h,
        map.points[1][point] + j * h,
      ]);
    expect(found.value[point]).toBeCloseTo(at(0, 0), 12);
    expect(found.gradient[0][point]).toBeCloseTo((at(1, 0) - at(-1, 0)) / (2 * h), 5);
    expect(found.gradient[1][point]).toBeCloseTo((at(0, 1) - at(0, -1)) / (2 * h), 5);
    const around = at(1, 0) + at(-1, 0) + at(0, 1) + at(0, -1);
    expect(found.laplacian[point]).toBeCloseTo((around - 4 * at(0, 0)) / h ** 2, 3);
  });
});

test('upwinding is coth(Pe) - 1/Pe from 0 to infinity', () => {
  expect([0, Infinity].map(upwinding)).toEqual([0, 1]);
  expect(upwinding(1e-9) * 3e9).toBeCloseTo(1, 14);
  for (const peclet of [0.01, 0.0499, 0.0501, 1, 30]) {
    expect(upwinding(peclet)).toBeCloseTo(Math.cosh(peclet) / Math.sinh(peclet) - 1 / peclet, 13);
  }
});

test.each([0, 1])('the element system is the weak form, term by term (flow %i)', (speed) => {
  forRandom({ trials: 6, maxDegree: 4 }, ({ degree }, random) => {
    const model = posed(warped(degree, random), {
      diffusivity: '0.1 + 0.05*x*y',
      velocity: speed ? ['1 + y', '-x'] : ['0', '0'],
      source: 'x - y',
    });
    const element = model.bezierMesh('truncated').element(random.integer(0, 3));
    const { count } = element;
    const map = new ElementMap(degree, 2, 2);
    map.load(element.net);
    const shapes = map
      .field(element.operator, count)
      .map(({ gradient: [dx, dy], ...rest }) => ({ dx, dy, ...rest }));

    const [matrix, load] = [new Float64Array(count * count), new Float64Array(count)];
    map.measure.forEach((weight, k) => {
      const [x, y] = map.pointAt(k);
      const [kappa, ux, uy] = [0.1 + 0.05 * x * y, speed * (1 + y), -speed * x];
      const norm = Math.hypot(ux, uy);
      const rates = map.gradients.map(([dx, dy]) => ux * dx[k] + uy * dy[k]);
      const length = norm / Math.max(...rates.map(Math.abs));
      const tau = speed ? (length / (2 * norm)) * upwinding((norm * length) / (2 * kappa)) : 0;
      shapes.forEach((v, i) => {
        const upwind = tau * (ux * v.dx[k] + uy * v.dy[k]);
        load[i] += weight * (v.value[k] + upwind) * (x - y);
        shapes.forEach(({ dx, dy, laplacian }, j) => {
          const advection = ux * dx[k] + uy * dy[k];
          const divergence = kappa * laplacian[k] + 0.05 * (y * dx[k] + x * dy[k]);
          const galerkin = v.value[k] * advection + kappa * (v.dx[k] * dx[k] + v.dy[k] * dy[k]);
          matrix[i * count + j] += weight * (galerkin + upwind * (advection - divergence));
        });
      });
    });

    const system = new ElementSystem(degree, problemOn(model, 'document'));
    system.integrate(element.net);
    const found = plainElementSystem(element, system);
    expect(Math.max(...matrix.map((a, k) => Math.abs(a - found.matrix[k])))).toBeLessThan(1e-14);
    expect(Math.max(...load.map((a, k) => Math.abs(a - found.load[k])))).toBeLessThan(1e-14);
  });
});
