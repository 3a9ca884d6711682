import { expect, test } from 'vitest';
import { problemOn } from '../../src/analysis/problems/problemOn';
import type { SparseMatrix } from '../../src/kernel/sparse/matrix';
import { assemble } from '../../src/analysis/system/assemble';
import { forRandom, randomModel } from '../support/random';
import { dirichlet, flux, moved, posed } from './fixtures';

function dense({ size, starts, columns, values }: SparseMatrix) {
  const entries = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (at > starts[row] && columns[at - 1] >= columns[at]) throw new Error('Out of order.');
      entries[row * size + columns[at]] = values[at];
    }
  }
  return entries;
}

function relativeGap(found: Float64Array, expected: Float64Array) {
  const peak = (list: Float64Array) =>
    list.reduce((most, x) => Math.max(most, Math.abs(x)), 1e-300);
  return peak(found.map((value, k) => value - expected[k])) / peak(expected);
}

test.each([0, 1])('assembly up the tree is that element by element (flow %i)', (speed) => {
  forRandom({ trials: 20, maxDegree: 3, maxSpans: 4 }, (recipe, random) => {
    // Equal degrees take the fast paths.
    const degree = random.pick([recipe.degree, [2, 2] as const, [3, 3] as const]);
    const refined = randomModel({ ...recipe, degree }, random, 3).with({
      controlPoints: undefined,
    });
    const model = posed(
      moved(refined, (x, y) => [x + 0.3 * y, 2 * y]),
      {
        diffusivity: '1 + x*y',
        velocity: speed ? ['1 + y', '-x'] : ['0', '0'],
        source: 'x - y',
        left: dirichlet('sin(y)'),
        bottom: flux('x'),
        top: flux('0'),
      },
    );
    const [mesh, problem] = [model.bezierMesh('truncated'), problemOn(model, 'document')];
    expect(mesh.tree).toBeDefined();
    const found = assemble(mesh, problem);
    const expected = assemble(Object.create(mesh, { tree: { value: undefined } }), problem);
    expect(relativeGap(dense(found.matrix), dense(expected.matrix))).toBeLessThan(1e-12);
    expect(relativeGap(found.rightSide, expected.rightSide)).toBeLessThan(1e-12);
  });
});
