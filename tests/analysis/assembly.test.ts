import { expect, test } from 'vitest';
import { planarExtraction } from '../../src/analysis/domain/plane';
import { problemOn } from '../../src/analysis/problems/problemOn';
import type { SparseMatrix } from '../../src/kernel/sparse/matrix';
import { ElementSystem } from '../../src/analysis/system/elementSystem';
import { PartialSystem } from '../../src/analysis/system/partialSystem';
import { TreeAssembly } from '../../src/analysis/system/treeAssembly';
import { forRandom, randomModel } from '../support/random';
import { moved, posed } from './fixtures';
import { plainElementSystem } from './plainElementSystem';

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
      },
    );
    const extraction = planarExtraction(model);
    const local = new ElementSystem(degree, problemOn(model, 'document'), 1);
    const known = new Float64Array(extraction.functionCount).map(() => random.share());
    const isUnknown = (position: number) => known[position] < 0.8;
    const byTree = new PartialSystem(known, isUnknown, speed === 0);
    const plain = new PartialSystem(known, isUnknown, false);
    const tree = new TreeAssembly(extraction, byTree);
    for (let position = 0; position < extraction.elementCount; position++) {
      const element = extraction.element(position);
      local.integrate(element.net);
      const { matrix, load } = plainElementSystem(element, local);
      plain.add(element, matrix, load);
      tree.add(extraction.nodeAt(position), local.matrix, local.load);
    }

    const [found, expected] = [byTree.finish(), plain.finish()];
    const entries = dense(found.matrix);
    expect(relativeGap(entries, dense(expected.matrix))).toBeLessThan(1e-12);
    expect(relativeGap(found.rightSide, expected.rightSide)).toBeLessThan(1e-12);
  });
});
